import { writeFileSync } from 'node:fs';
import { defaultReporter } from '@web/test-runner';
import { register } from 'tsx/esm/api';

register();
const { default: outpost } = await import('./src/build/test/exportedPlugin.ts');
const { runnerConfig } = await import('./src/cli/test/runnerConfig.ts');

const testsOf = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : []);

/** For scripts/test.mjs. A file that does not load counts as one failure. */
const countsReporter = {
  stop({ sessions }) {
    const tests = sessions.flatMap((session) => testsOf(session.testResults));
    const passed = tests.filter((test) => test.passed).length;
    const failed = tests.length - passed + sessions.filter(({ errors }) => errors.length).length;
    const file = process.env.TEST_COUNTS_FILE;
    if (file) writeFileSync(file, JSON.stringify({ passed, failed }));
  },
};

export default {
  ...(await runnerConfig()),
  // The longest go first, so that they do not run on alone at the end.
  files: ['simulation', 'components', 'unit'].map((folder) => `test/${folder}/**/*.test.js`),
  concurrency: 2,
  reporters: [defaultReporter(), countsReporter],
  plugins: [outpost({ dir: 'test/fixtures/components' })],
};
