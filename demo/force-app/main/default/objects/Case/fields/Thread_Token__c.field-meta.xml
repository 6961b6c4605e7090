<?xml version="1.0" encoding="UTF-8"?>
<CustomField xmlns="http://soap.sforce.com/2006/04/metadata">
    <fullName>Thread_Token__c</fullName>
    <description>In an org, a flow or a trigger fills this from EmailMessages.getFormattedThreadingToken.</description>
    <label>Thread Token</label>
    <length>80</length>
    <type>Text</type>
</CustomField>
