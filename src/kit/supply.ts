import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BoundaryError } from '../text/errors.ts';
import type { GraphBuilder } from '../analysis/render/builder.ts';
import { exportOf } from '../analysis/values/modules.ts';
import { reachFrom, Trial } from '../analysis/crash/trial.ts';
import { GLOBAL_LISTENERS, type ErrorUses } from '../analysis/crash/uses.ts';
import { reachOf } from '../analysis/listeners.ts';
import type { Module, Program } from '../analysis/values/program.ts';
import { UNDEFINED, UNKNOWN, type Value } from '../analysis/values/values.ts';
import { faultsOf, type KitFault } from './faults.ts';
import { Outline } from './outline.ts';
import { hasStamp } from './stamps.ts';
import { filesFor } from './partial.ts';
import { sourceOf } from './new-file.ts';
import { configChange } from './config-change.ts';
import { fitToProject, renderKit, type KitFile } from './kit.ts';
import { recipeFor, type Recipe } from './recipe.ts';
import { holdsKit, indexIn, settingsFor, type KitSettings } from './settings.ts';
import { addDependencies } from '../plan/dependencies.ts';
import { conventionsOf, type Conventions } from '../project/conventions.ts';
import { isInside, relativePath } from '../text/paths.ts';
import type { Project } from '../project/project.ts';
import { createSpecifiers } from '../project/specifiers.ts';
import type { KitPart, NewFile } from '../analysis/remedy.ts';
import type { ImportRequest } from '../edits/imports.ts';
import type { Change, Plan } from '../plan/plan.ts';
import { ownComponentFor, type OwnComponent } from './own-components.ts';

/** Says where the kit is, for a caller that does not go by the config. */
export interface KitLocation {
  /** This path is absolute. */
  folder?: string;
  /** This import specifier is used as it is given. */
  from?: string;
}

/** Tells edits how to import the kit, and supplies what they use of it that is not there yet. */
export class KitSupply {
  readonly conventions: Conventions;
  readonly settings: KitSettings;
  readonly specifier: (file: string, importer: string) => string;
  readonly folder: string;
  /** The specifiers by which edits import the kit and other new files. */
  readonly aliases = new Map<string, string>();
  private readonly graph: GraphBuilder;
  private readonly program: Program;
  private readonly own = new Map<KitPart, OwnComponent | undefined>();
  private readonly project: Project;
  private readonly from: string | undefined;
  private readonly kitRequests = new WeakSet<ImportRequest>();
  private readonly ownRequests = new WeakSet<ImportRequest>();
  private knownReach: Pick<ErrorUses, 'services' | 'others'> | undefined;
  private knownFaults: KitFault[] | undefined;
  private knownRecipe: Recipe | undefined;
  private knownIndex: string | undefined;
  private rendered: KitFile[] | undefined;

  constructor(graph: GraphBuilder, { folder, from }: KitLocation = {}) {
    const { program } = graph;
    this.graph = graph;
    this.program = program;
    this.project = program.project;
    this.conventions = conventionsOf(this.project);
    this.settings = settingsFor(this.project, this.conventions);
    this.from = from;
    this.folder = folder ?? join(this.project.root, this.settings.dir);
    const specifierOf = createSpecifiers(this.project, this.conventions, program.resolve, (file) =>
      existsSync(file) ? program.text(file) : '',
    );
    this.specifier = (file, importer) => {
      const specifier = specifierOf(file, importer);
      if (!existsSync(file)) this.aliases.set(specifier, file);
      return specifier;
    };
  }

  exists(): boolean {
    return holdsKit(this.folder);
  }

  holds(file: string): boolean {
    return isInside(this.folder, file);
  }

  use(part: KitPart, importer: string): ImportRequest {
    if (!this.own.has(part)) this.own.set(part, ownComponentFor(part, this.graph));
    const own = this.own.get(part);
    if (own) {
      const from = own.file ? this.specifier(own.file, importer) : own.from;
      const request = { from, name: own.name, as: own.name === 'default' ? part : undefined };
      this.ownRequests.add(request);
      return request;
    }
    const request = { from: this.from ?? this.specifier(this.index(), importer), name: part };
    this.kitRequests.add(request);
    this.aliases.set(request.from, this.index());
    return request;
  }

  /** Returns the text of a new file, in the project's language and style. */
  textOf(wanted: NewFile): string {
    const recipe = this.recipe();
    return fitToProject(sourceOf(wanted), wanted.file, this.conventions, recipe, (specifier) => specifier);
  }

  /** Whether these imports use the kit, and not only the team's own components. */
  isAmong(requests: ImportRequest[]): boolean {
    return this.partsIn(requests).length > 0;
  }

  /** Returns the parts among these imports that a kit which is already there does not export. */
  lacking(requests: ImportRequest[]): string[] {
    const module = this.indexModule();
    return module ? this.partsIn(requests).filter((part) => !exportOf(module, part)) : [];
  }

  /** Whether one of these imports is a component that the config names. */
  isConfigured(requests: ImportRequest[]): boolean {
    return requests.some((request) => this.ownRequests.has(request));
  }

  /** Whether a new kit for this app would have the part. */
  offers(part: KitPart): boolean {
    const index = this.files().find(({ name }) => name === 'index')!;
    return new Outline(index.text, index.file).exported.has(part);
  }

