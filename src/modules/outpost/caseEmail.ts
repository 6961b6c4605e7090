import { readCaseEmail, type CaseEmail, type CaseEmailOptions } from '../support/readCaseEmail.ts';
import { runtime } from '../support/runtime.ts';
import { callEngine, createWire } from '../support/wire.ts';

/** The link that writes to support about a case. It changes once the org has issued a token. */
export const getCaseEmail = createWire(readCaseEmail, { required: ['recordId'] });

/** Opens that link in the mail app. */
export async function emailCase(options: CaseEmailOptions): Promise<CaseEmail> {
  const email = await callEngine((source) => readCaseEmail(source, options));
  await runtime().router.open(email.url);
  return email;
}
