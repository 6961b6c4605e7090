// Works out what a wire's config will hold, from the text of its component.
import type { CallExpression, Node, ObjectExpression } from '@babel/types';
import type { ApexInput, ApexWire } from '../../model/priming.ts';
import {
  assignmentsTo,
  isApi,
  keyOf,
  nodesIn,
  type ComponentScript,
  type Wire,
} from './ComponentScript.ts';
import { bind, constant, fieldAt, onlyOne, partOf, type Locals, type Value } from './values.ts';

const NO_LOCALS: Locals = new Map();

export class WireInputs {
  /** Properties whose first value was taken, although the component assigns others. */
  readonly changing = new Set<string>();
  private readonly script: ComponentScript;
  private readonly methodOf: (wire: Wire) => Omit<ApexWire, 'params'> | undefined;
  private readonly visiting = new Set<object>();

  constructor(script: ComponentScript, methodOf: WireInputs['methodOf']) {
    this.script = script;
    this.methodOf = methodOf;
  }

  /** The wire's inputs by name, or the name of one that cannot be known. */
  of({ config }: Wire): Record<string, ApexInput> | string {
    if (!config) return {};
    if (config.type !== 'ObjectExpression') return 'its config';
    const inputs: [string, ApexInput][] = [];
    for (const property of config.properties) {
      if (property.type !== 'ObjectProperty' || property.computed) return 'its config';
      const { key, value } = property;
      const isReactive = value.type === 'StringLiteral' && value.value.startsWith('$');
      const [name = '', ...path] = isReactive ? value.value.slice(1).split('.') : [];
      const input = this.settle(
        isReactive ? partOf(this.property(name), ...path) : this.value(value, NO_LOCALS),
      );
      if (!input) return `"${keyOf(key)}"`;
      inputs.push([keyOf(key) ?? '', input]);
    }
    return Object.fromEntries(inputs);
  }

  /** Getters and wires may refer to each other in a circle. */
  private unlessCircular<T>(subject: object, work: () => T): T | undefined {
    if (this.visiting.has(subject)) return undefined;
    this.visiting.add(subject);
    const result = work();
    this.visiting.delete(subject);
    return result;
  }

  private settle(value: Value | undefined): ApexInput | undefined {
    if (value?.kind !== 'emitted') return value;
    const [first, ...path] = value.path;
    if (first !== 'data') return undefined;
    const method = this.methodOf(value.wire);
    if (method) {
      const params = this.unlessCircular(value.wire, () => this.of(value.wire));
      if (typeof params !== 'object') return undefined;
      return { kind: 'result', of: { ...method, params }, path };
    }
    const field = this.isOwnRecord(value.wire) && fieldAt(path);
    return field ? { kind: 'field', path: field } : undefined;
  }

  private isOwnRecord({ adapter, config }: Wire): boolean {
    const properties = config?.type === 'ObjectExpression' ? config.properties : [];
    return (
      adapter?.name === 'getRecord' &&
      properties.some(
        (each) =>
          each.type === 'ObjectProperty' &&
          keyOf(each.key) === 'recordId' &&
          keyOf(each.value) === '$recordId',
      )
    );
  }

  private property(name: string): Value | undefined {
    const members = this.script.members.filter(({ key }) => keyOf(key) === name);
    if (name === 'recordId' && members.some(isApi)) return { kind: 'field', path: 'Id' };
    if (name === 'objectApiName' && members.some(isApi)) return { kind: 'objectApiName' };
    const wire = this.script.wires.find(({ member }) => members.includes(member));
    if (wire) return { kind: 'emitted', wire, path: [] };
    const getter = members.find((each) => each.type === 'ClassMethod' && each.kind === 'get');
    if (getter?.type === 'ClassMethod') {
      const results = nodesIn(getter.body).filter((node) => node.type === 'ReturnStatement');
      const locals = this.localsIn(getter.body, new Map());
      return onlyOne(results.map(({ argument }) => this.value(argument, locals)));
    }
    const field = members.find((each) => each.type === 'ClassProperty');
    return this.assignedByWire(name) ?? this.initial(name, field?.value);
  }

  private initial(name: string, node: Node | null | undefined): Value | undefined {
    const value = node ? this.value(node, NO_LOCALS) : undefined;
    if (value && assignmentsTo(name, this.script.members).length > 0) this.changing.add(name);
    return value;
  }

