import type { Outcome } from '../../engine/types.ts';
import { messageOf } from '../../model/errors.ts';
import type { GraphQLErrorEntry, GraphQLResult } from '../../query/graphql/execute.ts';
import { FIELD_NOT_AVAILABLE } from '../../query/graphql/protocol.ts';
import type { RecordReader } from '../../query/source.ts';
import { lazily } from '../../sync/lazily.ts';
import { deepFreeze } from './wire.ts';

/** What `gql` gives. It is parsed when it runs, so a mistake in it arrives in `errors`. */
export interface GraphQLDocument {
  readonly source: string;
  toString(): string;
}

export interface GraphQLConfig {
  query: GraphQLDocument;
  variables?: Record<string, unknown> | null;
  operationName?: string | null;
}

export interface GraphQLValue {
  data: GraphQLResult['data'] | undefined;
  errors: GraphQLErrorEntry[] | undefined;
}

/** Each value is put in as GraphQL text, and may be another document, such as a fragment. */
export function gql(literals: readonly string[] | string, ...values: unknown[]): GraphQLDocument {
  const source = typeof literals === 'string' ? literals : String.raw({ raw: literals }, ...values);
  return Object.freeze({ source, toString: () => source });
}

const loadExecutor = lazily('GraphQL', () => import('../../query/graphql/execute.ts'));

export async function runGraphQL(
  reader: RecordReader,
  { query, variables, operationName }: GraphQLConfig,
): Promise<GraphQLResult> {
  if (typeof query?.source !== 'string') {
    throw new TypeError('The query must be made with gql, as in gql`query { uiapi { ... } }`.');
  }
  const { executeGraphQL } = await loadExecutor();
  return executeGraphQL(reader, { query: query.source, variables, operationName });
}

/** A component that sees `data` reads into it without checks, so a failed read gives none. */
export function presentGraphQL(outcome: Outcome<GraphQLResult> | undefined): GraphQLValue {
  if (!outcome) return { data: undefined, errors: undefined };
  if (!outcome.ok) {
    const error: GraphQLErrorEntry = {
      message: messageOf(outcome.error),
      locations: [],
      paths: [],
      extensions: { ErrorType: 'DataFetchingException' },
    };
    return { data: undefined, errors: deepFreeze([error]) };
  }
  const { data, errors } = outcome.data;
  const isWhole = errors.every(({ extensions }) => extensions.errorCode === FIELD_NOT_AVAILABLE);
  return { data: isWhole ? data : undefined, errors: errors.length > 0 ? errors : undefined };
}
