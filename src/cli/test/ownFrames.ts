import path from 'node:path';
import { unescape } from 'node:querystring';
import type { Reporter } from '@web/test-runner';
import { isFile } from '../../build/files.ts';
import { isInside } from '../../build/packagePaths.ts';
import { resultsOf } from './results.ts';

const PLACE = /^\s*at (?:async )?(?:.*? \()?(.+):\d+:\d+\)?$/;

/** Goes before other reporters, and cuts each stack down to the project's own files. */
export function ownFrames(root: string): Reporter {
  function isOwn(frame: string): boolean {
    const file = path.resolve(PLACE.exec(frame)?.[1] ?? '');
    return (
      isInside(root, file) && !file.slice(root.length).includes('node_modules') && isFile(file)
    );
  }
  return {
    reportTestFileResults({ sessionsForTestFile }) {
      for (const { error } of sessionsForTestFile.flatMap(resultsOf)) {
        // A source map writes a file's name as a URL.
        const own = error?.stack
          ?.split('\n')
          .map((frame) => unescape(frame))
          .filter(isOwn);
        if (error && own?.length) error.stack = own.join('\n');
      }
    },
  };
}
