// The delivery API does not say what kind a field is, so its value has to tell.
import type { CmsChannelConfig } from '../config.ts';
import type { CmsDocument, CmsItem } from './cms.ts';
import { htmlIn, imageUrlsIn, textOfHtml } from './markup.ts';

/** The field of an image, a document or a video that holds its file. */
export const MEDIA_FIELD = 'sfdc_cms:media';
const TERMS_FIELD = /^(sfdc_cms:)?(taxonomy(Terms)?|tags|topics)(__c)?$/i;

interface CmsMedia {
  url: string;
  mimeType: string | null;
  altText: string;
  isImage: boolean;
}

export type CmsField = { name: string } & (
  | { kind: 'text'; text: string }
  | { kind: 'html'; html: string }
  | { kind: 'terms'; terms: string[] }
  | ({ kind: 'media' } & CmsMedia)
);

const membersOf = (value: unknown) =>
  (typeof value === 'object' && value !== null ? value : {}) as Record<string, unknown>;
const textIn = (value: unknown) => (typeof value === 'string' ? value : '');

function termsIn(value: unknown): string[] {
  const terms = Array.isArray(value) ? value : textIn(value).split(/[,;]/);
  return terms
    .map((term) => textIn(term) || textIn(membersOf(term).label ?? membersOf(term).name))
    .map((term) => term.trim())
    .filter(Boolean);
}

function mediaIn(document: CmsDocument, name: string, value: unknown): CmsMedia | undefined {
  const { url: own, source, altText } = membersOf(value);
  const { type, ref, mimeType: given } = membersOf(source);
  const url = textIn(own) || (type === 'url' ? textIn(ref) : '');
  if (!url || !source) return undefined;
  const mimeType = textIn(given) || null;
  const isOwnFile = name === MEDIA_FIELD;
  return {
    url,
    mimeType,
    altText: textIn(altText ?? (isOwnFile && document.contentBody.altText)),
    isImage:
      mimeType?.startsWith('image/') ??
      (!isOwnFile || /image$/i.test(document.contentType.fullyQualifiedName)),
  };
}

/** The fields that can be shown, in the org's order. */
export function fieldsOf(document: CmsDocument): CmsField[] {
  return Object.entries(document.contentBody).flatMap(([name, value]): CmsField[] => {
    if (TERMS_FIELD.test(name)) return [{ name, kind: 'terms', terms: termsIn(value) }];
    const media = mediaIn(document, name, value);
    if (media) return [{ name, kind: 'media', ...media }];
    const text = typeof value === 'number' ? String(value) : textIn(value);
    const html = htmlIn(text);
    if (html) return [{ name, kind: 'html', html }];
    return text && text !== document.title ? [{ name, kind: 'text', text }] : [];
  });
}

/** A public channel's paths are on its own host. */
export const urlIn = ({ publicUrl }: Partial<CmsChannelConfig>, url: string): string =>
  publicUrl && url.startsWith('/') ? new URL(url, publicUrl).href : url;

const picturesIn = (field: CmsField): string[] => {
  if (field.kind === 'html') return imageUrlsIn(field.html);
  return field.kind === 'media' && field.isImage ? [field.url] : [];
};

export const mediaUrlsOf = (document: CmsDocument, channel: CmsChannelConfig): string[] =>
  fieldsOf(document)
    .flatMap((field) => (field.kind === 'media' ? field.url : picturesIn(field)))
    .map((url) => urlIn(channel, url));

function wordsIn(field: CmsField): string[] {
  if (field.kind === 'html') return [textOfHtml(field.html)];
  return field.kind === 'text' ? [field.text] : [];
}

export function itemOf(document: CmsDocument, channel: CmsChannelConfig): CmsItem {
  const fields = fieldsOf(document);
  const media = fields.filter((field) => field.kind === 'media');
  const file = media.find(({ name }) => name === MEDIA_FIELD);
  const [picture] = fields.flatMap(picturesIn);
  return {
    key: document.contentKey,
    channelId: channel.channelId,
    channelName: channel.name ?? channel.channelId,
    type: document.contentType.fullyQualifiedName,
    language: document.language,
    title: document.title,
    text: fields.flatMap(wordsIn).join('\n'),
    taxonomy: fields.flatMap((field) => (field.kind === 'terms' ? field.terms : [])),
    publishedDate: document.publishedDate,
    mediaUrl: file ? urlIn(channel, file.url) : null,
    mimeType: file?.mimeType ?? null,
    thumbnailUrl: picture ? urlIn(channel, picture) : null,
  };
}
