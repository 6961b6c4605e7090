import type { AppFrame } from '../bridge.ts';

/** Undefined unless the app is in the harness's frame. */
export const panel = (window.frameElement as AppFrame | null)?.outpostPanel;