  private assignedByWire(name: string): Value | undefined {
    const values = this.script.wires.flatMap((wire) => {
      if (wire.member.type !== 'ClassMethod') return [];
      const locals: Locals = new Map();
      bind(locals, wire.member.params[0], () => ({ kind: 'emitted', wire, path: [] }));
      this.localsIn(wire.member.body, locals);
      return assignmentsTo(name, wire.member.body).map((node) => this.value(node, locals));
    });
    return values.length > 0 ? onlyOne(values) : undefined;
  }

  private localsIn(body: Node, locals: Locals): Locals {
    for (const node of nodesIn(body)) {
      if (node.type !== 'VariableDeclaration') continue;
      for (const { id, init } of node.declarations)
        bind(locals, id, () => (node.kind === 'const' ? this.value(init, locals) : undefined));
    }
    return locals;
  }

  private value(node: Node | null | undefined, locals: Locals): Value | undefined {
    return node
      ? this.unlessCircular(node, () => this.evaluate(node, locals))
      : constant(undefined);
  }

  private evaluate(node: Node, locals: Locals): Value | undefined {
    const value = (inner: Node | null) => this.value(inner, locals);
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return constant(node.value);
      case 'NullLiteral':
        return constant(null);
      case 'TemplateLiteral':
        return node.quasis.length === 1 ? constant(node.quasis[0]?.value.cooked) : undefined;
      case 'UnaryExpression':
        return node.operator === '-' && node.argument.type === 'NumericLiteral'
          ? constant(-node.argument.value)
          : undefined;
      case 'Identifier':
        return this.named(node.name, locals);
      case 'ArrayExpression': {
        const items = node.elements.map((item) => this.settle(value(item)));
        return items.every((item) => item !== undefined) ? { kind: 'list', items } : undefined;
      }
      case 'ObjectExpression':
        return this.object(node, locals);
      case 'MemberExpression':
      case 'OptionalMemberExpression': {
        const key =
          node.computed && node.property.type === 'Identifier' ? '' : keyOf(node.property);
        if (!key) return undefined;
        return node.object.type === 'ThisExpression'
          ? this.property(key)
          : partOf(value(node.object), key);
      }
      case 'ConditionalExpression':
        return onlyOne([value(node.consequent), value(node.alternate)]);
      case 'LogicalExpression':
        return node.operator === '&&'
          ? value(node.right)
          : onlyOne([value(node.left), value(node.right)]);
      case 'CallExpression':
        return this.fieldValue(node, locals);
      case 'TSAsExpression':
      case 'TSNonNullExpression':
      case 'TSSatisfiesExpression':
        return value(node.expression);
      default:
        return undefined;
    }
  }

  private named(name: string, locals: Locals): Value | undefined {
    const { constants, imports } = this.script;
    if (locals.has(name)) return locals.get(name)?.();
    if (name === 'undefined') return constant(undefined);
    if (constants.has(name)) return this.value(constants.get(name), NO_LOCALS);
    const source = imports.get(name)?.source ?? '';
    if (source === '@salesforce/user/Id') return { kind: 'userId' };
    const [, object, field] = /^@salesforce\/schema\/(\w+)(?:\.(.+))?$/.exec(source) ?? [];
    if (!object) return undefined;
    const names = { objectApiName: object, ...(field && { fieldApiName: field }) };
    const members = Object.entries(names).map(([key, value]) => [key, constant(value)]);
    return { kind: 'object', members: Object.fromEntries(members) as Record<string, ApexInput> };
  }

  private object({ properties }: ObjectExpression, locals: Locals): Value | undefined {
    const members: [string, ApexInput][] = [];
    for (const property of properties) {
      if (property.type !== 'ObjectProperty' || property.computed) return undefined;
      const input = this.settle(this.value(property.value, locals));
      if (!input) return undefined;
      members.push([keyOf(property.key) ?? '', input]);
    }
    return { kind: 'object', members: Object.fromEntries(members) };
  }

  /** `getFieldValue(record, field)` and `getSObjectValue(record, field)`. */
  private fieldValue(call: CallExpression, locals: Locals): Value | undefined {
    const helper = this.script.importOf(call.callee)?.name;
    if (helper !== 'getFieldValue' && helper !== 'getSObjectValue') return undefined;
    const [record, field] = call.arguments.map((node) => this.value(node, locals));
    const name = field?.kind === 'object' ? field.members.fieldApiName : field;
    if (name?.kind !== 'constant' || typeof name.value !== 'string') return undefined;
    const steps = name.value.split('.').slice(name === field ? 1 : 0);
    const path = helper === 'getFieldValue' ? steps.flatMap((s) => ['fields', s, 'value']) : steps;
    return partOf(record, ...path);
  }
}
