import type { Fields } from '../../model/row.ts';
import type { ObjectSchema } from '../../model/schema.ts';
import { toBase64 } from '../base64.ts';

/** The field that holds a new case's token, if the object has one. Nothing can be read from it. */
export function newThreadToken({ threadTokenField }: ObjectSchema): Fields {
  if (!threadTokenField) return {};
  const secret = toBase64(crypto.getRandomValues(new Uint8Array(18)));
  return { [threadTokenField]: `thread::${secret.replaceAll('+', '-').replaceAll('/', '_')}::` };
}
