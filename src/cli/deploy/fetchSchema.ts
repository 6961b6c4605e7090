import { buildClientSchema, getIntrospectionQuery, printSchema } from 'graphql';
import type { IntrospectionQuery } from 'graphql';
import { InputError } from '../../model/InputError.ts';
import { openTargetOrg } from '../targetOrg.ts';

interface Answer {
  data?: Partial<IntrospectionQuery>;
  errors?: { message: string }[];
}

/** An org's GraphQL schema as text, by introspection with the Salesforce CLI's login. */
export async function fetchSchema(root: string, name: string, apiVersion: string): Promise<string> {
  const org = await openTargetOrg({ root, app: { data: { apiVersion } } }, name);
  const response = await org.fetch(
    new Request(`http://localhost/services/data/v${apiVersion}/graphql`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', 'X-Chatter-Entity-Encoding': 'false' },
      body: JSON.stringify({ query: getIntrospectionQuery(), variables: {} }),
    }),
  );
  const isJson = response.ok && response.headers.get('Content-Type')?.includes('json');
  const { data, errors }: Answer = isJson ? ((await response.json()) as Answer) : {};
  if (data?.__schema)
    return `${printSchema(buildClientSchema({ __schema: data.__schema }, { assumeValid: true }))}\n`;
  const reason = errors?.[0]?.message ?? `It answered with status ${response.status}.`;
  throw new InputError(`The org gave no GraphQL schema. ${reason}`);
}
