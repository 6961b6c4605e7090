import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { openLocalOrg } from '../../src/cli/localOrg.ts';
import { MAX_PRIMED_RECORDS } from '../../src/model/priming.ts';
import { readProject } from '../../src/project/readProject.ts';
import { FIELDS, OBJECT, reading } from './readings.js';

const tags = (values) =>
  Object.entries(values)
    .map(([name, value]) => `<${name}>${typeof value === 'object' ? tags(value) : value}</${name}>`)
    .join('');

/**
 * Writes a DX project of readings into `folder`, with the components of `bench/lwc`, and reads it.
 * `others` holds the custom fields of standard objects to prime as well.
 */
export function readingsProject(folder, others = {}) {
  const objects = Object.entries({ [OBJECT]: FIELDS, ...others });
  const rules = objects.map(([object]) => ({ object, limit: MAX_PRIMED_RECORDS }));
  const briefcases = [{ rules }];
  const nameField = { label: 'Name', type: 'Text' };
  const files = {
    'sfdx-project.json': JSON.stringify({ packageDirectories: [{ path: 'app' }] }),
    'outpost.config.js': `export default ${JSON.stringify({ briefcases })};`,
    [`app/objects/${OBJECT}/${OBJECT}.object-meta.xml`]: tags({
      CustomObject: { label: 'Reading', pluralLabel: 'Readings', nameField },
    }),
  };
  for (const [object, fields] of objects)
    for (const [fullName, field] of Object.entries(fields)) {
      files[`app/objects/${object}/fields/${fullName}.field-meta.xml`] = tags({
        CustomField: { fullName, ...field },
      });
    }
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  cpSync(path.join(import.meta.dirname, '../lwc'), path.join(folder, 'app/lwc'), {
    recursive: true,
  });
  return readProject(folder);
}

export const orgWithReadings = (project, count) =>
  openLocalOrg(project, undefined, {
    seed: Array.from({ length: count }, (_, index) => reading(index)),
  });
