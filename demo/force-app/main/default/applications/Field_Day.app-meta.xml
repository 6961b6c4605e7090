<?xml version="1.0" encoding="UTF-8"?>
<CustomApplication xmlns="http://soap.sforce.com/2006/04/metadata">
    <actionOverrides>
        <actionName>Tab</actionName>
        <content>Field_Day_Home</content>
        <formFactor>Large</formFactor>
        <skipRecordTypeSelect>false</skipRecordTypeSelect>
        <type>Flexipage</type>
        <pageOrSobjectType>standard-home</pageOrSobjectType>
    </actionOverrides>
    <brand>
        <headerColor>#0B5C55</headerColor>
    </brand>
    <formFactors>Small</formFactors>
    <formFactors>Large</formFactors>
    <label>Field Day</label>
    <navType>Standard</navType>
    <tabs>standard-home</tabs>
    <tabs>standard-WorkOrder</tabs>
    <tabs>standard-Account</tabs>
    <tabs>standard-Asset</tabs>
    <tabs>Guides</tabs>
    <uiType>Lightning</uiType>
</CustomApplication>
