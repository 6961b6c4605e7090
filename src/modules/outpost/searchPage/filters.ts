import type { SearchAnswer, SearchKind } from '../../../model/search.ts';

type Counts = SearchAnswer['counts'];

const KIND_LABELS: [SearchKind, string][] = [
  ['record', 'Records'],
  ['article', 'Articles'],
  ['content', 'Content'],
];

/** Empty when there is nothing to choose between. */
export function kindChoices({ kinds }: Counts, chosen: string | undefined) {
  const offered = KIND_LABELS.filter(([kind]) => kinds[kind] > 0 || kind === chosen);
  if (offered.length < 2 && !chosen) return [];
  return [['', 'All'], ...offered].map(([value, label]) => ({
    value,
    label,
    isChosen: value === (chosen ?? ''),
  }));
}

/** Articles and content may share a category. The chosen one stays, even with no match. */
export function categoryChoices({ categories }: Counts, kind: string | undefined, chosen = '') {
  const byName = new Map<string, { label: string; count: number }>();
  for (const { name, label, count } of categories.filter((each) => !kind || each.kind === kind))
    byName.set(name, { label, count: count + (byName.get(name)?.count ?? 0) });
  if (byName.size < 2 && !chosen) return [];
  if (chosen && !byName.has(chosen)) byName.set(chosen, { label: chosen, count: 0 });
  const choices = [...byName].map(([value, { label, count }]) => [value, `${label} (${count})`]);
  return [['', 'All categories'], ...choices].map(([value, label]) => ({
    value,
    label,
    isChosen: value === chosen,
  }));
}
