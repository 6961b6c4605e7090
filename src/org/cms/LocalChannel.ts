import type { CmsDocument } from '../../model/content/cms.ts';

/** A CMS channel of the local org. */
export interface LocalChannel {
  channelId: string;
  siteId?: string;
  communityId?: string;
  /** Answers with no sign-in. */
  isPublic?: boolean;
  defaultLanguage: string;
  /** In every language. */
  documents: CmsDocument[];
  files?: { contentKey: string; language: string; mimeType: string; base64: string }[];
}
