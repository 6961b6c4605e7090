import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { TransformOptions } from '@lwc/compiler';
import { transform, type TransformFailure } from 'esbuild';
import { InputError } from '../model/InputError.ts';
import { cached } from './compileCache.ts';

export interface Source {
  /** As errors name it. */
  file: string;
  text: string;
  /** Absent for a script that is no part of a component. */
  options?: TransformOptions;
  /** A package's script is known to be valid, so one with no component class skips the compiler. */
  trusted: boolean;
  /** Ends a script with an inline source map, which continues one that `text` ends with. */
  sourceMap?: boolean;
}

const MAY_HOLD_COMPONENT = /\bextends\b|@(api|track|wire)\b/;

async function stripTypes({ file, text, sourceMap }: Source): Promise<string> {
  const map = sourceMap ? { sourcemap: 'inline' as const, sourcefile: path.basename(file) } : {};
  try {
    // Imports stay as written, so that a decorator's import is still there for the LWC compiler.
    return (await transform(text, { loader: 'ts', target: 'esnext', charset: 'utf8', ...map }))
      .code;
  } catch (error) {
    const first = (error as Partial<TransformFailure>).errors?.[0];
    if (!first) throw error;
    const { line, column = 0 } = first.location ?? {};
    throw new InputError(first.text, { file, line, column: column + 1 }, { cause: error });
  }
}

const plainText = (error: Error) => stripVTControlCharacters(error.message);

/** The compiler's message without the file's name, colours and code frame that Babel adds. */
function causeOf(error: Error, file: string): string {
  const [first = ''] = plainText(error).split('\n');
  const name = path.basename(file).replace(/[^\w]/g, '\\$&');
  return first
    .replace(new RegExp(`(?<=^|: )(?:\\w:)?[^:]*${name}(:\\d+:\\d+)?: `), '')
    .replace(/ \(\d+:\d+\)$/, '');
}

/** Stripping types moves lines, so a line of the stripped text is found again by its words. */
function lineInSource(source: string, compiled: string, line: number): number | undefined {
  if (source === compiled) return line;
  const words = compiled.split('\n')[line - 1]?.match(/\w+/g) ?? [];
  const matches = source.split('\n').map((text) => words.filter((w) => text.includes(w)).length);
  return words.length ? matches.indexOf(Math.max(...matches)) + 1 : undefined;
}

async function compileWithLwc(source: Source, text: string, options: TransformOptions) {
  const { transformSync } = await import('@lwc/compiler');
  try {
    const map = source.sourceMap ? { outputConfig: { sourcemap: 'inline' as const } } : {};
    return transformSync(text, path.basename(source.file), { ...options, ...map }).code;
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const { location } = error as { location?: { line?: number } };
    // Some of Babel's errors give their line only in a code frame.
    const found = location?.line ?? Number(/^> *(\d+) \|/m.exec(plainText(error))?.[1]);
    const line = found ? lineInSource(source.text, text, found) : undefined;
    throw new InputError(
      causeOf(error, source.file),
      { file: source.file, line },
      { cause: error },
    );
  }
}

/** One script, template or stylesheet as a JavaScript module. */
export async function compile(source: Source, cacheFolder: string): Promise<string> {
  const { file, options, trusted } = source;
  const isScript = /\.[cm]?[jt]s$/.test(file);
  const isTyped = /\.[cm]?ts$/.test(file);
  const needsLwc = (text: string) => !isScript || !trusted || MAY_HOLD_COMPONENT.test(text);
  if (!isTyped && !(options && needsLwc(source.text))) return source.text;
  const inputs = [path.basename(file), options, trusted, source.text];
  return cached(cacheFolder, source.sourceMap ? [...inputs, 'mapped'] : inputs, async () => {
    const text = isTyped ? await stripTypes(source) : source.text;
    return options && needsLwc(text) ? compileWithLwc(source, text, options) : text;
  });
}
