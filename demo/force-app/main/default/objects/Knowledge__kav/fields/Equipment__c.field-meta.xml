<?xml version="1.0" encoding="UTF-8"?>
<CustomField xmlns="http://soap.sforce.com/2006/04/metadata">
    <fullName>Equipment__c</fullName>
    <label>Equipment</label>
    <type>Picklist</type>
    <valueSet>
        <valueSetDefinition>
            <value>
                <fullName>Boilers</fullName>
                <default>false</default>
                <label>Boilers</label>
            </value>
            <value>
                <fullName>Pumps</fullName>
                <default>false</default>
                <label>Pumps</label>
            </value>
            <value>
                <fullName>Refrigeration</fullName>
                <default>false</default>
                <label>Refrigeration</label>
            </value>
        </valueSetDefinition>
    </valueSet>
</CustomField>
