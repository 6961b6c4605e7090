import type { ParserPlugin } from '@babel/parser';
import type { ClassMethod, ClassProperty, Expression, Node, Statement } from '@babel/types';
import type { SourceText } from './sources.ts';

export type Member = ClassMethod | ClassProperty;

export interface Wire {
  member: Member;
  /** The import that names the adapter. */
  adapter: Import | undefined;
  config: Node | undefined;
  line: number | undefined;
}

export interface Import {
  source: string;
  name: string;
}

export function keyOf(key: Node): string | undefined {
  if (key.type === 'Identifier') return key.name;
  return key.type === 'StringLiteral' || key.type === 'NumericLiteral' ? `${key.value}` : undefined;
}

/** Every node under `node`, itself included. */
export function nodesIn(node: unknown, found: Node[] = []): Node[] {
  if (typeof node !== 'object' || node === null) return found;
  if ('type' in node) found.push(node as Node);
  for (const [key, child] of Object.entries(node)) if (key !== 'loc') nodesIn(child, found);
  return found;
}

/** What is assigned to `this.name` anywhere under `root`. */
export function assignmentsTo(name: string, root: unknown): Node[] {
  return nodesIn(root).flatMap((node) =>
    node.type === 'AssignmentExpression' &&
    node.left.type === 'MemberExpression' &&
    node.left.object.type === 'ThisExpression' &&
    keyOf(node.left.property) === name
      ? [node.right]
      : [],
  );
}

export const isApi = ({ decorators }: Member): boolean =>
  decorators?.some(({ expression }) => keyOf(expression) === 'api') ?? false;

/** The imports, constants, class members and wires of one script. */
export class ComponentScript {
  readonly imports = new Map<string, Import>();
  readonly constants = new Map<string, Expression>();
  readonly members: Member[] = [];
  readonly wires: Wire[];
  readonly statements: Statement[];

  /** Undefined for a script that does not parse, which the compiler reports. */
  static async read({
    file,
    text,
  }: Pick<SourceText, 'file' | 'text'>): Promise<ComponentScript | undefined> {
    const { parse } = await import('@babel/parser');
    const plugins: ParserPlugin[] = ['decorators-legacy'];
    if (file.endsWith('.ts')) plugins.push('typescript');
    try {
      const options = { sourceType: 'module', attachComment: false, plugins } as const;
      return new ComponentScript(parse(text, options).program.body);
    } catch (error) {
      if (error instanceof SyntaxError) return undefined;
      throw error;
    }
  }

  private constructor(statements: Statement[]) {
    this.statements = statements;
    for (const statement of statements) this.declare(statement);
    this.wires = this.members.flatMap((member) =>
      (member.decorators ?? []).flatMap(({ expression, loc }) => {
        if (expression.type !== 'CallExpression' || keyOf(expression.callee) !== 'wire') return [];
        const [adapter, config] = expression.arguments;
        return {
          member,
          adapter: adapter && this.importOf(adapter),
          config,
          line: loc?.start.line,
        };
      }),
    );
  }

  importOf(node: Node): Import | undefined {
    return node.type === 'Identifier' ? this.imports.get(node.name) : undefined;
  }

  private declare(node: Node | null | undefined): void {
    switch (node?.type) {
      case 'ImportDeclaration':
        for (const each of node.specifiers) {
          const name = each.type === 'ImportSpecifier' ? keyOf(each.imported) : undefined;
          this.imports.set(each.local.name, { source: node.source.value, name: name ?? 'default' });
        }
        break;
      case 'VariableDeclaration':
        for (const { id, init } of node.kind === 'const' ? node.declarations : [])
          if (id.type === 'Identifier' && init) this.constants.set(id.name, init);
        break;
      case 'ExportDefaultDeclaration':
      case 'ExportNamedDeclaration':
        return this.declare(node.declaration);
      case 'ClassDeclaration':
        for (const member of node.body.body)
          if (member.type === 'ClassMethod' || member.type === 'ClassProperty')
            this.members.push(member);
    }
  }
}
