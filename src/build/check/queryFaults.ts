// The executor refuses a request at its first fault. To find the others, the part at fault is taken
// out of the text, with its line breaks left in, and the rest is run again.
import {
  BREAK,
  GraphQLError,
  Kind,
  parse,
  TokenKind,
  visit,
  type ASTNode,
  type DocumentNode,
  type SelectionNode,
  type Token,
} from 'graphql';
import {
  executeGraphQL,
  type GraphQLErrorEntry,
  type GraphQLRequest,
} from '../../query/graphql/execute.ts';
import type { RecordSource } from '../../query/source.ts';

/** Without these, the rest of a selection means the same. */
const LIST_ARGUMENTS = ['where', 'orderBy', 'first', 'after', 'scope', 'upperBound'];
/** What an aggregate may select depends on its grouping. */
const OPEN_GROUPING = /\bgroupBy\b[^)]*\$/;
/** Any type has it, so it keeps braces from being left empty. */
const STAND_IN = '__typename';

export interface QueryFault {
  message: string;
  /** In the document. */
  line: number;
  /** It may come from an argument that is not known before run time. */
  hasOpenArguments: boolean;
}

const spanOf = ({ loc }: ASTNode): [number, number] => [loc?.start ?? 0, loc?.end ?? 0];

const replaced = (text: string, [start, end]: [number, number], standIn = '') =>
  text.slice(0, start) + standIn + text.slice(start, end).replace(/./g, ' ') + text.slice(end);

/** Makes the document run with null for each variable, and with every part included. */
function loosened(text: string, document: DocumentNode): string {
  let loose = text;
  visit(document, {
    NonNullType(node) {
      const [, end] = spanOf(node);
      loose = replaced(loose, [end - 1, end]);
    },
    Directive(node) {
      if (/^(include|skip)$/.test(node.name.value)) loose = replaced(loose, spanOf(node));
    },
  });
  return loose;
}

/** The innermost field or fragment at an error's location. */
function selectionAt(text: string, { locations: [at] }: GraphQLErrorEntry) {
  const selections: SelectionNode[] = [];
  let found: SelectionNode | undefined;
  const isSelection = (node: ASTNode) =>
    node.kind === Kind.FIELD ||
    node.kind === Kind.FRAGMENT_SPREAD ||
    node.kind === Kind.INLINE_FRAGMENT;
  visit(parse(text), {
    enter(node) {
      if (isSelection(node)) selections.push(node);
      const token = node.loc?.startToken;
      if (token?.line !== at?.line || token?.column !== at?.column) return undefined;
      found = selections.at(-1);
      return isSelection(node) ? BREAK : undefined;
    },
    leave: (node) => void (isSelection(node) && selections.pop()),
  });
  return found;
}

function argumentsOf(text: string, selection: SelectionNode | undefined) {
  const all = (selection?.kind === Kind.FIELD && selection.arguments) || [];
  const [first, last] = [all[0]?.loc?.startToken.prev, all.at(-1)?.loc?.endToken.next];
  if (!first || !last) return undefined;
  // Only comments can stand between the arguments and their parentheses.
  const span: [number, number] = [parenthesis(first, 'prev').start, parenthesis(last, 'next').end];
  return {
    span,
    areOpen: text.slice(...span).includes('$'),
    canGo: all.every(({ name }) => LIST_ARGUMENTS.includes(name.value)),
  };
}

function parenthesis(token: Token, way: 'prev' | 'next'): Token {
  const further = token.kind === TokenKind.COMMENT && token[way];
  return further ? parenthesis(further, way) : token;
}

async function faultsOfOperation(
  source: RecordSource,
  request: GraphQLRequest,
): Promise<QueryFault[]> {
  const { query } = request;
  const { errors } = await executeGraphQL(source, request);
  const error = errors.find(({ extensions }) => extensions.ErrorType !== 'DataFetchingException');
  if (!error) return [];
  const selection = selectionAt(query, error);
  const given = argumentsOf(query, selection);
  const fault = {
    message: error.message,
    line: error.locations[0]?.line ?? 1,
    hasOpenArguments: OPEN_GROUPING.test(query) || (given?.areOpen ?? false),
  };
  if (!selection || query.startsWith(STAND_IN, selection.loc?.start)) return [fault];
  const rest = given?.canGo
    ? replaced(query, given.span)
    : replaced(query, spanOf(selection), STAND_IN);
  return [fault, ...(await faultsOfOperation(source, { ...request, query: rest }))];
}

/** Every fault that the executor finds in a document's operations, on an org with no records. */
export async function queryFaults(source: RecordSource, text: string): Promise<QueryFault[]> {
  let document: DocumentNode;
  try {
    document = parse(text);
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    const message = `${error.message} Correct the query here.`;
    return [{ message, line: error.locations?.[0]?.line ?? 1, hasOpenArguments: false }];
  }
  const query = loosened(text, document);
  const faults: QueryFault[] = [];
  for (const node of document.definitions) {
    if (node.kind !== Kind.OPERATION_DEFINITION) continue;
    const names = (node.variableDefinitions ?? []).map(({ variable }) => variable.name.value);
    const variables = Object.fromEntries(names.map((name) => [name, null]));
    faults.push(
      ...(await faultsOfOperation(source, { query, variables, operationName: node.name?.value })),
    );
  }
  return faults;
}