  /** Whether the part is there, or can be added without touching a kit that an earlier version wrote. */
  hasRoomFor(part: KitPart): boolean {
    const index = this.indexModule();
    if (!index) return this.from === undefined && !this.project.isLoneFile;
    return exportOf(index, part) !== undefined || hasStamp(this.program.text(index.facts.file));
  }

  /** Returns where the kit sends an error: the kit that is there, or else the one that would be written. */
  reach(): Pick<ErrorUses, 'services' | 'others'> {
    if (this.knownReach) return this.knownReach;
    const reporter = this.reporter();
    const tellsListeners = this.recipe().features.has('listeners');
    return (this.knownReach = reporter
      ? reachOf(reporter, 'reportError', (error) => [error, UNKNOWN])
      : {
          services: new Set([this.settings.reporter, ...(tellsListeners ? [GLOBAL_LISTENERS] : [])]),
          others: new Set(),
        });
  }

  /** Whether its reportError passes errors to the handlers that are registered with it. */
  tellsHandlers(): boolean {
    const reporter = this.reporter();
    return (
      reporter?.kind !== 'function' ||
      this.program
        .staticImportsOf(reporter.fact.at.file)
        .some((file) => this.program.module(file)?.facts.exports.has('handlers'))
    );
  }

  /** The `withBoundaryErrors` of earlier kits throws for a root that is given no options. */
  takesMissingOptions(): boolean {
    const index = this.indexModule();
    const found = index && exportOf(index, 'withBoundaryErrors');
    const trial = new Trial({}, { follows: () => false, trusts: () => true, onCall: () => undefined });
    if (found) trial.runAny(found, [UNDEFINED], reachFrom('plain'));
    return trial.failures.length === 0;
  }

  faults(): KitFault[] {
    if (this.knownFaults) return this.knownFaults;
    const index = this.indexModule();
    return (this.knownFaults = index ? faultsOf(index, this.graph) : []);
  }

  /** Returns the text of each file of the kit that these imports would add or change, by its absolute path. */
  textsFor(requests: ImportRequest[]): Map<string, string> {
    return new Map(
      this.changesFor(requests).map(({ file, after }) => [join(this.project.root, file), after]),
    );
  }

  /** Adds to a plan what its edits import and the project lacks. */
  supply(plan: Plan, requests: ImportRequest[]): void {
    const changes = this.changesFor(requests);
    plan.changes.push(...changes);
    const lacking = Object.entries(this.recipe().install);
    const imported = lacking.filter(([name]) =>
      changes.some(({ isKit, after }) => isKit && after.includes(name)),
    );
    addDependencies(plan, this.project, Object.fromEntries(imported));
  }

  /** Returns the changes that give the kit what these imports need, and nothing more. */
  private changesFor(requests: ImportRequest[]): Change[] {
    if (!this.isAmong(requests)) return [];
    const { project, program } = this;
    const isNew = !holdsKit(this.folder);
    const taken = isNew && this.files().find(({ file }) => existsSync(file));
    if (taken)
      throw new BoundaryError(
        `${program.shown(taken.file)} exists and is not part of a kit.`,
        'Run "boundary init --dir <another folder>" first.',
      );
    if (!isNew && !this.indexModule())
      throw new BoundaryError(
        `The kit's index, ${program.shown(this.index())}, is missing or does not parse.`,
        'Restore it, or run "boundary init".',
      );

    const parts = isNew ? this.partsIn(requests) : this.lacking(requests);
    const kit = this.files().map((file) => (file.name === 'index' ? { ...file, file: this.index() } : file));
    const changes = filesFor(parts, kit, this.conventions.style, (file) => program.shown(file)).map(
      ({ file, before, after, exports }): Change => ({
        file: relativePath(project.root, file),
        before,
        after,
        why: before === null ? 'part of the kit' : `exports ${exports.join(', ')}`,
        isKit: true,
      }),
    );
    return isNew ? [...changes, ...configChange(project, this.settings)] : changes;
  }

  partsIn(requests: ImportRequest[]): string[] {
    return [...new Set(requests.filter((request) => this.kitRequests.has(request)).map(({ name }) => name))];
  }

  private indexModule(): Module | undefined {
    return holdsKit(this.folder) && existsSync(this.index()) ? this.program.module(this.index()) : undefined;
  }

  /** A partial kit may have no reporter yet, or have one that its index does not export. */
  private reporter(): Value | undefined {
    const files = holdsKit(this.folder) ? this.project.files.filter((file) => this.holds(file)) : [];
    const modules = [this.indexModule(), ...files.map((file) => this.program.module(file))];
    return modules.map((module) => module && exportOf(module, 'reportError')).find(Boolean);
  }

  private recipe(): Recipe {
    return (this.knownRecipe ??= recipeFor(this.project, this.settings));
  }

  private index(): string {
    return (this.knownIndex ??=
      indexIn(this.folder, this.project) ?? join(this.folder, `index${this.conventions.extensions.plain}`));
  }

  private files(): KitFile[] {
    return (this.rendered ??= renderKit(this.project, this.conventions, {
      ...this.settings,
      dir: relativePath(this.project.root, this.folder),
    }));
  }
}
