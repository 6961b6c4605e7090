import type { PagePart } from '../../../model/app.ts';
import { screenAction } from '../../../router/findAction.ts';
import { remembered } from '../../../sync/lazily.ts';
import { runtime, type ComponentClass } from '../../support/runtime.ts';
import { recordPageOf } from '../../support/shell/application.ts';
import type { RecordKey } from '../../support/shell/destinations.ts';

export interface Panel {
  /** What `state.tab` calls it. */
  key: string;
  label: string;
  load: () => Promise<{ default: ComponentClass }>;
  properties: object;
}

const loadDetails = remembered(() => import('outpost/recordDetails'));
const loadHost = remembered(() => import('outpost/componentHost'));
const loadRelated = remembered(() => import('outpost/relatedLists'));
const loadPage = remembered(() => import('outpost/lightningPage'));

function hasPart(parts: PagePart[], name: RegExp): boolean {
  return parts.some(
    (part) => name.test(part.name) || hasPart(Object.values(part.facets ?? {}).flat(), name),
  );
}

function detailsOf(
  record: RecordKey,
  state: Record<string, string>,
): Panel & { isAction: boolean } {
  const action = screenAction(runtime().app.actions, record.objectApiName, 'view');
  const panel = { key: 'details', label: 'Details' };
  if (!action || state.nooverride) {
    return { ...panel, isAction: false, load: loadDetails, properties: record };
  }
  const properties = { specifier: action.component, properties: record };
  return { ...panel, isAction: true, load: loadHost, properties };
}

/** The project's Lightning page comes first, and then what it lacks or a link asks for. */
export function panelsOf(record: RecordKey, state: Record<string, string>): [Panel, ...Panel[]] {
  const details = detailsOf(record, state);
  const related: Panel = {
    key: 'related',
    label: 'Related',
    load: loadRelated,
    properties: record,
  };
  const page = recordPageOf(record.objectApiName);
  if (!page) return [details, related];
  const overview: Panel = {
    key: 'overview',
    label: 'Overview',
    load: loadPage,
    properties: { page, ...record },
  };
  if (details.isAction) return [details, overview, related];
  const parts = page.regions.flatMap((region) => region.parts);
  const isOnPage = ({ key }: Panel) =>
    hasPart(parts, key === 'details' ? /^force:\w*detailPanel/i : /^force:relatedListContainer$/i);
  return [
    overview,
    ...[details, related].filter((each) => each.key === state.tab || !isOnPage(each)),
  ];
}
