import { InvalidArgumentError, Option, type Command } from 'commander';
import type { WantedElement } from '../build/elements/chooseElements.ts';
import type { BuildOptions } from './build.ts';

/** LWC defines the tags of the components themselves, and HTML keeps a few more. */
const TAKEN_TAG = /^(c|lightning|experience|outpost|font|color)-|^(annotation-xml|missing-glyph)$/;

function parseBundleName(text: string): string {
  if (/^[a-z][a-z\d]{0,79}$/i.test(text)) return text;
  throw new InvalidArgumentError(
    "A bundle's name has up to 80 letters and digits and starts with a letter, as FieldDay does.",
  );
}

function parseElement(text: string): WantedElement {
  const [, tag, component] = /^(?:([^=]*)=)?([^=]+)$/.exec(text.trim()) ?? [];
  if (!component)
    throw new InvalidArgumentError(
      'Give a component, or a tag and a component, as in acme-job=jobCard.',
    );
  if (tag !== undefined && !/^[a-z][a-z\d]*-[a-z\d_-]*$/.test(tag))
    throw new InvalidArgumentError('A tag is in lower case and has a hyphen, as acme-job does.');
  if (tag && TAKEN_TAG.test(tag))
    throw new InvalidArgumentError(
      `<${tag}> is kept for LWC or HTML. Start it with a word of your own.`,
    );
  return { tag, component };
}

/** The flags that make `build` write something other than the installable app. */
export function addOutputFlags(command: Command): Command {
  return command
    .addOption(
      new Option('--ui-bundle <name>', 'write a UI bundle to deploy to an org')
        .argParser(parseBundleName)
        .conflicts(['singleFile', 'element', 'base']),
    )
    .addOption(
      new Option('--single-file', 'write one HTML file that opens from disk').conflicts([
        'element',
        'base',
      ]),
    )
    .addOption(
      new Option(
        '--element <components>',
        'write these as custom elements: job,acme-day=today',
      ).argParser((text, before: WantedElement[] = []) => [
        ...before,
        ...text.split(',').map(parseElement),
      ]),
    )
    .option('--sample-data', "put the project's sample data in the single file or the elements")
    .option('--data <file>', 'the same, with the records of this file')
    .hook('preAction', () => {
      const { sampleData, data, singleFile, element } = command.opts<BuildOptions>();
      if ((sampleData || data !== undefined) && !singleFile && !element) {
        const flag = sampleData ? '--sample-data' : '--data';
        command.error(
          `error: ${flag} needs --single-file or --element. Other builds get their data from an org.`,
        );
      }
    });
}
