import type { Email } from 'postal-mime';
import { textOfHtml } from '../../model/content/markup.ts';
import type { RecordReader } from '../../query/source.ts';

/** A Lightning thread token, or the older Ref ID, which spells out the org's id and the case's. */
const TOKEN = /thread::[\w-]+::|ref:[_!]?(00D[a-zA-Z\d]+)\.[_!]?(500[a-zA-Z\d]+):ref/g;

/** A Ref ID leaves out some or all of the zeros after an id's first five characters. */
const shortId = (id: string) => id.slice(0, 5) + id.slice(5, 15).replace(/^0+/, '');

async function caseOfToken(
  org: RecordReader,
  [token, orgPart, casePart]: RegExpExecArray,
  tokenField: string | undefined,
): Promise<string | undefined> {
  const { rows } = await org.query({ objectApiName: 'Case' });
  if (!orgPart || !casePart)
    return rows.find((row) => tokenField && String(row[tokenField]).includes(token))?.Id;
  if (shortId(orgPart) !== shortId((await org.user()).orgId)) return undefined;
  return rows.find(({ Id }) => shortId(Id) === shortId(casePart))?.Id;
}

/** The nearest earlier message first. */
async function caseOfHeaders(org: RecordReader, { inReplyTo = '', references = '' }: Email) {
  const values = (`${references} ${inReplyTo}`.match(/<[^<>\s]+>/g) ?? []).reverse();
  const filter = { op: 'in', field: 'MessageIdentifier', values } as const;
  const { rows } = await org.query({ objectApiName: 'EmailMessage', filter });
  const earlier = values.flatMap((id) => rows.filter((row) => row.MessageIdentifier === id));
  return earlier.find(({ ParentId }) => ParentId)?.ParentId as string | undefined;
}

/** The id of the case that a message continues: by its subject, its body, then its headers. */
export async function findThread(
  org: RecordReader,
  email: Email,
  tokenField: string | undefined,
): Promise<string | undefined> {
  // A mail app may put tags inside a long word, and an org may put a token where nobody sees it.
  const text = [email.subject, email.text, textOfHtml(email.html ?? ''), email.html].join('\n');
  for (const match of new Map([...text.matchAll(TOKEN)].map((each) => [each[0], each])).values()) {
    const id = await caseOfToken(org, match, tokenField);
    if (id) return id;
  }
  return caseOfHeaders(org, email);
}
