// What a search takes and gives.

export const SEARCH_KINDS = ['record', 'article', 'content'] as const;
export type SearchKind = (typeof SEARCH_KINDS)[number];

/** Each option that takes several values wants any one of them. */
type Any<T> = T | readonly T[];

export interface SearchOptions {
  kind?: Any<SearchKind>;
  /** A record's object, an article's category or a taxonomy term. */
  category?: Any<string>;
  offset?: number;
  limit?: number;
}

/** A stretch of text, as `slice` takes it. */
export type Span = [start: number, end: number];

export interface SearchResult {
  id: string;
  kind: SearchKind;
  title: string;
  /** Plain text, like the title. */
  excerpt: string;
  url: string;
  categories: string[];
  highlights: { title: Span[]; excerpt: Span[] };
}

export interface CategoryCount {
  kind: SearchKind;
  name: string;
  label: string;
  count: number;
}

export interface SearchAnswer {
  total: number;
  results: SearchResult[];
  /** Nothing matched as typed, so the results have only some of the words, or similar ones. */
  widened: boolean;
  /** Other searches to try, each of which has results. */
  topics: string[];
  /** Of all that matched, before the filters. */
  counts: { kinds: Record<SearchKind, number>; categories: CategoryCount[] };
}

export interface MediaOptions {
  keywords?: Any<string>;
  taxonomy?: Any<string>;
  language?: Any<string>;
  /** A channel's name or id. */
  source?: Any<string>;
  offset?: number;
  limit?: number;
}

export interface Media {
  id: string;
  title: string;
  source: string;
  language: string;
  taxonomy: string[];
  mimeType: string | null;
  /** With its origin and its whole query string. */
  url: string;
  thumbnailUrl: string | null;
}

export interface MediaAnswer {
  total: number;
  results: Media[];
}
