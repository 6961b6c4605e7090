import type { CategoryCount, SearchAnswer } from '../../model/search.ts';
import type { Doc } from './documents.ts';

/** The largest category comes first. */
export function countsOf(...lists: Doc[][]): SearchAnswer['counts'] {
  const kinds = { record: 0, article: 0, content: 0 };
  // An object's records share one list of categories, so this counts them without reading it.
  const alike = new Map<Doc['categories'], { doc: Doc; count: number }>();
  for (const list of lists) {
    for (const doc of list) {
      const group = alike.get(doc.categories);
      if (group) group.count++;
      else alike.set(doc.categories, { doc, count: 1 });
    }
  }
  const categories = new Map<string, CategoryCount>();
  for (const { doc, count } of alike.values()) {
    kinds[doc.kind] += count;
    for (const { name, label } of doc.categories) {
      const key = `${doc.kind} ${name}`;
      const before = categories.get(key)?.count ?? 0;
      categories.set(key, { kind: doc.kind, name, label, count: before + count });
    }
  }
  const bySize = (a: CategoryCount, b: CategoryCount) =>
    b.count - a.count || a.label.localeCompare(b.label);
  return { kinds, categories: [...categories.values()].sort(bySize) };
}
