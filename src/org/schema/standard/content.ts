import type { FieldDeclarations, ObjectDeclaration } from '../declarations.ts';
import { names } from '../names.ts';
import {
  cascading,
  checkbox,
  createOnly,
  dateTime,
  integer,
  longText,
  lookup,
  name,
  owner,
  parent,
  picklist,
  readOnly,
  recentUse,
  restricted,
  text,
  url,
} from '../vocabulary.ts';

const theme = { icon: 'standard:file', color: '939393' };

const file: FieldDeclarations = {
  Title: name(),
  OwnerId: owner(),
  Description: { ...longText(), length: 1000 },
  FileType: readOnly(text(20)),
  FileExtension: readOnly(text(40)),
  ContentSize: readOnly(integer('Size')),
  ContentModifiedDate: readOnly(dateTime()),
};

export const CONTENT_OBJECTS: ObjectDeclaration[] = [
  {
    apiName: 'ContentDocument',
    label: 'File',
    keyPrefix: '069',
    theme,
    internal: true,
    fields: {
      ...file,
      LatestPublishedVersionId: readOnly(lookup('ContentVersion')),
      IsArchived: checkbox('Is Archived'),
      ...recentUse,
    },
    mainFields: names('Title OwnerId FileType ContentSize Description'),
    columns: names('Title FileType ContentSize LastModifiedDate'),
    relatedLists: [{ name: 'ContentVersions' }],
  },
  {
    apiName: 'ContentVersion',
    keyPrefix: '068',
    theme,
    internal: true,
    fields: {
      ...file,
      ContentDocumentId: createOnly(cascading(lookup('ContentDocument', 'ContentVersions'))),
      FirstPublishLocationId: createOnly(lookup('*')),
      PathOnClient: createOnly(text(500)),
      ReasonForChange: text(500),
      VersionNumber: readOnly(text(20)),
      VersionData: { type: 'Base64' },
      VersionDataUrl: readOnly(url('Version Data URL')),
      Checksum: readOnly(text(50)),
      IsLatest: readOnly(checkbox('Is Latest')),
    },
    mainFields: names('Title ContentDocumentId VersionNumber FileType ContentSize Description'),
    columns: names('Title VersionNumber ContentSize'),
  },
  {
    apiName: 'ContentDocumentLink',
    keyPrefix: '06A',
    layoutable: false,
    theme,
    internal: true,
    fields: {
      ContentDocumentId: parent('ContentDocument', 'ContentDocumentLinks'),
      LinkedEntityId: { ...parent('* User', 'ContentDocumentLinks'), relatedListLabel: 'Files' },
      ShareType: restricted(picklist('V=Viewer|C=Collaborator|I=Inferred')),
      Visibility: restricted(
        picklist('AllUsers=All Users|InternalUsers=Standard Users|SharedUsers=Shared Users'),
      ),
    },
    columns: names('ContentDocument.Title ContentDocument.FileType ContentDocument.ContentSize'),
  },
];
