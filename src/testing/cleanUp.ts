import { keepTexts } from './keepTexts.ts';

type Step = () => unknown;

interface HookContext {
  currentTest?: { state?: string; err?: unknown };
}

const steps: Step[] = [];

/** Adds steps to run after the test, the last one first. */
export const afterTest = (...added: Step[]): void => void steps.push(...added);

/** Runs every step, and then throws the first failure. */
export async function cleanUp(): Promise<void> {
  const failures: unknown[] = [];
  for (let step = steps.pop(); step; step = steps.pop()) {
    try {
      await step();
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
}

const { afterEach } = globalThis as { afterEach?: (hook: (this: HookContext) => unknown) => void };
if (!afterEach) throw new Error('lwc-outpost/testing needs Mocha. Run this with "outpost test".');

afterEach(async function () {
  // A hook that throws would stop the rest of the file, so the failure becomes the test's own.
  await cleanUp().catch((err: unknown) => {
    if (this.currentTest?.state === 'passed')
      Object.assign(this.currentTest, { state: 'failed', err: keepTexts(err) });
    else console.error(err);
  });
});
