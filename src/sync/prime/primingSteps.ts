// The one lazily loaded entry to priming: see Primer.ts.
export { clearCache } from './clearCache.ts';
export { Priming } from './Priming.ts';
