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
