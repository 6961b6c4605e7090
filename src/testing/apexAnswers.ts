import { apexClasses, apexHandlers } from 'outpost:test/project';
import type { MountOptions } from '../../types/testing.d.ts';
import { sameName } from '../model/fieldLookup.ts';
import { messageOf } from '../model/errors.ts';
import { readApexClass } from '../org/apex/readApexClass.ts';
import type { ApexHandler, ApexHandlers } from '../org/apex/handlers.ts';
import { checkChoice } from './checkOptions.ts';
import { withIds } from './seed.ts';

/** Undefined for a class that the project lacks, though its org may have it. */
function methodsOf(className: string): string[] | undefined {
  const source = apexClasses.find(({ name }) => sameName(name, className))?.source;
  return source === undefined ? undefined : readApexClass(source).methods.map(({ name }) => name);
}

/** A misspelt answer would leave the real method running. */
function checkMethod(className: string, method: string): void {
  const methods = methodsOf(className);
  if (methods && !methods.some((each) => sameName(each, method)))
    checkChoice(`${className} has no method`, method, methods);
}

/** A handler file may need Node. That fails the calls of its class, and no other test. */
function unloaded(className: string, cause: unknown): Record<string, ApexHandler> {
  function refuse(): never {
    const fix = 'Give the answer under "apex" in mount().';
    throw new Error(
      `The handlers of ${className} do not load in a browser. ${fix} ${messageOf(cause)}`,
    );
  }
  return Object.fromEntries((methodsOf(className) ?? []).map((name) => [name, refuse]));
}

export async function projectHandlers(): Promise<ApexHandlers> {
  const loads = apexHandlers.map(
    async ([name, load]) => [name, await load().catch((cause) => unloaded(name, cause))] as const,
  );
  return Object.fromEntries(await Promise.all(loads));
}

/** The project's handlers, with a test's own answers before them. */
export function withAnswers(
  handlers: ApexHandlers,
  answers: MountOptions['apex'] = {},
  ids: Map<string, string>,
): ApexHandlers {
  const classes = new Map(Object.entries(handlers));
  for (const [name, answer] of Object.entries(answers)) {
    const [, given, method] = /^(.+)\.(\w+)$/.exec(name) ?? [];
    if (!given || !method) throw new TypeError(`Write the Apex answer "${name}" as Class.method.`);
    checkMethod(given, method);
    const className = [...classes.keys()].find((each) => sameName(each, given)) ?? given;
    const handler: ApexHandler = typeof answer === 'function' ? answer : () => withIds(answer, ids);
    const others = Object.entries(classes.get(className) ?? {}).filter(
      ([each]) => !sameName(each, method),
    );
    classes.set(className, Object.fromEntries([[method, handler], ...others]));
  }
  return Object.fromEntries(classes);
}
