import { hasKeyOrId, type CmsDocument } from '../../model/content/cms.ts';
import { apiError, notFound } from '../../model/errors.ts';
import { sameName } from '../../model/fieldLookup.ts';
import { olderTypeOf, termsOf, withContentNodes } from './contentNodes.ts';
import { orgPathOf, type DeliveryRequest } from './deliveryRequest.ts';

const USUAL_PAGE_SIZE = 25;
const MAX_PAGE_SIZE = 250;
export const MAX_PAGE_SIZE_WITH_BODIES = 25;

const illegal = (message: string) => apiError(400, 'ILLEGAL_QUERY_PARAMETER_VALUE', message);

const listIn = (parameters: URLSearchParams, name: string): string[] =>
  parameters.getAll(name).flatMap((value) => value.split(',').flatMap((each) => each.trim() || []));

function wholeNumber(text: string, name: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
  throw illegal(`${name} is "${text}". Give a whole number, ${range}.`);
}

function timeIn(parameters: URLSearchParams, names: string[]): number | undefined {
  const name = names.find((each) => parameters.get(each));
  const time = name && Date.parse(parameters.get(name) ?? '');
  if (Number.isNaN(time)) throw illegal(`${name} is not a date in ISO 8601 form.`);
  return typeof time === 'number' ? time : undefined;
}

/** The content type that a list is limited to, in either form's spelling. */
export const typeAskedIn = ({ searchParams }: URL): string | null =>
  searchParams.get('contentTypeFQN') ?? searchParams.get('managedContentType');

export const isType = (fullName: string, asked: string): boolean =>
  sameName(fullName, asked) || sameName(olderTypeOf(fullName).type, asked);

function matching(documents: readonly CmsDocument[], url: URL): CmsDocument[] {
  const parameters = url.searchParams;
  const keys = ['contentKeys', 'managedContentIds'].flatMap((name) => listIn(parameters, name));
  const topics = listIn(parameters, 'topics');
  const type = typeAskedIn(url);
  const from = timeIn(parameters, ['publishStartDate', 'startDate']) ?? -Infinity;
  const to = timeIn(parameters, ['publishEndDate', 'endDate']) ?? Infinity;
  const hasTopic = (term: string) => topics.some((topic) => sameName(topic, term));
  return documents.filter((document) => {
    const published = Date.parse(document.publishedDate);
    return (
      (keys.length === 0 || keys.some((key) => hasKeyOrId(document, key))) &&
      (!type || isType(document.contentType.fullyQualifiedName, type)) &&
      (topics.length === 0 || termsOf(document).some(hasTopic)) &&
      !(published < from || published > to)
    );
  });
}

function pageOf(documents: CmsDocument[], url: URL, most: number) {
  const parameters = url.searchParams;
  const page = wholeNumber(parameters.get('page') ?? '0', 'page', 0, Infinity);
  const size = wholeNumber(parameters.get('pageSize') ?? `${USUAL_PAGE_SIZE}`, 'pageSize', 1, most);
  function urlOf(number: number): string {
    const other = new URL(url);
    other.searchParams.set('page', String(number));
    return orgPathOf(other);
  }
  return {
    shown: documents.slice(page * size, (page + 1) * size),
    currentPageUrl: urlOf(page),
    nextPageUrl: (page + 1) * size < documents.length ? urlOf(page + 1) : null,
    previousPageUrl: page > 0 ? urlOf(page - 1) : null,
  };
}

/** The body of the answer, from a channel's documents in the language that was asked for. */
export function deliver(documents: readonly CmsDocument[], request: DeliveryRequest): object {
  const { url } = request;
  if (request.kind === 'item') {
    const found = documents.find((document) => hasKeyOrId(document, request.keyOrId));
    if (found) return found;
    throw notFound(
      `The CMS channel ${request.ownerId} has no published content ${request.keyOrId}.`,
    );
  }
  const matches = matching(documents, url);
  if (request.kind === 'nodes') {
    const { shown, currentPageUrl, nextPageUrl } = pageOf(matches, url, MAX_PAGE_SIZE);
    const items = shown.map(withContentNodes);
    return { currentPageUrl, items, nextPageUrl, total: items.length };
  }
  const withBodies = url.searchParams.get('includeContentBody') === 'true';
  const most = withBodies ? MAX_PAGE_SIZE_WITH_BODIES : MAX_PAGE_SIZE;
  const { shown, ...urls } = pageOf(matches, url, most);
  const contents = shown.map(({ contentBody, ...summary }) =>
    withBodies ? { ...summary, contentBody } : summary,
  );
  return { contents, ...urls, references: {} };
}
