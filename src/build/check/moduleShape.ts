import type { Node, Statement } from '@babel/types';
import { keyOf, nodesIn } from '../analysis/ComponentScript.ts';

export interface ModuleImport {
  specifier: string;
  /** The exports that it asks for by name. */
  names: string[];
}

function namesAskedBy(node: Node): string[] {
  if (node.type === 'ImportDefaultSpecifier') return ['default'];
  if (node.type === 'ImportSpecifier') return [keyOf(node.imported) ?? ''];
  return node.type === 'ExportSpecifier' ? [node.local.name] : [];
}

function importAt(node: Node): ModuleImport | undefined {
  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportNamedDeclaration':
      return node.source
        ? { specifier: node.source.value, names: node.specifiers.flatMap(namesAskedBy) }
        : undefined;
    case 'ExportAllDeclaration':
      return { specifier: node.source.value, names: [] };
    case 'CallExpression': {
      const [name] = node.callee.type === 'Import' ? node.arguments : [];
      return name?.type === 'StringLiteral' ? { specifier: name.value, names: [] } : undefined;
    }
    default:
      return undefined;
  }
}

/** Static and dynamic imports, and exports from other modules. */
export const importsOf = (statements: Statement[]): ModuleImport[] =>
  nodesIn(statements).flatMap((node) => importAt(node) ?? []);

/** A pattern's keys count too, which can only hide a fault. */
function declaredBy(node: Node | null | undefined): (string | undefined)[] {
  if (node?.type === 'VariableDeclaration')
    return node.declarations.flatMap(({ id }) => nodesIn(id).map(keyOf));
  return node && 'id' in node && node.id ? [keyOf(node.id)] : [];
}

/** Undefined where the text does not tell: after `export *`, and in what may be CommonJS. */
export function exportsOf(statements: Statement[]): string[] | undefined {
  const types = statements.map(({ type }) => type);
  if (types.includes('ExportAllDeclaration') || !types.some((type) => /^(Ex|Im)port/.test(type)))
    return undefined;
  return statements
    .flatMap((node) => {
      if (node.type === 'ExportDefaultDeclaration') return 'default';
      if (node.type !== 'ExportNamedDeclaration') return [];
      return [
        ...node.specifiers.map(({ exported }) => keyOf(exported)),
        ...declaredBy(node.declaration),
      ];
    })
    .filter((name) => name !== undefined);
}
