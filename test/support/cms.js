// A CMS channel for a local org.
export const CHANNEL = '0apOp0000000007';

export const cmsDocument = (contentKey, contentBody = {}, more = {}) => ({
  contentKey,
  managedContentId: `20Y${contentKey.padStart(12, '0')}`,
  title: `Title of ${contentKey}`,
  urlName: contentKey.toLowerCase(),
  contentType: { fullyQualifiedName: 'sfdc_cms__news' },
  contentBody,
  language: 'en_US',
  publishedDate: '2026-01-05T09:00:00.000Z',
  ...more,
});

export const VALVE_URL = `/cms/delivery/media/VALVE?version=1.1&channelId=${CHANNEL}&oid=00D1`;

export const valveImage = (ref) =>
  cmsDocument(
    'VALVE',
    { 'sfdc_cms:media': { url: VALVE_URL, source: { type: 'file', ref } }, tags: ['Valves'] },
    { contentType: { fullyQualifiedName: 'sfdc_cms__image' } },
  );

export const valveFile = (text) => ({
  contentKey: 'VALVE',
  language: 'en_US',
  mimeType: 'image/png',
  base64: btoa(text),
});

/** A picture, and three pages of news of which the first item is also in German. */
export const localChannel = (more) => ({
  channelId: CHANNEL,
  defaultLanguage: 'en_US',
  documents: [
    valveImage('first'),
    ...Array.from({ length: 60 }, (_, index) =>
      cmsDocument(`N${index}`, {
        body: '&lt;p&gt;Nuts &amp;amp; &lt;b&gt;bolt&lt;/b&gt;s&lt;/p&gt;',
      }),
    ),
    cmsDocument('N0', { body: '<p>Muttern</p>' }, { language: 'de', title: 'Erstens' }),
  ],
  files: [valveFile('first picture')],
  ...more,
});
