import path from 'node:path';
import type { Command } from 'commander';
import type { TestOptions } from './test.ts';

const EXAMPLES = `
Examples:
  outpost test
  outpost test --watch --filter jobTasks
  outpost test ../my-project --coverage --junit reports/browser.xml`;

const addFilter = (text: string, earlier: string[] = []) => [...earlier, text];

export function registerTestCommand(program: Command): void {
  program
    .command('test')
    .description("run a project's *.browser.test.{js,ts} files in a real browser")
    .argument('[dir]', 'the DX project', '.')
    .option('--filter <text>', 'only files whose path holds this; repeat for more', addFilter)
    .option('--watch', 'run again after each change')
    .option('--coverage', "report the components' coverage, and write it to .outpost/coverage")
    .option('--junit <file>', 'write the results as JUnit XML', (file) => path.resolve(file))
    .addHelpText('after', EXAMPLES)
    .action(async (dir: string, options: TestOptions) =>
      (await import('./test.ts')).test(dir, options),
    );
}
