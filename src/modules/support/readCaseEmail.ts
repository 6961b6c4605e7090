import { encodeText } from '../../links/query.ts';
import { apiError, notFound } from '../../model/errors.ts';
import { isDraftId } from '../../model/ids.ts';
import type { Row } from '../../model/row.ts';
import type { RecordReader } from '../../query/source.ts';
import { runtime } from './runtime.ts';

export interface CaseEmailOptions {
  recordId: string;
  /** By default, the case's own. */
  subject?: string;
  body?: string;
}

export interface CaseEmail {
  /** A `mailto:` link. */
  url: string;
  address: string;
  /** The mail carries no token, so the org cannot tell which case it is about. */
  opensNewCase: boolean;
  /** Says so, and why. */
  notice: string | null;
}

function noticeFor({ Id }: Row): string {
  const reason = isDraftId(Id)
    ? 'has not reached the org yet'
    : 'has no thread token on this device';
  return `This case ${reason}, so the email will open a new case.`;
}

export async function readCaseEmail(
  reader: RecordReader,
  options: CaseEmailOptions,
): Promise<CaseEmail> {
  const { caseEmail } = runtime().app;
  if (!caseEmail)
    throw apiError(400, 'NOT_CONFIGURED', 'Case email needs "caseEmail" in outpost.config.js.');
  const { recordId, body = '' } = options;
  const objectApiName = await reader.objectOfId(recordId);
  if (objectApiName !== 'Case')
    throw apiError(
      400,
      'INVALID_ID_FIELD',
      `${recordId} is a record of ${objectApiName}, not a case.`,
    );
  const [row] = await reader.rows(objectApiName, [recordId]);
  if (!row)
    throw notFound(`The case ${recordId} has been deleted, or you do not have access to it.`);

  // A draft that is a clone has the token of the case that it was copied from.
  const token = isDraftId(row.Id) ? '' : String(row[caseEmail.tokenField] ?? '').trim();
  const inSubject = !token || token.startsWith('[') ? token : `[ ${token} ]`;
  const subject = `${options.subject ?? row.Subject ?? ''} ${inSubject}`
    .replace(/\s+/g, ' ')
    .trim();
  const text = (token ? `${body ?? ''}\n\n${token}` : (body ?? '')).replace(/\r\n?|\n/g, '\r\n');
  const { address } = caseEmail;
  const to = encodeText(address).replace('%40', '@');
  return {
    url: `mailto:${to}?subject=${encodeText(subject)}&body=${encodeText(text)}`,
    address,
    opensNewCase: !token,
    notice: token ? null : noticeFor(row),
  };
}
