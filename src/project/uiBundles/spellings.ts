import { readdirSync } from 'node:fs';

/** The format was renamed, and both spellings are in use. The current one is first. */
export const SPELLINGS = [
  { folder: 'uiBundles', type: 'uibundle', root: 'UIBundle', manifest: 'ui-bundle.json' },
  {
    folder: 'webapplications',
    type: 'webapplication',
    root: 'WebApplication',
    manifest: 'webapplication.json',
  },
] as const;

export type Spelling = (typeof SPELLINGS)[number];

export const metadataSuffixOf = ({ type }: Spelling) => `.${type}-meta.xml`;

/** The metadata files in a folder, in the order of their names. */
export function metadataFilesIn(directory: string): { name: string; spelling: Spelling }[] {
  return readdirSync(directory)
    .filter((name) => !name.startsWith('.'))
    .sort()
    .flatMap((name) => {
      const spelling = SPELLINGS.find((each) => name.endsWith(metadataSuffixOf(each)));
      return spelling ? [{ name, spelling }] : [];
    });
}
