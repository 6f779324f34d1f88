import { causeOf, type SkippedFile } from '../../text/errors.ts';
import { relativePath } from '../../text/paths.ts';
import type { Project } from '../../project/project.ts';
import { createResolver, resolverAfterPlan, type Resolver } from '../../project/resolver.ts';
import { TOO_DEEP } from '../../source/limits.ts';
import { mayHoldJsx } from '../../source/file-kinds.ts';
import { treeOf } from '../../source/tree.ts';
import type { FileFacts, Site } from '../facts/facts.ts';
import { readFacts } from '../facts/statements.ts';
import { modelFinder, type CallModels } from './library-calls.ts';
import { TextSearch, type TextTest } from './text-search.ts';
import type { Frame, FunctionValue, Value } from './values.ts';

export interface Module {
  program: Program;
  facts: FileFacts;
  frame: Frame;
  exports: Map<string, Value | undefined>;
}

/** The project's modules, each read and parsed once, when first asked for. */
export class Program {
  readonly project: Project;
  readonly resolve: Resolver;
  readonly search: TextSearch;
  readonly modelsOf: ReturnType<typeof modelFinder>;
  /** Why a file could not be read or parsed, by absolute path. */
  readonly failures = new Map<string, string>();
  /** The functions that each call was seen to call, which a flow cannot always work out from the callee alone. */
  readonly calleesAt = new Map<Site, FunctionValue[]>();
  /** Counts the calls that were followed, so that runaway code is cut off. */
  callsFollowed = 0;
  private readonly modules = new Map<string, Module | undefined>();
  private knownWithJsx: string[] | undefined;

  private readonly earlier: Program | undefined;

  /** `earlier` saves parsing and searching the files whose text is the same in it. */
  constructor(project: Project, callModels: CallModels[] = [], earlier?: Program) {
    this.earlier = earlier;
    this.search = new TextSearch((file) => this.text(file), project.sources, earlier?.search);
    this.project = project;
    this.modelsOf = modelFinder(callModels);
    this.resolve = resolverAfterPlan(earlier?.resolve ?? createResolver(project), project);
  }

  text(file: string): string {
    const text = this.project.sources.read(file);
    if (typeof text === 'string') return text;
    this.failures.set(file, causeOf(text));
    return '';
  }

  textAt({ file, start, end }: Site): string {
    return this.text(file).slice(start, end);
  }

  /** A path as the user knows it. */
  shown(file: string): string {
    return relativePath(this.project.cwd, file);
  }

  unreadable(): SkippedFile[] {
    return [...this.failures]
      .map(([file, reason]) => ({ file: this.shown(file), reason }))
      .sort((a, b) => (a.file < b.file ? -1 : 1));
  }

  module(file: string): Module | undefined {
    const known = this.modules.get(file);
    if (known || this.modules.has(file)) return known;
    // A target may stand in a file that is no module, such as an MDX page.
    const module = /\.(?:mdx?|astro)$/.test(file) ? undefined : this.load(file);
    this.modules.set(file, module);
    return module;
  }

  /** The source files that load whenever this one does. */
  staticImportsOf(file: string): string[] {
    const facts = this.module(file)?.facts;
    if (!facts) return [];
    const reExports = [...facts.exports.values()].flatMap(({ value }) =>
      value.kind === 'import' ? [value.specifier] : [],
    );
    return [...facts.imports, ...facts.exportsAllOf, ...reExports].flatMap((specifier) => {
      const found = this.resolve(specifier, file);
      return found.kind === 'source' ? [found.file] : [];
    });
  }

  /** The modules that the analysis has needed so far. */
  loaded(): Module[] {
    return [...this.modules.values()].filter((module) => module !== undefined);
  }

  /** The project's modules whose text matches each pattern: a way to find something without parsing every file. */
  modulesMatching(patterns: TextTest | TextTest[], files = this.project.files): Module[] {
    const all = [patterns].flat();
    const matching = this.search.filesWhere(String(all), files, (text) => all.every((one) => one.test(text)));
    return matching.flatMap((file) => this.module(file) ?? []);
  }

  filesWithJsx(): string[] {
    return (this.knownWithJsx ??= this.project.files.filter((file) => mayHoldJsx(file, this.text(file))));
  }

  /** Reads the components that nothing was seen to use: one that does not parse may be the reason why. */
  checkComponents(): void {
    // Only a failure is of interest, so the module is not kept.
    for (const file of this.filesWithJsx()) if (!this.modules.has(file)) this.load(file);
  }

  private load(file: string): Module | undefined {
    const text = this.text(file);
    if (this.failures.has(file)) return undefined;
    this.project.onProgress?.(file);
    try {
      const known = this.earlier?.modules.get(file);
      const facts =
        known && this.earlier?.text(file) === text ? known.facts : readFacts(treeOf(text, file), text, file);
      const module = { program: this, facts, exports: new Map(), frame: {} as Frame };
      module.frame = {
        module,
        fn: undefined,
        parent: undefined,
        caller: undefined,
        calledAt: undefined,
        probe: undefined,
        args: undefined,
        bindings: [],
      };
      return module;
    } catch (error) {
      this.failures.set(file, error instanceof RangeError ? TOO_DEEP : causeOf(error));
      return undefined;
    }
  }
}
