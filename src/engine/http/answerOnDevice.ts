import { handleRequest } from '../../api/handleRequest.ts';
import { ApiError } from '../../model/errors.ts';
import type { GraphQLResult } from '../../query/graphql/execute.ts';
import type { RecordSource } from '../../query/source.ts';
import { isTransient, unavailable } from '../../sync/failures.ts';

export interface DeviceAnswer {
  response: Response;
  /** The device refused what an org may well accept, and has changed nothing. */
  leavesToOrg: boolean;
}

/** A 503 says that the org has been asked already. */
async function isRefusal(request: Request, response: Response): Promise<boolean> {
  if (!response.ok) return response.status !== 503;
  if (!new URL(request.url).pathname.endsWith('/graphql')) return false;
  const { errors } = (await response.clone().json()) as GraphQLResult;
  return errors.some(({ extensions }) => extensions.status !== 503);
}

/** Answers from the store and its drafts, and tells whether that answer is the last word. */
export async function answerOnDevice(
  source: RecordSource,
  request: Request,
): Promise<DeviceAnswer> {
  /** A save has been judged, or a record is known to be gone, perhaps by a draft. */
  let hasRuled = false;
  /** The org has objects that the UI API does not serve, and that can have no drafts. */
  let metStrangeObject = false;

  async function requireKnown(described: Promise<unknown>): Promise<void> {
    try {
      await described;
    } catch (error) {
      metStrangeObject ||= error instanceof ApiError && !isTransient(error);
      throw error;
    }
  }

  /** A caller that has given up takes its save to have failed, and may well make it again. */
  function beginSave(): void {
    hasRuled = true;
    if (request.signal.aborted) throw unavailable('The request was aborted before it was saved.');
  }

  const watched: RecordSource = {
    ...source,
    async rows(objectApiName, ids) {
      const rows = await source.rows(objectApiName, ids);
      hasRuled ||= rows.includes(undefined);
      return rows;
    },
    async write(writes) {
      for (const write of writes) {
        if (write.kind === 'create') await requireKnown(source.objectInfo(write.objectApiName));
        else if (!write.id.startsWith('@')) await requireKnown(source.objectOfId(write.id));
      }
      beginSave();
      return source.write(writes);
    },
    async saveFile(file) {
      beginSave();
      return source.saveFile(file);
    },
    apex(call) {
      hasRuled = true;
      return source.apex(call);
    },
  };
  const response = await handleRequest(watched, request);
  const leavesToOrg = !hasRuled && (metStrangeObject || (await isRefusal(request, response)));
  return { response, leavesToOrg };
}
