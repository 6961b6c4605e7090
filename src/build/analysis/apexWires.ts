import type { Node } from '@babel/types';
import { sameName } from '../../model/fieldLookup.ts';
import type { ApexInput, ApexWire, ComponentNeeds } from '../../model/priming.ts';
import type { Project } from '../../project/types.ts';
import { apexTarget } from '../salesforce/apex.ts';
import { ComponentScript, keyOf, nodesIn, type Import, type Wire } from './ComponentScript.ts';
import { Scopes } from './Scopes.ts';
import { warning, type Finding, type SourceText } from './sources.ts';
import { WireInputs } from './WireInputs.ts';

const APEX_IMPORT = /@salesforce\/apex(Continuation)?\/([\w.]+)/;

function needsRecord(input: ApexInput): boolean {
  if (input.kind === 'list') return input.items.some(needsRecord);
  if (input.kind === 'object') return Object.values(input.members).some(needsRecord);
  if (input.kind === 'result') return Object.values(input.of.params).some(needsRecord);
  return input.kind === 'field' || input.kind === 'objectApiName';
}

/** What a call runs, and what it hands on to be run, as in `retry(save)` or `(isNew ? add : save)()`. */
function calledBy(node: Node): Node[] {
  if (node.type !== 'CallExpression' || keyOf(node.callee) === 'wire') return [];
  return [node.callee, ...node.arguments].flatMap((each): Node | Node[] =>
    each.type === 'ConditionalExpression' ? [each.consequent, each.alternate] : each,
  );
}

/** Finds the Apex wires that priming can call, and says why it cannot call the others. */
class ApexFinder {
  readonly calls: ComponentNeeds['apex'] = [];
  readonly findings: Finding[] = [];
  private readonly project: Project;
  private readonly objectsOf: (specifier: string) => string[];

  constructor(project: Project, objectsOf: ApexFinder['objectsOf']) {
    this.project = project;
    this.objectsOf = objectsOf;
  }

  read(source: SourceText, script: ComponentScript): void {
    for (const wire of script.wires) this.readWire(source, script, wire);
    const nodes = nodesIn(script.statements);
    let scopes: Scopes | undefined;
    for (const node of nodes.flatMap(calledBy)) {
      const target = this.targetOf(script.importOf(node));
      if (!target || (scopes ??= new Scopes(nodes)).declarationOf(node)) continue;
      const name = `${target.className}.${target.method}`;
      const message = target.cacheable
        ? `${name} is called imperatively, so offline it gives only results that were fetched before. Wire it to have it primed.`
        : `${name} is called imperatively, so it fails offline. To read, mark it cacheable=true and wire it. To save, use lightning/uiRecordApi, which makes a draft.`;
      const place = { file: source.file, line: node.loc?.start.line };
      this.findings.push(warning(source, place, 'apex-imperative', message));
    }
  }

  private targetOf(imported: Import | undefined) {
    const [, continuation, reference] = APEX_IMPORT.exec(imported?.source ?? '') ?? [];
    const target = reference ? apexTarget(reference, this.project) : undefined;
    return target && target.fault === undefined
      ? { ...target, continuation: !!continuation }
      : undefined;
  }

  private methodOf({ adapter }: Wire): Omit<ApexWire, 'params'> | undefined {
    const target = this.targetOf(adapter);
    if (!target || (target.isDeclared && !target.cacheable)) return undefined;
    return {
      className: target.className,
      method: target.method,
      continuation: target.continuation,
    };
  }

  private readWire(source: SourceText, script: ComponentScript, wire: Wire): void {
    const target = this.targetOf(wire.adapter);
    if (!target) return;
    const warn = (code: Finding['code'], text: string) => {
      const message = `${target.className}.${target.method} ${text}`;
      this.findings.push(warning(source, { file: source.file, line: wire.line }, code, message));
    };
    const method = this.methodOf(wire);
    if (!method) return warn('apex-wire-not-cacheable', 'cannot be wired. Mark it cacheable=true.');
    const inputs = new WireInputs(script, (other) => this.methodOf(other));
    const params = inputs.of(wire);
    if (typeof params === 'string') {
      const fix = "Use a constant, $recordId or another wire's field.";
      return warn(
        'apex-wire-input-unknown',
        `is not primed: ${params} is known only at run time. ${fix}`,
      );
    }
    for (const name of inputs.changing) {
      const fix = 'Read the records through GraphQL, which answers any value offline.';
      warn('apex-wire-input-changes', `is primed only for the first value of ${name}. ${fix}`);
    }
    if (!Object.values(params).some(needsRecord))
      return void this.calls.push({ wire: { ...method, params } });
    const objects = this.objectsOf(source.bundle.specifier).map((name) => this.spelled(name));
    for (const objectApiName of objects)
      this.calls.push({ wire: { ...method, params }, objectApiName });
    if (objects.length > 0) return;
    const fix =
      "Name the object under <objects> in the component's metadata, or give it an action.";
    warn('apex-wire-object-unknown', `is not primed: nothing tells whose id recordId is. ${fix}`);
  }

  private spelled(name: string): string {
    const known = this.project.objects.find(({ info }) => sameName(info.apiName, name));
    return known?.info.apiName ?? name;
  }
}

export async function findApexWires(
  project: Project,
  sources: SourceText[],
  objectsOf: (specifier: string) => string[],
) {
  const finder = new ApexFinder(project, objectsOf);
  for (const source of sources) {
    const usesApex = !source.file.endsWith('.html') && APEX_IMPORT.test(source.code);
    const script = usesApex && (await ComponentScript.read(source));
    if (script) finder.read(source, script);
  }
  return { calls: finder.calls, findings: finder.findings };
}
