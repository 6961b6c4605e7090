<?xml version="1.0" encoding="UTF-8"?>
<CustomTab xmlns="http://soap.sforce.com/2006/04/metadata">
    <label>Guides</label>
    <lwcComponent>guides</lwcComponent>
    <motif>Custom55: Books</motif>
</CustomTab>
