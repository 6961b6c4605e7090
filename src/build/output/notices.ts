import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { readJson } from '../files.ts';
import { ownFile, SLDS } from '../packagePaths.ts';

export const NOTICES = 'THIRD-PARTY-NOTICES.txt';

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const SLDS_LICENCES = [
  'scss/License-for-Sass.txt',
  'assets/icons/License-for-icons.txt',
  'assets/images/License-for-images.txt',
];

function noticeOf(folder: string): string {
  const { name, version, license } = readJson<Record<string, string>>(
    path.join(folder, 'package.json'),
  );
  const files =
    folder === SLDS
      ? SLDS_LICENCES
      : readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)(\.\w+)?$/i.test(file));
  const texts = files.map((file) => readFileSync(path.join(folder, file), 'utf8').trim());
  return [`${name} ${version}`, ...(texts.length ? texts : [`Licence: ${license}`])].join('\n\n');
}

/** The licence of each package that one of `inputs` belongs to. */
export function noticesFor(inputs: string[], { hasSlds = true } = {}): string {
  const folders = inputs.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []);
  const notices = [...new Set([path.resolve(ownFile()), ...(hasSlds ? [SLDS] : []), ...folders])]
    .map(noticeOf)
    .sort();
  const heading = 'This app includes the following software, icons and images, under these terms.';
  return `${[heading, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
