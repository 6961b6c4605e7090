import { searchOnce } from '../engine/search/searchOnce.ts';
import type { Engine } from '../engine/types.ts';
import type { LinkContext } from '../links/context.ts';
import { pathOf } from '../links/pagePaths.ts';

/** A result's URL is one that `Outpost.open` hands to the bundle's router. */
export const searchBundle = (engine: Engine, text: string, options: unknown, links: LinkContext) =>
  searchOnce(engine, text, options, (page) => links.base + pathOf(page, links));
