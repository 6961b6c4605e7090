import type { Node, ObjectExpression } from '@babel/types';
import type { Place } from '../../model/InputError.ts';
import {
  assignmentsTo,
  ComponentScript,
  isApi,
  keyOf,
  nodesIn,
} from '../analysis/ComponentScript.ts';
import { holds, Scopes } from '../analysis/Scopes.ts';
import type { SourceText } from '../analysis/sources.ts';

/** A script of the project, and the values that its text makes certain. */
export class Script {
  readonly source: SourceText;
  readonly parsed: ComponentScript;
  readonly nodes: Node[];
  private readonly scopes: Scopes;

  /** Undefined for a template, and for a script that does not parse. */
  static async read(source: SourceText): Promise<Script | undefined> {
    const parsed = source.file.endsWith('.html') ? undefined : await ComponentScript.read(source);
    return parsed && new Script(source, parsed);
  }

  private constructor(source: SourceText, parsed: ComponentScript) {
    this.source = source;
    this.parsed = parsed;
    this.nodes = nodesIn(parsed.statements);
    this.scopes = new Scopes(this.nodes);
  }

  placeOf(node: Node): Required<Omit<Place, 'column'>> {
    return { file: this.source.file, line: node.loc?.start.line ?? 1 };
  }

  /** The expression behind a constant, `this.property` or a type assertion, or else `node` itself. */
  valueOf(node: Node): Node {
    const seen = new Set([node]);
    let value = node;
    for (let next = this.behind(value); next && !seen.has(next); next = this.behind(value))
      seen.add((value = next));
    return value;
  }

  /** The value of a property that nothing else sets, or of a getter that only returns. */
  property(name: string): Node | undefined {
    const [member, another] = this.parsed.members.filter(({ key }) => keyOf(key) === name);
    if (!member || another) return undefined;
    if (member.type === 'ClassProperty') {
      const isSet = isApi(member) || assignmentsTo(name, this.parsed.members).length > 0;
      return isSet ? undefined : (member.value ?? undefined);
    }
    const [only] = member.kind === 'get' ? member.body.body : [];
    return only?.type === 'ReturnStatement' ? (only.argument ?? undefined) : undefined;
  }

  /** The value of a member of an object literal. */
  memberOf(node: Node | undefined, name: string): Node | undefined {
    const object = node && this.valueOf(node);
    const found = object?.type === 'ObjectExpression' ? propertyOf(object, name) : undefined;
    return found && this.valueOf(found);
  }

  /** The keys of an object literal, with those that are added in a block around `use`. */
  keysOf(object: Node | undefined, use: Node): Node[] {
    if (object?.type !== 'ObjectExpression') return [];
    const written = object.properties.flatMap((each) =>
      each.type === 'ObjectProperty' && !each.computed ? each.key : [],
    );
    const added = this.nodes.flatMap((node) => {
      if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') return [];
      const { object: target, property, computed } = node.left;
      if (this.valueOf(target) !== object || !holds(this.scopes.blockOf(node), use)) return [];
      return computed && property.type !== 'StringLiteral' ? [] : property;
    });
    return [...written, ...added];
  }

  /** The `attributes` of each page reference whose type matches. */
  pageAttributes(type: RegExp): Node[] {
    return this.nodes
      .filter((node) => node.type === 'ObjectExpression')
      .filter((node) => type.test(textOf(this.memberOf(node, 'type')) ?? ''))
      .flatMap((node) => this.memberOf(node, 'attributes') ?? []);
  }

  private behind(node: Node): Node | undefined {
    switch (node.type) {
      case 'Identifier':
        return this.scopes.declarationOf(node)?.value;
      case 'MemberExpression':
        return node.object.type === 'ThisExpression' && !node.computed
          ? this.property(keyOf(node.property) ?? '')
          : undefined;
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        return node.expression;
      default:
        return undefined;
    }
  }
}

function propertyOf({ properties }: ObjectExpression, name: string): Node | undefined {
  const found = properties.findLast(
    (each) => each.type === 'ObjectProperty' && !each.computed && keyOf(each.key) === name,
  );
  return found?.type === 'ObjectProperty' ? found.value : undefined;
}

/** The text of a string, or of a template literal with nothing to fill in. */
export function textOf(node: Node | undefined): string | undefined {
  if (node?.type === 'StringLiteral') return node.value;
  const isWhole = node?.type === 'TemplateLiteral' && node.expressions.length === 0;
  return isWhole ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
}
