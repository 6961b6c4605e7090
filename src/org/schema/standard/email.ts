import type { ObjectDeclaration } from '../declarations.ts';
import { names } from '../names.ts';
import {
  cascading,
  checkbox,
  createOnly,
  dateTime,
  email,
  longText,
  lookup,
  picklist,
  text,
} from '../vocabulary.ts';

export const EMAIL_OBJECTS: ObjectDeclaration[] = [
  {
    apiName: 'EmailMessage',
    keyPrefix: '02s',
    theme: { icon: 'standard:email', color: '939393' },
    fields: {
      Subject: { ...text(3000), nameField: true },
      ParentId: createOnly(cascading(lookup('Case', 'EmailMessages', 'Parent Case'))),
      FromName: text(1000),
      FromAddress: { ...email(), length: 1000 },
      ToAddress: text(4000),
      CcAddress: text(4000, 'CC Address'),
      BccAddress: text(4000, 'BCC Address'),
      TextBody: { ...longText(), length: 131_072 },
      HtmlBody: { ...longText('HTML Body'), length: 131_072 },
      MessageIdentifier: text(700, 'Message ID'),
      MessageDate: dateTime(),
      Status: picklist('*0=New|1=Read|2=Replied|3=Sent|4=Forwarded|5=Draft'),
      Incoming: createOnly(checkbox('Is Incoming')),
      HasAttachment: createOnly(checkbox('Has Attachment')),
    },
    mainFields: names('Subject ParentId FromAddress ToAddress MessageDate Status TextBody'),
    compactFields: names('Subject FromAddress MessageDate'),
    columns: names('Subject FromAddress MessageDate Status'),
    relatedLists: [],
  },
];
