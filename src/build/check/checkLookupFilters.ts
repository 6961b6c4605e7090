import type { Criterion } from '../../model/lists.ts';
import type { Project } from '../../project/types.ts';
import { findingAt, type Finding, type Verdict } from './findings.ts';

const TEXT_TESTS = /contain|With$|cludes$/i;

function verdictOn(
  lookup: string,
  { field, operation, valueField }: Criterion,
): Verdict | undefined {
  const notApplied = (code: Verdict['code'], cause: string): Verdict => ({
    severity: 'warning',
    code,
    message: `The filter on ${lookup} is applied only by a real org, when a draft uploads: ${cause}`,
  });
  const deep = [field, valueField].find((path) => /^\$Source(\.[^.]+){3}/i.test(path ?? ''));
  if (deep) {
    const cause = `${deep} goes more than one hop. Bring the value nearer with a formula field.`;
    return notApplied('lookup-filter-too-deep', cause);
  }
  if (operation === 'within')
    return notApplied('lookup-filter-unsupported', 'it uses "within". Filter on another field.');
  if (!valueField || valueField.startsWith('$')) return undefined;
  if (field.startsWith('$') && !TEXT_TESTS.test(operation)) return undefined;
  const cause = `it tests ${field} against ${valueField}, a field of the record to pick. Compare with a value or a $Source field.`;
  return notApplied('lookup-filter-unsupported', cause);
}

/** The lines of lookup filters that a device cannot judge. */
export function checkLookupFilters({ objects, places }: Project): Finding[] {
  return objects.flatMap(({ info, rules }) =>
    Object.entries(rules.fields).flatMap(([name, { lookupFilter }]) => {
      if (!lookupFilter) return [];
      // The fields of tasks and events are declared on Activity.
      const owner = [info.apiName, 'Activity'].find((each) =>
        places.filterItems.has(`${each}.${name}`.toLowerCase()),
      );
      const lookup = `${owner}.${name}`;
      return (places.filterItems.get(lookup.toLowerCase()) ?? []).flatMap((place, index) => {
        const item = lookupFilter.criteria.items[index];
        const verdict = item && verdictOn(lookup, item);
        return verdict ? findingAt(place, verdict) : [];
      });
    }),
  );
}
