import type { ObjectDeclaration } from '../declarations.ts';
import { names } from '../names.ts';
import {
  address,
  checkbox,
  dateTime,
  email,
  integer,
  longText,
  lookup,
  name,
  parent,
  personName,
  phone,
  picklist,
  readOnly,
  recentUse,
  required,
  text,
  url,
} from '../vocabulary.ts';

// These lists are not restricted, so that a test may give the user any locale or time zone.
const timeZone = picklist(
  '*America/Los_Angeles|America/Denver|America/Chicago|America/New_York|America/Sao_Paulo|GMT|Europe/London|Europe/Berlin|Asia/Dubai|Asia/Kolkata|Asia/Tokyo|Australia/Sydney',
  'Time Zone',
);
const locale = picklist(
  '*en_US=English (United States)|en_GB=English (United Kingdom)|de_DE=German (Germany)|es_ES=Spanish (Spain)|fr_FR=French (France)|ja_JP=Japanese (Japan)|ar_SA=Arabic (Saudi Arabia)',
  'Locale',
);
const language = picklist(
  '*en_US=English|de=German|es=Spanish|fr=French|ja=Japanese|ar=Arabic',
  'Language',
);
const userType = picklist('*Standard|PowerPartner=Partner|CspLitePortal=High Volume Portal|Guest');

const PEOPLE: ObjectDeclaration[] = [
  {
    apiName: 'User',
    keyPrefix: '005',
    theme: { icon: 'standard:user', color: '107CAD' },
    internal: true,
    fields: {
      Name: personName('Full Name'),
      Username: { ...required(text(80)), unique: true },
      Alias: required(text(8)),
      Email: { ...required(email()), length: 128 },
      CommunityNickname: text(40, 'Nickname'),
      Title: text(80),
      CompanyName: text(80),
      Department: text(80),
      Division: text(80),
      EmployeeNumber: text(20),
      Phone: phone(),
      MobilePhone: phone('Mobile'),
      Fax: phone(),
      Address: address(),
      AboutMe: { ...longText(), length: 1000 },
      IsActive: { ...checkbox('Active'), defaultValue: 'true' },
      UserType: readOnly(userType),
      ProfileId: lookup('Profile', 'Users'),
      UserRoleId: lookup('UserRole', 'Users', 'Role'),
      ManagerId: lookup('User', 'ManagedUsers'),
      ContactId: lookup('Contact'),
      AccountId: readOnly(lookup('Account')),
      TimeZoneSidKey: required(timeZone),
      LocaleSidKey: required(locale),
      LanguageLocaleKey: required(language),
      EmailEncodingKey: required(picklist('*UTF-8|ISO-8859-1', 'Email Encoding')),
      SmallPhotoUrl: readOnly(url('Photo')),
      FullPhotoUrl: readOnly(url('Full-Size Photo')),
      LastLoginDate: readOnly(dateTime('Last Login')),
      ...recentUse,
    },
    mainFields: names(
      'Name Title Email Phone Username MobilePhone ManagerId ProfileId LocaleSidKey TimeZoneSidKey LanguageLocaleKey IsActive',
    ),
    compactFields: names('Name Title Email Phone'),
    columns: names('Name Title Email'),
    relatedLists: [],
  },
];

const CONFIGURATION: ObjectDeclaration[] = [
  {
    apiName: 'Profile',
    keyPrefix: '00e',
    fields: { Name: name(), UserType: userType, Description: text() },
  },
  {
    apiName: 'UserRole',
    label: 'Role',
    keyPrefix: '00E',
    fields: { Name: name('Name', 80), DeveloperName: text(80), ParentRoleId: lookup('UserRole') },
  },
  {
    apiName: 'Group',
    keyPrefix: '00G',
    theme: { icon: 'standard:groups', color: '1B96FF' },
    fields: {
      Name: name('Name', 40),
      DeveloperName: text(80),
      Type: picklist('*Regular|Queue'),
      Email: email(),
    },
  },
  {
    apiName: 'RecordType',
    keyPrefix: '012',
    fields: {
      Name: name('Name', 80),
      DeveloperName: text(80, 'Record Type Name'),
      SobjectType: text(255, 'SObject Type Name'),
      NamespacePrefix: text(15),
      IsActive: checkbox('Active'),
      Description: text(),
    },
  },
  {
    apiName: 'Organization',
    keyPrefix: '00D',
    fields: {
      Name: name('Name', 80),
      Division: text(80),
      Phone: phone(),
      Address: address(),
      OrganizationType: text(40, 'Edition'),
      InstanceName: text(25),
      NamespacePrefix: text(15),
      IsSandbox: checkbox('Is Sandbox'),
      FiscalYearStartMonth: integer('Fiscal Year Starts In'),
      DefaultLocaleSidKey: locale,
      LanguageLocaleKey: language,
      TimeZoneSidKey: timeZone,
    },
  },
  {
    apiName: 'PermissionSet',
    keyPrefix: '0PS',
    fields: { Name: name('Permission Set Name', 80), Label: text(80), Description: text() },
  },
  {
    apiName: 'PermissionSetAssignment',
    keyPrefix: '0Pa',
    fields: {
      AssigneeId: parent('User', 'PermissionSetAssignments'),
      PermissionSetId: parent('PermissionSet', 'Assignments'),
    },
  },
];

export const SETUP_OBJECTS: ObjectDeclaration[] = [
  ...PEOPLE,
  ...CONFIGURATION.map((object) => ({
    ...object,
    internal: true,
    readOnly: true,
    layoutable: false,
  })),
];
