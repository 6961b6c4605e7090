import type { WireEntry } from '../bridge.ts';
import { badge, fill, h, heading, json, type Tone } from './dom.ts';

const SOURCES: Record<WireEntry['source'], [label: string, tone: Tone]> = {
  waiting: ['Waiting', 'idle'],
  store: ['Store', 'good'],
  org: ['Org', 'warn'],
  unavailable: ['No answer', 'bad'],
};

const RECHECKS = {
  done: 'Checked against the org afterwards.',
  failed: 'It could not be checked against the org.',
};

const queryIn = (config: unknown) =>
  (config as { query?: { source?: unknown } } | null)?.query?.source;

/** A few words that tell one wire from the next. */
function gistOf(config: unknown): string {
  const query = queryIn(config);
  if (typeof query === 'string')
    return /\b(?:query|aggregate)\s*{\s*(?!uiapi)(\w+)/.exec(query)?.[1] ?? '';
  const values: unknown[] = typeof config === 'object' ? Object.values(config ?? {}) : [config];
  return values.filter((value) => typeof value === 'string').join(' ');
}

function detailsOf({ config, data, recheck }: WireEntry) {
  const query = queryIn(config);
  const hasQuery = typeof query === 'string';
  return [
    recheck && h('p', { className: 'note' }, RECHECKS[recheck]),
    hasQuery &&
      h('div', {}, heading('Query'), h('pre', { tabIndex: 0 }, query.replace(/^\s*\n/, ''))),
    h(
      'div',
      {},
      heading('Config'),
      json(hasQuery ? { ...(config as object), query: undefined } : config),
    ),
    data !== undefined && h('div', {}, heading('Data'), json(data)),
  ];
}

/** One line of the log. `update` draws it again from its entry. */
export function wireRow(entry: WireEntry) {
  const summary = h('summary');
  const body = h('div', { className: 'stack' });
  const details = h('details', { ontoggle: update }, summary, body);

  function update(): void {
    const { adapter, host, source, milliseconds, notPrimed, partial, error, config } = entry;
    const remark = (className: string, text: string) =>
      h('span', { className: `remark ${className}` }, text);
    fill(
      summary,
      badge(...SOURCES[source]),
      h('strong', {}, adapter),
      h('span', { className: 'time' }, milliseconds !== undefined && `${milliseconds} ms`),
      remark('gist', [host, gistOf(config)].filter(Boolean).join(' · ')),
      notPrimed.length > 0 &&
        remark('warn lacked', `Not primed${entry.isEarly ? ' yet' : ''}: ${notPrimed.join('; ')}`),
      partial.length > 0 &&
        remark('idle', `Only some records are on the device: ${partial.join(', ')}`),
      error && source !== 'unavailable' && remark('bad', error),
    );
    fill(body, ...(details.open ? detailsOf(entry) : []));
  }

  return { element: h('li', {}, details), update };
}
