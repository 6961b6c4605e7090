// `lwc-outpost/testing`. Its types, and what each member promises, are in types/testing.d.ts.
import type * as Api from '../../types/testing.d.ts';

export { expect } from 'chai';
export { mount } from './mount.ts';
export const { describe, it, beforeEach, afterEach } = globalThis as unknown as typeof Api;

// With the usual ten, an error from deep in LWC would name no line of the test.
Error.stackTraceLimit = 30;
