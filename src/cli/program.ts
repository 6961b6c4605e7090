import { isIP } from 'node:net';
import path from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { isOrgPath } from '../build/appPaths.ts';
import { readJson } from '../build/files.ts';
import { ownFile } from '../build/packagePaths.ts';
import type { BundleDevOptions } from './bundleDev/bundleDev.ts';
import type { BuildOptions } from './build.ts';
import { addOutputFlags } from './buildFlags.ts';
import { registerCheckCommand } from './check/command.ts';
import { registerEmbedCommand } from './embed/command.ts';
import { registerDeployCommand } from './deploy/command.ts';
import { registerLinkCommand } from './link/command.ts';
import type { PreviewOptions } from './preview.ts';
import { EVERY_ADDRESS } from './server/announce.ts';
import { registerTestCommand } from './test/command.ts';
import { parseAlias } from './sf/parseAlias.ts';

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

function parseBase(text: string): string {
  const segments = text.split('/').filter(Boolean);
  const base = ['', ...segments, ''].join('/');
  if (segments.every((each) => /^(?!\.+$)[\w.~-]+$/.test(each)) && !isOrgPath(base.slice(1))) {
    return base;
  }
  throw new InvalidArgumentError('A base is a path such as /app/, of letters, digits and - _ . ~');
}

function parseHost(text: string): string {
  if (text === 'localhost') return '127.0.0.1';
  // A URL cannot hold an IPv6 zone, such as %eth0.
  if (isIP(text) && !text.includes('%')) return text;
  throw new InvalidArgumentError(
    "A host is one of this machine's IP addresses. The project's folder goes before --host.",
  );
}

function parseUrl(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError('Give the whole address, such as http://localhost:5173.');
}

const host = () =>
  new Option('--host [address]', 'open the server to other devices, such as a phone')
    .argParser(parseHost)
    .preset(EVERY_ADDRESS);
const targetOrg = () =>
  new Option('--target-org <alias>', "use a real org, with the Salesforce CLI's login")
    .argParser(parseAlias)
    .conflicts(['data', 'reset']);
const port = () =>
  new Option('--port <number>', 'port to listen on; 0 picks a free one')
    .argParser(parsePort)
    .default(4545);
const base = () =>
  new Option('--base <path>', 'path that the app is served under')
    .argParser(parseBase)
    .default('/');
const data = () =>
  new Option(
    '--data <file>',
    "records for the local org (default: the project's data plan)",
  ).argParser((file) => path.resolve(file));
const out = () => new Option('--out <folder>', "the build's folder (default: dist in the project)");

const examples = (...lines: string[]) =>
  `\nExamples:\n${lines.map((line) => `  outpost ${line}`).join('\n')}`;

/** A command's code loads only when it runs, which keeps `--help` quick. */
export function createProgram(): Command {
  const { version, description } = readJson<Record<string, string>>(ownFile('package.json'));
  const program = new Command('outpost')
    .description(description ?? '')
    .version(version ?? '')
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', examples('dev', 'build --base /field/', 'preview'));
  const command = (name: string, summary: string) =>
    program.command(name).description(summary).argument('[dir]', 'the DX project', '.');

  command('dev', 'build, watch and serve a project, with a local org or a real one')
    .addOption(port())
    .addOption(host())
    .addOption(targetOrg())
    .addOption(data())
    .addOption(base())
    .option('--reset', "discard the local org's data and seed it again")
    .option('--open', 'open it in a browser')
    .option('--name <bundle>', 'the UI bundle to serve, in place of the components')
    .option('--url <url>', "where the UI bundle's own dev server is", parseUrl)
    .addHelpText(
      'after',
      examples(
        'dev',
        'dev ../my-project --data data/plan.json --reset',
        'dev --target-org my-sandbox',
        'dev --name Dispatch --url http://localhost:5173 --open',
      ),
    )
    .action(async (dir: string, options: BundleDevOptions) => {
      const bundle = await (await import('./bundleDev/chooseBundle.ts')).chooseBundle(dir, options);
      if (bundle) await (await import('./bundleDev/bundleDev.ts')).bundleDev(bundle, options);
      else await (await import('./dev.ts')).dev(dir, options);
    });

  const build = command('build', 'write the static, installable app, or another form of it');
  addOutputFlags(build.addOption(out()).addOption(base()))
    .addHelpText(
      'after',
      examples(
        'build',
        'build ../my-project --out site --base /field/',
        'build --ui-bundle FieldDay',
        'build --single-file --sample-data',
        'build --element today,acme-job=job --base /parts/',
      ),
    )
    .action(async (dir: string, options: BuildOptions) =>
      (await import('./build.ts')).build(dir, options),
    );

  command('preview', 'serve a finished build, with a fresh local org')
    .addOption(out())
    .addOption(port())
    .addOption(host())
    .addOption(data())
    .addHelpText('after', examples('preview', 'preview ../my-project --out site --port 0'))
    .action(async (dir: string, options: PreviewOptions) =>
      (await import('./preview.ts')).preview(dir, options),
    );

  registerEmbedCommand(program);
  registerCheckCommand(program);
  registerTestCommand(program);
  registerLinkCommand(program);
  registerDeployCommand(program);
  return program;
}
