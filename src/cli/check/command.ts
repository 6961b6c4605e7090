import path from 'node:path';
import type { Command } from 'commander';
import type { CheckOptions } from './check.ts';

const EXAMPLES = `
Examples:
  outpost check
  outpost check ../my-project --strict
  outpost check --json --data data/plan.json`;

export function registerCheckCommand(program: Command): void {
  program
    .command('check')
    .description('say what will not work offline, and why')
    .argument('[dir]', 'the DX project', '.')
    .option('--json', 'print the findings as JSON')
    .option('--strict', 'exit with 1 for warnings too')
    .option('--data <file>', "seed records to check (default: the project's data plan)", (file) =>
      path.resolve(file),
    )
    .addHelpText('after', EXAMPLES)
    .action(async (dir: string, options: CheckOptions) =>
      (await import('./check.ts')).check(dir, options),
    );
}
