// Runs before each test file, whether or not that imports the kit.
import { keepTexts } from './keepTexts.ts';

interface Runner {
  on(event: 'fail', listener: (test: unknown, error: unknown) => void): void;
}

const page = globalThis as { before?(hook: () => void): void; __WTR_MOCHA_RUNNER__?: Runner };

page.before?.(() => page.__WTR_MOCHA_RUNNER__?.on('fail', (_test, error) => keepTexts(error)));
