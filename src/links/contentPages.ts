import type { CmsItem } from '../model/content/cms.ts';
import type { PageReference } from '../model/pageReference.ts';

/** `articleType` may be the object's name. With no language, the page shows the user's. */
export const articlePage = (
  articleType: string,
  urlName: string,
  language?: string,
): PageReference => ({
  type: 'standard__knowledgeArticlePage',
  attributes: { articleType: articleType.replace(/__kav$/i, ''), urlName },
  state: language ? { language } : {},
});

export const cmsPage = (item: Pick<CmsItem, 'type' | 'key' | 'language'>): PageReference => ({
  type: 'standard__managedContentPage',
  attributes: { contentTypeName: item.type, contentKey: item.key },
  state: { language: item.language },
});
