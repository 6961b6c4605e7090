import { errorResponse } from '../../api/http/respond.ts';
import { coerceValue, isRefusal } from '../../model/coerceValue.ts';
import { linesOfHtml } from '../../model/content/markup.ts';
import { apiError } from '../../model/errors.ts';
import { sameName } from '../../model/fieldLookup.ts';
import type { FieldInfo } from '../../model/objectInfo.ts';
import type { Write } from '../../model/row.ts';
import type { RecordSource } from '../../query/source.ts';
import { toBase64 } from '../base64.ts';
import { findThread } from './findThread.ts';
import { mailboxesIn, readMessage, type Message } from './readMessage.ts';
import type { RoutingAddress } from './RoutingAddress.ts';

interface Inbox {
  org: RecordSource;
  addresses: readonly RoutingAddress[];
  tokenField: string | undefined;
}

function routeOf({ addresses }: Inbox, { to = [], cc = [], bcc = [], headers }: Message) {
  const named = mailboxesIn([...to, ...cc, ...bcc]).map(({ address }) => address);
  // Each mailbox that forwards a message adds one.
  const delivered = headers.filter(({ key }) => key === 'delivered-to');
  const recipients = [...named, ...delivered.map(({ value }) => value.replace(/^.*<|>.*$/g, ''))];
  const [route] = recipients.flatMap((each) =>
    addresses.filter(({ address }) => sameName(address, each)),
  );
  if (route) return route;
  const known = addresses.map(({ address }) => address).join(', ');
  const fix = known ? `Send it to ${known}.` : 'Add one to settings/Case.settings-meta.xml.';
  const problem = `The message is for ${recipients.join(', ') || 'nobody'}, which is no routing address of the local org. ${fix}`;
  throw apiError(400, 'UNKNOWN_ROUTING_ADDRESS', problem);
}

/** Text is cut to its field's length, and an address or a date that it refuses is left out. */
function fitted(field: FieldInfo | undefined, value: unknown): unknown {
  if (!field || typeof value !== 'string' || field.reference) return value;
  if (field.dataType === 'Email' || field.dataType === 'DateTime')
    return isRefusal(coerceValue(field, value)) ? undefined : value;
  return field.length ? value.slice(0, field.length).replace(/[\ud800-\udbff]$/, '') : value;
}

/** As in an org, a value that does not fit costs nobody their message. */
async function creation(
  org: RecordSource,
  objectApiName: string,
  given: Record<string, unknown>,
): Promise<Write> {
  const info = await org.objectInfo(objectApiName);
  const fields = Object.entries(given)
    .map(([name, value]) => [name, fitted(info.fields[name], value)] as const)
    .filter(([, value]) => value !== undefined);
  return { kind: 'create', objectApiName, ref: objectApiName, fields: Object.fromEntries(fields) };
}

const textOf = ({ text, html = '' }: Message) => text ?? linesOfHtml(html).join('\n');

async function newCase(org: RecordSource, message: Message, route: RoutingAddress) {
  const { sender } = message;
  const filter = { op: 'eq', field: 'Email', value: sender.address } as const;
  const { rows } = await org.query({ objectApiName: 'Contact', filter, limit: 2 });
  const contact = rows.length === 1 ? rows[0] : undefined;
  return creation(org, 'Case', {
    Subject: message.subject,
    Description: textOf(message),
    Origin: route.origin ?? 'Email',
    Priority: route.priority,
    SuppliedName: sender.name,
    SuppliedEmail: sender.address,
    ContactId: contact?.Id,
    AccountId: contact?.AccountId,
  });
}

function newEmailMessage(org: RecordSource, message: Message, caseId: string) {
  const list = (addresses: Message['to']) =>
    mailboxesIn(addresses)
      .map(({ address }) => address)
      .join('; ');
  const sentAt = Date.parse(message.date ?? '');
  return creation(org, 'EmailMessage', {
    ParentId: caseId,
    Subject: message.subject,
    FromName: message.sender.name,
    FromAddress: message.sender.address,
    ToAddress: list(message.to),
    CcAddress: list(message.cc),
    TextBody: textOf(message),
    HtmlBody: message.html,
    MessageIdentifier: message.messageId,
    MessageDate: (Number.isNaN(sentAt) ? org.now() : new Date(sentAt)).toISOString(),
    Incoming: true,
    HasAttachment: message.files.length > 0,
  });
}

async function deliver(inbox: Inbox, message: Message) {
  const { org } = inbox;
  const route = routeOf(inbox, message);
  const thread = await findThread(org, message, inbox.tokenField);
  // A file of the org's cannot be empty.
  const files = message.files.filter(({ bytes }) => bytes.length > 0);
  const writes = await Promise.all([
    ...(thread ? [] : [newCase(org, message, route)]),
    newEmailMessage(org, message, thread ?? '@{Case}'),
    ...files.map(({ name, bytes }) =>
      creation(org, 'ContentVersion', {
        Title: name,
        PathOnClient: name,
        VersionData: toBase64(bytes),
        FirstPublishLocationId: '@{EmailMessage}',
      }),
    ),
  ]);
  const ids = await org.write(writes);
  const [caseId, emailMessageId] = thread ? [thread, ...ids] : ids;
  return { caseId, emailMessageId, isNewCase: !thread };
}

export const isForInbox = ({ url }: Request): boolean =>
  new URL(url).pathname.endsWith('/services/outpost/email');

/** Takes a raw message as Email-to-Case does. All of it is saved, or none. */
export async function receiveEmail(inbox: Inbox, request: Request): Promise<Response> {
  try {
    if (request.method !== 'POST') throw apiError(405, 'METHOD_NOT_ALLOWED', 'POST a raw message.');
    // Another site's page cannot send this type without the server's consent.
    if (!/^message\/rfc822\b/i.test(request.headers.get('Content-Type') ?? ''))
      throw apiError(415, 'UNSUPPORTED_MEDIA_TYPE', 'Send the message as message/rfc822.');
    return Response.json(await deliver(inbox, await readMessage(request)), { status: 201 });
  } catch (error) {
    return errorResponse(error);
  }
}
