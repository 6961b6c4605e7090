// The rows of the table that `npm run bench` prints. A unit is `ms` unless one is given.

const digits = (value) =>
  value.toLocaleString('en', {
    [Math.abs(value) < 100 ? 'maximumSignificantDigits' : 'maximumFractionDigits']:
      Math.abs(value) < 100 ? 2 : 0,
  });

const amount = (value, unit) => `${digits(value)} ${unit}`.trim();

/** A measurement with no target. */
export const figure = ({ work, ours, unit = 'ms' }) => ({ work, ours: amount(ours, unit) });

/** Holds if ours is at most `atMost`, in the same unit. */
export const within = ({ work, ours, atMost, unit = 'ms' }) => ({
  ...figure({ work, ours, unit }),
  target: amount(atMost, unit),
  holds: ours <= atMost,
});

/** Holds if ours is at most `atMost` times the baseline, which `name` names. */
export const versus = ({ work, ours, baseline, name, atMost, unit = 'ms' }) => ({
  ...figure({ work, ours, unit }),
  baseline: `${amount(baseline, unit)} (${name})`,
  ratio: digits(ours / baseline),
  ...(atMost !== undefined && { target: `Ratio ${atMost}`, holds: ours <= baseline * atMost }),
});

const COLUMNS = {
  Work: ({ work }) => work,
  Outpost: ({ ours }) => ours,
  Baseline: ({ baseline }) => baseline,
  Ratio: ({ ratio }) => ratio,
  'At most': ({ target }) => target,
  Holds: ({ holds }) => ({ true: 'Yes', false: '**No**' })[holds],
};

export function markdownTable(rows) {
  const lines = [
    Object.keys(COLUMNS),
    ...rows.map((row) => Object.values(COLUMNS).map((cell) => cell(row) ?? '')),
  ];
  const widths = lines[0].map((_, column) => Math.max(...lines.map((line) => line[column].length)));
  return lines
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`)
    .join('\n');
}
