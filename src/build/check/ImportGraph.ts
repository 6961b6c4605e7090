import { InputError, type Place } from '../../model/InputError.ts';
import { suggest } from '../../project/input/suggest.ts';
import type { Project } from '../../project/types.ts';
import { ComponentScript } from '../analysis/ComponentScript.ts';
import { isProjectFile } from '../loadFile.ts';
import { looseTextOf, nameIn, placeOf, placeOfImport } from '../places.ts';
import { GENERATED } from '../resolve.ts';
import { outpostPlugin, type OutpostPlugin } from '../rollupPlugin.ts';
import { errorAt, findingAt, warningAt, type Code, type Finding } from './findings.ts';
import { judgeName } from './judgeName.ts';
import { exportsOf, importsOf, type ModuleImport } from './moduleShape.ts';

const SCHEMA = '@salesforce/schema/';
const CODES_BY_KIND = new Map<string | undefined, Code>([
  ['label', 'label-unknown'],
  ['resourceUrl', 'resource-unknown'],
  ['contentAssetUrl', 'resource-unknown'],
  ['apex', 'apex-unknown'],
  ['apexContinuation', 'apex-unknown'],
]);

const codeOf = (specifier: string): Code =>
  CODES_BY_KIND.get(/^@salesforce\/(\w+)\//.exec(specifier)?.[1]) ?? 'import-unavailable';

const exportsByFile = new Map<string, string[] | undefined>();

/** A package's source shows its exports, so it need not be compiled. */
async function packageExports(file: string): Promise<string[] | undefined> {
  if (!exportsByFile.has(file) && /\.[cm]?[jt]s$/.test(file)) {
    const script = await ComponentScript.read({ file, text: looseTextOf(file) });
    exportsByFile.set(file, script && exportsOf(script.statements));
  }
  return exportsByFile.get(file);
}

/** Compiles and resolves the project's files with the build's own plugin, and goes on after a fault. */
export class ImportGraph {
  readonly findings: Finding[] = [];
  private readonly project: Project;
  private readonly plugin: OutpostPlugin;
  private readonly doubts: InputError[] = [];
  /** The project's files that each of its files imports. */
  private readonly edges = new Map<string, string[]>();
  private readonly scripts = new Map<string, ComponentScript | undefined>();

  static async of(project: Project): Promise<ImportGraph> {
    const graph = new ImportGraph(project);
    const files = new Set(project.bundles.map(({ entry }) => entry));
    for (const file of files) for (const next of await graph.visit(file)) files.add(next);
    return graph;
  }

  private constructor(project: Project) {
    this.project = project;
    const onWarning = (doubt: InputError) => this.doubts.push(doubt);
    this.plugin = outpostPlugin(project, { mode: 'production', onWarning });
  }

  /** The files that `entries` load, directly or not, as findings name them. */
  filesFrom(entries: string[]): Set<string> {
    const files = new Set(entries);
    for (const file of files) for (const next of this.edges.get(file) ?? []) files.add(next);
    return new Set([...files].map((file) => nameIn(this.project.root, file)));
  }

  private async visit(file: string): Promise<string[]> {
    const imported: string[] = [];
    for (const each of importsOf((await this.scriptOf(file))?.statements ?? [])) {
      const id = this.resolve(each.specifier, file);
      if (!id) continue;
      await this.checkNames(each, id, file);
      if (this.isOwn(id)) imported.push(id);
    }
    this.edges.set(file, imported);
    return imported;
  }

  private isOwn(id: string): boolean {
    return !id.startsWith(GENERATED) && isProjectFile(id, this.project);
  }

  private async scriptOf(id: string): Promise<ComponentScript | undefined> {
    if (!this.scripts.has(id)) this.scripts.set(id, await this.read(id));
    return this.scripts.get(id);
  }

  private async read(id: string): Promise<ComponentScript | undefined> {
    try {
      return await ComponentScript.read({ file: '', text: await this.plugin.load(id) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const place = error.place ?? { file: nameIn(this.project.root, id) };
      this.findings.push(errorAt(place, 'compile-error', error.problem));
      // Only compiling tells which of a TypeScript file's imports are types.
      return id.endsWith('.js')
        ? ComponentScript.read({ file: id, text: looseTextOf(id) })
        : undefined;
    }
  }

  private resolve(specifier: string, importer: string): string | undefined {
    const place = () => placeOfImport(this.project.root, importer, specifier);
    if (specifier.startsWith(SCHEMA)) {
      const verdict = judgeName(specifier.slice(SCHEMA.length), this.project);
      if (verdict) return void this.findings.push(findingAt(place(), verdict));
    }
    try {
      const id = this.plugin.resolveId(specifier, importer);
      for (const { problem } of this.doubts.splice(0))
        this.findings.push(warningAt(place(), codeOf(specifier), problem));
      return id ?? undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return void this.findings.push(errorAt(place(), codeOf(specifier), error.problem));
    }
  }

  private async exportsOf(id: string): Promise<string[] | undefined> {
    if (!id.startsWith(GENERATED) && !this.isOwn(id)) return packageExports(id);
    const script = await this.scriptOf(id);
    return script && exportsOf(script.statements);
  }

  private async checkNames({ specifier, names }: ModuleImport, id: string, importer: string) {
    const exported = names.length > 0 && (await this.exportsOf(id));
    if (!exported) return;
    for (const name of names.filter((each) => !exported.includes(each))) {
      const lacks = name === 'default' ? 'default export' : `export named "${name}"`;
      const fix = suggest(name, exported) || ' Correct the import, or remove it.';
      const place = this.placeOfName(name, specifier, importer);
      this.findings.push(errorAt(place, 'export-unknown', `"${specifier}" has no ${lacks}.${fix}`));
    }
  }

  private placeOfName(name: string, specifier: string, importer: string): Place {
    const { root } = this.project;
    const named = name === 'default' ? undefined : placeOf(root, importer, [name]);
    return named?.line ? named : placeOfImport(root, importer, specifier);
  }
}
