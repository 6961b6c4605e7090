/** The attribute on each part of another site's page that is ours. Our styles end at these. */
export const SCOPE_ATTRIBUTE = 'data-outpost';
export const SCOPE = `[${SCOPE_ATTRIBUTE}]`;
