import { isId, toId18 } from './ids.ts';

/** A file of the org's, whichever of its URLs named it. What a key names never changes. */
export interface OrgFile {
  key: string;
  versionId?: string;
  /** For a preview of the version, such as `THUMB240BY180`. */
  thumb?: string;
  /** Where the org has it, unless it is a whole version. */
  path?: string;
  /** Its whole address, if a public CMS channel's host has it. */
  publicUrl?: string;
}

const VERSION = [
  /\/services\/data\/v\d+\.\d\/sobjects\/ContentVersion\/(\w+)\/VersionData\/?$/,
  /\/sfc\/servlet\.shepherd\/version\/download\/(\w+)\/?$/,
];
const RENDITION = /\/sfc\/servlet\.shepherd\/version\/renditionDownload$/;
/** Pictures in rich text, documents, attachments, users' photos and CMS media. */
const PICTURE =
  /\/(servlet\/(rtaImage|servlet\.(ImageServer|FileDownload))|profilephoto\/\w+\/\w+|cms\/delivery\/media\/\w+|services\/data\/[^/]+\/connect\/cms\/delivery\/.+\/media\/\w+\/content)$/;

export const versionFile = (versionId: string): OrgFile => ({ key: versionId, versionId });

export const versionPath = (apiVersion: string, versionId: string): string =>
  `/services/data/v${apiVersion}/sobjects/ContentVersion/${encodeURIComponent(versionId)}/VersionData`;

/** Goes by the path alone, under any prefix. */
export function orgFileOf({ pathname, search, searchParams }: URL): OrgFile | undefined {
  const pathOf = (match: RegExpExecArray) => match[0] + search;
  const picture = PICTURE.exec(pathname);
  if (picture) return { key: pathOf(picture), path: pathOf(picture) };

  const match = [...VERSION, RENDITION].map((each) => each.exec(pathname)).find(Boolean);
  const id = match?.[1] ?? searchParams.get('versionId');
  if (!match || !isId(id)) return undefined;
  const versionId = toId18(id);
  const thumb = searchParams.get(match[1] ? 'thumb' : 'rendition')?.toUpperCase();
  if (!thumb) return versionFile(versionId);
  const key = [versionId, thumb, ...searchParams.getAll('page')].join('/');
  return { key, versionId, thumb, path: pathOf(match) };
}

/** An org gives its files' URLs on hosts of their own, such as `acme.file.force.com`. */
export const isFileHost = ({ origin, hostname }: URL, orgOrigin: string): boolean =>
  origin === orgOrigin || /\.(force|documentforce|salesforce(-experience)?)\.com$/.test(hostname);
