import type { Node, TemplateLiteral } from '@babel/types';
import type { Script } from './Script.ts';

const GRAPHQL_MODULE = /^lightning\/(graphql|uiGraphQLApi)$/;
const STRINGS_AND_COMMENTS = /"(?:\\.|[^"\\\n])*"|#.*\n/g;

/** A GraphQL document, put together from the constants that it includes. */
interface QueryText {
  /** A value in quotes that is filled in at run time stands as `$`, as a variable starts. */
  text: string;
  /** The script's line for each line of the text. */
  lines: number[];
}

function templateOf(script: Script, node: Node): TemplateLiteral | undefined {
  if (node.type !== 'TaggedTemplateExpression') return undefined;
  const { name, source = '' } = script.parsed.importOf(node.tag) ?? {};
  return name === 'gql' && GRAPHQL_MODULE.test(source) ? node.quasi : undefined;
}

function add(query: QueryText, text: string, line: number): void {
  query.text += text;
  for (let count = 1; count < text.split('\n').length; count++) query.lines.push(line + count);
}

/** False if part of the document's structure is known only at run time. */
function addValue(query: QueryText, script: Script, node: Node, within: Node[]): boolean {
  const value = script.valueOf(node);
  const template = value.type === 'TemplateLiteral' ? value : templateOf(script, value);
  if (value.type === 'StringLiteral' || value.type === 'NumericLiteral') {
    add(query, String(value.value), script.placeOf(value).line);
    return true;
  }
  if (template && !within.includes(value)) {
    return template.quasis.every((part, index) => {
      add(query, part.value.cooked ?? '', script.placeOf(part).line);
      const inner = template.expressions[index];
      return !inner || addValue(query, script, inner, [...within, value]);
    });
  }
  query.text += '$';
  return query.text.replace(STRINGS_AND_COMMENTS, '').includes('"');
}

/** The script's `gql` documents, but for those whose structure it builds at run time. */
export function queryTexts(script: Script): QueryText[] {
  return script.nodes.flatMap((node) => {
    if (!templateOf(script, node)) return [];
    const query = { text: '', lines: [script.placeOf(node).line] };
    return addValue(query, script, node, []) ? query : [];
  });
}
