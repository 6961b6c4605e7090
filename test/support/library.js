// Records, articles and CMS media to search.
import { buildSchema } from '../../src/org/schema/buildSchema.ts';
import { CHANNEL, cmsDocument } from './cms.js';

const Body__c = { type: 'TextArea', extraTypeInfo: 'RichTextArea', length: 32768 };
const Topic__c = {
  type: 'Picklist',
  values: ['Pumps', 'Boilers'].map((value) => ({ value, label: value })),
};

export const OBJECTS = buildSchema([
  { apiName: 'Knowledge__kav', fields: { Body__c, Topic__c } },
]).map((object) => ({ ...object, relatedLists: [] }));

export const row = (objectApiName, fields) => ({ objectApiName, fields });

export const article = (Title, Body__c, more) =>
  row('Knowledge__kav', {
    Title,
    UrlName: Title.toLowerCase().replaceAll(' ', '-'),
    Body__c,
    ...more,
  });

export function picture(key, title, tags, more) {
  const url = `/cms/delivery/media/${key}?version=1.1&channelId=${CHANNEL}`;
  const body = { 'sfdc_cms:media': { url, mimeType: 'image/png', source: { type: 'file' } }, tags };
  return cmsDocument(key, body, {
    title,
    contentType: { fullyQualifiedName: 'sfdc_cms__image' },
    ...more,
  });
}

/** As `createWorld` and `startApp` take a channel, and the config that names it. */
export function channelOf(documents) {
  const files = documents.map(({ contentKey, language }) => ({
    contentKey,
    language,
    mimeType: 'image/png',
    base64: btoa('png'),
  }));
  return {
    served: [{ channelId: CHANNEL, defaultLanguage: 'en_US', documents, files }],
    configured: [{ channelId: CHANNEL, name: 'Library', languages: ['en_US', 'de'] }],
  };
}
