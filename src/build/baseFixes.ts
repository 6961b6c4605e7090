import path from 'node:path';
import { BASE_MODULES } from './baseComponents.ts';
import { INPUT_PARTS } from './splitInput.ts';

// On the platform, base components leave time zones and digits to Aura. The fallbacks that they use
// anywhere else change what a user typed, so these few lines are corrected as they are compiled.

type Fix = [faulty: string, corrected: string];

const WITHOUT_DIRECTION_MARKS = String.raw`.replace(/[\u061c\u200e\u200f]/g, '')`;

const FIXES: Record<string, Fix[]> = {
  // Where digits are not Latin, a number lost its sign and separator: 1234.5 became 12345.
  'configProvider/defaultLocalizationConfig.js': [
    ['return digitMap[number];', 'return digitMap[number] ?? number;'],
  ],
  // An element with no role may not have a label, so screen readers never said "required".
  'inputName/inputName.html': [
    ['aria-label={i18n.required}', 'role="img" aria-label={i18n.required}'],
  ],
  'i18nService/i18nService.js': [
    // A time typed within hours of a change of the clocks took the offset of the wrong side.
    [
      'const localDate = new Date(this.year,',
      `const wall = Date.UTC(this.year, this.month - 1, this.day, this.hour, this.minute, this.second, this.millisecond);
      const shifted = (time) => new Date(wall + getTimeZoneOffset(this.timeZone, time) * 60000);
      if (this.timeZone) return shifted(shifted(new Date(wall)));
      const localDate = new Date(this.year,`,
    ],
    // 12:30 AM was read as half past noon.
    ["case 'morning2':", "case 'morning2': if (cal.hour === 12) cal.hour = 0;"],
    // Arabic dates hold direction marks, which nobody can type.
    [
      'getExpression$1(this.options.pattern,',
      `getExpression$1(this.options.pattern${WITHOUT_DIRECTION_MARKS},`,
    ],
    [
      'value.match(this.expr.regexp);\n        if (!matches || matches.length <=',
      `value${WITHOUT_DIRECTION_MARKS}.match(this.expr.regexp);\n        if (!matches || matches.length <=`,
    ],
  ],
  // The same fault of offsets, in showing a time.
  'internationalizationLibrary/datetime/dateTimeUtils.js': [
    [
      'return time2 - time1;',
      `const wall = date.toLocaleString('sv-SE', { timeZone }).replace(' ', 'T');
      return Date.parse(wall + 'Z') - (date - date.getMilliseconds()) + extraOffset * 60000;`,
    ],
  ],
};

const holding = (property: string): Fix => [
  `set ${property}(value) {`,
  `set ${property}(value) { if (holdsBack(this, '${property}', value)) return;`,
];

const passingColours = (name: string): Fix[] => [
  [
    'export default class',
    "import { iconColors } from '../iconUtils/iconColors'; export default class",
  ],
  [`getIconColor(${name})`, `getIconColor(${name}, iconColors)`],
];

/** These correct nothing: they keep code off screens that have no use for it. */
const SAVINGS: Record<string, Fix[]> = {
  'input/input.js': [
    ['const i18n = {', `import { holdsBack } from '${INPUT_PARTS}'; const i18n = {`],
    holding('type'),
    holding('fieldLevelHelp'),
  ],
  // The table of every icon's colour goes with the two components that read it.
  'iconUtils/iconUtils.js': [
    ["import { iconColors } from './iconColors';", ''],
    ['getIconColor = (iconName)', 'getIconColor = (iconName, iconColors = {})'],
  ],
  'icon/icon.js': passingColours('iconName'),
  'avatar/avatar.js': passingColours('this.fallbackIconName'),
};

const fixesByFile = new Map(
  Object.entries({ ...FIXES, ...SAVINGS }).map(([file, fixes]) => [
    path.join(BASE_MODULES, file),
    fixes,
  ]),
);

/** The text of a file of the base components, corrected. Any other file's text stays as it is. */
export function withBaseFixes(file: string, text: string): string {
  return (fixesByFile.get(file) ?? []).reduce((fixed, [faulty, corrected]) => {
    if (fixed.includes(faulty)) return fixed.replace(faulty, () => corrected);
    throw new Error(`${file} is not the pinned version: it lacks "${faulty}". Reinstall Outpost.`);
  }, text);
}
