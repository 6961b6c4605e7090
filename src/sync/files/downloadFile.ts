import { malformed } from '../../api/client/reply.ts';
import type { Send } from '../../api/client/send.ts';
import { isHtml, UNKNOWN_TYPE } from '../../model/mediaTypes.ts';
import { versionPath, type OrgFile } from '../../model/orgFiles.ts';
import type { RowReader } from '../../query/source.ts';
import { unavailable } from '../failures.ts';
import { lazily } from '../lazily.ts';

const loadMimeTypes = lazily('file types', () => import('hono/utils/mime'));
const loadPublic = lazily('CMS content', () => import('./fetchPublic.ts'));

export interface FileSource {
  org: RowReader;
  send: Send;
  apiVersion: string;
}

/** Fetches a file. A page from a captive portal or a sign-in must not be stored in its place. */
export async function downloadFile(
  { org, send, apiVersion }: FileSource,
  { path, versionId = '', publicUrl }: OrgFile,
  maxBytes?: number,
): Promise<Blob> {
  if (publicUrl) return (await loadPublic()).fetchPublic(publicUrl, maxBytes);
  const content = await send({
    path: path ?? versionPath(apiVersion, versionId),
    as: 'blob',
    maxBytes,
  });
  if (!(content instanceof Blob)) return malformed('file');
  const isUntyped = /^(application\/octet-?stream|$)/.test(content.type);
  if (!isHtml(content.type) && !isUntyped) return content;

  const [version] = path ? [] : await org.rows('ContentVersion', [versionId]);
  if (isUntyped) {
    const { getMimeType } = await loadMimeTypes();
    const type = getMimeType(`.${String(version?.FileExtension).toLowerCase()}`);
    return content.slice(0, content.size, type ?? UNKNOWN_TYPE);
  }
  if (version?.ContentSize === content.size) return content;
  throw unavailable('The org cannot be reached: a web page came in place of a file.');
}
