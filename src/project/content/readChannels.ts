import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import { findNodeAtLocation, getNodeValue } from 'jsonc-parser';
import { toMoment } from '../../model/coerceValue.ts';
import { channelWithId, type CmsDocument } from '../../model/content/cms.ts';
import { MEDIA_FIELD } from '../../model/content/cmsFields.ts';
import { numberedId } from '../../model/ids.ts';
import { InputError } from '../../model/InputError.ts';
import type { LocalChannel } from '../../org/cms/LocalChannel.ts';
import { numberOfName } from '../../org/schema/names.ts';
import { readJson } from '../input/readJson.ts';
import { sourceFile, type SourceFile } from '../input/SourceFile.ts';
import type { Project } from '../types.ts';
import { writtenChannelShape, type WrittenChannel, type WrittenContent } from './writtenChannel.ts';

const FOLDER = 'cms';

type Fail = (problem: string, at: string[]) => never;

function readWritten(file: SourceFile): { written: WrittenChannel; fail: Fail } {
  const { root, placeOf } = readJson(file);
  const fail: Fail = (problem, at) => {
    const steps = at.map((step) => (/^\d+$/.test(step) ? Number(step) : step));
    throw new InputError(problem, placeOf(findNodeAtLocation(root, steps) ?? root));
  };
  const written: unknown = getNodeValue(root);
  const [fault] = writtenChannelShape(written, []);
  if (fault) fail(fault.problem.replace('The default export', 'The channel'), fault.path);
  return { written: written as WrittenChannel, fail };
}

function documentOf(content: WrittenContent, language: string, editedAt: Date): CmsDocument {
  const { contentKey, title, contentType, contentBody = {}, publishedDate = '' } = content;
  const slug = title
    .normalize()
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [contentKey];
  return {
    contentKey,
    managedContentId: numberedId('20Y', numberOfName(contentKey)),
    title,
    urlName: content.urlName ?? slug.join('-'),
    contentType: { fullyQualifiedName: contentType },
    contentBody,
    language,
    publishedDate: toMoment(publishedDate) ?? editedAt.toISOString(),
  };
}

/** The field that says where a document's file is. Its `ref` changes with the file. */
function mediaField(url: string, mimeType: string, bytes: Buffer) {
  const ref = numberedId('0sN', numberOfName(createHash('sha1').update(bytes).digest('hex')));
  return { url, source: { type: 'file', ref, mimeType, fileSize: bytes.length } };
}

function readChannel(file: SourceFile, { config }: Project): LocalChannel {
  const { written, fail } = readWritten(file);
  const { channelId, defaultLanguage = 'en_US', contents } = written;
  const editedAt = statSync(file.path).mtime;
  const files: LocalChannel['files'] = [];
  const seen = new Set<string>();
  const documents = contents.map((content, index) => {
    const { contentKey, language = defaultLanguage } = content;
    const at = (key: string) => ['contents', String(index), key];
    if (seen.has(`${contentKey} ${language}`))
      fail(
        `${contentKey} is here twice in ${language}. Change a key or a language.`,
        at('contentKey'),
      );
    seen.add(`${contentKey} ${language}`);
    const document = documentOf(content, language, editedAt);
    if (content.file === undefined) return document;

    const source = path.resolve(path.dirname(file.path), content.file.replaceAll('\\', '/'));
    if (!statSync(source, { throwIfNoEntry: false })?.isFile())
      fail(`There is no file "${content.file}" beside the channel. Correct its name.`, at('file'));
    const bytes = readFileSync(source);
    const mimeType = getMimeType(source.toLowerCase())?.split(';')[0] ?? 'application/octet-stream';
    files.push({ contentKey, language, mimeType, base64: bytes.toString('base64') });
    const translated = language === defaultLanguage ? '' : `&language=${language}`;
    const url = `/cms/delivery/media/${contentKey}?channelId=${channelId}${translated}`;
    const media = { [MEDIA_FIELD]: mediaField(url, mimeType, bytes) };
    return { ...document, contentBody: { ...media, ...document.contentBody } };
  });
  const { siteId, communityId } = channelWithId(config.cms ?? [], channelId) ?? {};
  const isPublic = written.public;
  return { channelId, siteId, communityId, isPublic, defaultLanguage, documents, files };
}

/** The local org's CMS channels, one for each `cms/*.channel.json`. */
export function readChannels(project: Project): LocalChannel[] {
  const folder = path.join(project.root, FOLDER);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  const names = readdirSync(folder).filter((name) => /^[^.].*\.channel\.json$/i.test(name));
  const channels: LocalChannel[] = [];
  for (const name of names.sort()) {
    const file = sourceFile(project.root, path.join(folder, name));
    const channel = readChannel(file, project);
    if (channelWithId(channels, channel.channelId)) {
      const problem = `Another file describes the channel ${channel.channelId}. Join the two, or change an id.`;
      throw new InputError(problem, { file: file.name });
    }
    channels.push(channel);
  }
  return channels;
}
