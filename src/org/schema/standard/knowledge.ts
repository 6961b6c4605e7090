import type { ObjectDeclaration } from '../declarations.ts';
import { names } from '../names.ts';
import {
  autoNumber,
  checkbox,
  createOnly,
  dateTime,
  integer,
  longText,
  name,
  ownerOrQueue,
  picklist,
  readOnly,
  required,
  text,
} from '../vocabulary.ts';

export const KNOWLEDGE_OBJECTS: ObjectDeclaration[] = [
  {
    apiName: 'Knowledge__kav',
    label: 'Knowledge',
    labelPlural: 'Knowledge',
    keyPrefix: 'ka0',
    theme: { icon: 'standard:knowledge', color: 'FF538A' },
    fields: {
      Title: name(),
      UrlName: required(text(255, 'URL Name')),
      Summary: { ...longText(), length: 1000 },
      ArticleNumber: { ...autoNumber('{000000000}'), nameField: false },
      KnowledgeArticleId: readOnly(text(18, 'Knowledge Article ID')),
      OwnerId: ownerOrQueue(),
      // The local org has no step that publishes, so an article is out unless its data says not.
      PublishStatus: readOnly(picklist('Draft|*Online=Published|Archived', 'Publication Status')),
      Language: createOnly(
        picklist('*en_US=English|de=German|es=Spanish|fr=French|it=Italian|ja=Japanese'),
      ),
      VersionNumber: readOnly(integer()),
      IsLatestVersion: readOnly({ ...checkbox('Is Latest Version'), defaultValue: 'true' }),
      IsMasterLanguage: readOnly({ ...checkbox('Is Primary Language'), defaultValue: 'true' }),
      IsVisibleInApp: readOnly({ ...checkbox('Visible In Internal App'), defaultValue: 'true' }),
      IsVisibleInCsp: checkbox('Visible to Customer'),
      IsVisibleInPkb: checkbox('Visible In Public Knowledge Base'),
      IsVisibleInPrm: checkbox('Visible to Partner'),
      ValidationStatus: picklist('Not Validated|Validated'),
      FirstPublishedDate: readOnly(dateTime()),
      LastPublishedDate: readOnly(dateTime()),
    },
    mainFields: names('Title UrlName ArticleNumber PublishStatus Language Summary'),
    compactFields: names('Title ArticleNumber PublishStatus'),
    columns: names('Title Summary ArticleNumber'),
    relatedLists: [],
  },
];
