import type { Node } from '@babel/types';
import { keyOf, nodesIn } from './ComponentScript.ts';

const BLOCK = /^(Block|Switch|For|ForIn|ForOf)Statement$/;

interface Declaration {
  name: string | undefined;
  /** Undefined at the top of the file. */
  scope: Node | undefined;
  /** Only a constant has one. */
  value?: Node;
}

/** With no `outer`, the whole file. */
export const holds = (outer: Node | undefined, { start }: Node): boolean =>
  !outer || (Number(outer.start) <= Number(start) && Number(start) < Number(outer.end));

/** A pattern's keys count too, which can only hide a fault. */
const declared = (pattern: unknown, scope: Node | undefined): Declaration[] =>
  nodesIn(pattern).map((node) => ({ name: keyOf(node), scope }));

/** Which declaration each name in a script means. */
export class Scopes {
  private readonly blocks: Node[];
  private readonly functions: Node[];
  /** Those of an inner scope come later. */
  private readonly declarations: Declaration[];

  /** `nodes` has each node before those in it. */
  constructor(nodes: Node[]) {
    this.blocks = nodes.filter(({ type }) => BLOCK.test(type));
    this.functions = nodes.filter((node) => 'params' in node);
    this.declarations = nodes
      .flatMap((node) => this.declarationsOf(node))
      .sort((a, b) => (a.scope?.start ?? -1) - (b.scope?.start ?? -1));
  }

  blockOf(node: Node): Node | undefined {
    return this.blocks.findLast((block) => holds(block, node));
  }

  /** Undefined for an import and for a global. */
  declarationOf(use: Node): Declaration | undefined {
    const used = keyOf(use);
    return this.declarations.findLast(({ name, scope }) => name === used && holds(scope, use));
  }

  private declarationsOf(node: Node): Declaration[] {
    if (node.type === 'CatchClause') return declared(node.param, node);
    if ('params' in node) return declared(node.params, node);
    if (node.type !== 'VariableDeclaration') return [];
    const scope =
      node.kind === 'var'
        ? this.functions.findLast((each) => holds(each, node))
        : this.blockOf(node);
    return node.declarations.flatMap(({ id, init }) =>
      node.kind === 'const' && id.type === 'Identifier' && init
        ? { name: id.name, scope, value: init }
        : declared(id, scope),
    );
  }
}
