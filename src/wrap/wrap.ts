import transform from '../../transforms/wrap.ts';
import { analyse, type Analysis } from '../graph/analyse.ts';
import type { Target, TargetKind } from '../graph/coverage/targets.ts';
import { relativePath } from '../project/paths.ts';
import { loadProject } from '../project/project.ts';
import { selectionOf } from '../project/selection.ts';
import type { Remedy } from '../routers/adapter.ts';
import { formatPlan, usesFormatter } from '../source/format.ts';
import { emptyPlan, type Plan } from '../source/plan.ts';
import { runTransform } from '../source/run-transform.ts';
import { count } from '../words.ts';
import { EditError } from './edits/check.ts';
import { importsOf, type Edit } from './edits/edit.ts';
import { KitSupply } from './kit-supply.ts';
import { ONLY_KINDS, type Only } from './only.ts';
import { remedyFor } from './remedies.ts';
import { reportingWarnings } from './reporting-warnings.ts';

export interface WrapOptions {
  cwd?: string;
  /** Only targets whose page or declaration lies under these. */
  paths?: string[];
  only?: Only[];
  /** Run the project's formatter over the result. On by default. */
  format?: boolean;
}

export interface WrapTarget {
  kind: TargetKind;
  name: string;
  path?: string;
  /** Relative to the plan's root. */
  file: string;
  line: number;
}

export interface WrapPlan extends Plan {
  /** The targets that the plan protects. */
  protects: WrapTarget[];
  alreadyCovered: number;
}

type Fix = Extract<Remedy, { edits: unknown }>;

export async function planWrap(options: WrapOptions = {}): Promise<WrapPlan> {
  const project = loadProject(options.cwd);
  const isSelected = selectionOf(project, options.paths);
  const analysis = analyse(project);
  const kinds = (options.only ?? (Object.keys(ONLY_KINDS) as Only[])).map((only) => ONLY_KINDS[only]);
  const ofKind = analysis.targets.filter(({ kind }) => kinds.includes(kind));
  const liesInPaths = (target: Target): boolean =>
    isSelected(target.at.file) || (target.visit !== undefined && isSelected(target.visit.route.at.file));
  // Every page stands on the root, so it comes along with any of them.
  const selected = ofKind.filter(
    (target) => liesInPaths(target) || (target.kind === 'root' && analysis.targets.some(liesInPaths)),
  );

  const kit = new KitSupply(analysis.graph);
  const plan: WrapPlan = {
    ...emptyPlan(project.root),
    unreadable: analysis.unreadable,
    notes: [...analysis.notes],
    protects: [],
    alreadyCovered: selected.filter(({ covered }) => covered).length,
  };
  const describe = ({ kind, name, visit, at }: Target): WrapTarget => ({
    kind,
    name,
    path: visit?.path,
    file: relativePath(project.root, at.file),
    line: at.line,
  });
  const skip = (target: Target, reason: string): void => {
    const { name, path, file, line } = describe(target);
    plan.skips.push({ name: path ? `${path} (${name})` : name, file, line, reason });
  };

  const fixes = new Map<Target, Fix>();
  for (const target of selected.filter(({ covered }) => !covered)) {
    const remedy = remedyFor(target, analysis, kit);
    if ('reason' in remedy) skip(target, remedy.reason);
    else fixes.set(target, remedy);
  }
  const texts = await editFiles(fixes, analysis, skip);

  const created = new Map(
    [...fixes.values()].flatMap(({ files }) => files ?? []).map((file) => [file.file, file]),
  );
  const edited = [...fixes.values()].flatMap(({ edits }) => edits.flatMap(({ edit }) => importsOf(edit)));
  kit.supply(plan, [...edited, ...[...created.values()].flatMap(({ imports }) => imports)]);
  for (const file of created.values()) texts.set(file.file, kit.fit(file));
  for (const [path, after] of texts) {
    const targets = [...fixes]
      .filter(([, { edits, files = [] }]) => [...edits, ...files].some(({ file }) => file === path))
      .map(([target]) => target);
    plan.changes.push({
      file: relativePath(project.root, path),
      before: created.has(path) ? null : analysis.graph.program.text(path),
      after,
      why: summaryOf(targets),
    });
  }
  plan.protects = [...fixes.keys()].map(describe);
  plan.warnings.push(...reportingWarnings([...fixes.keys()], analysis, kit));
  plan.notes.push(
    ...notesOnPaths(
      options.paths ?? [],
      { selected, others: ofKind.filter((target) => !selected.includes(target)), fixes, isSelected },
      analysis,
      kit,
    ),
  );
  return options.format === false ? plan : { ...plan, ...(await formatPlan(plan, project)) };
}

/** Edits each file. If one cannot be edited, the targets that need it are dropped and the rest is done without them. */
async function editFiles(
  fixes: Map<Target, Fix>,
  analysis: Analysis,
  skip: (target: Target, reason: string) => void,
): Promise<Map<string, string>> {
  const { program } = analysis.graph;
  const byFile = new Map<string, Map<string, Edit>>();
  for (const { file, edit } of [...fixes.values()].flatMap(({ edits }) => edits)) {
    byFile.set(file, (byFile.get(file) ?? new Map<string, Edit>()).set(keyOf(file, edit), edit));
  }
  const expand = usesFormatter(analysis.project);
  const texts = new Map<string, string>();
  for (const [path, edits] of byFile) {
    try {
      const after = await runTransform(
        transform,
        { path, source: program.text(path) },
        { edits: [...edits.values()], expand },
      );
      if (after === program.text(path))
        throw new EditError('the boundary is there already, but was not seen to catch');
      texts.set(path, after);
    } catch (error) {
      if (!(error instanceof EditError)) throw error;
      for (const [target, fix] of fixes) {
        if (!fix.edits.some(({ file }) => file === path)) continue;
        fixes.delete(target);
        skip(target, `${program.shown(path)} was left as it is: ${error.message}`);
      }
      return editFiles(fixes, analysis, skip);
    }
  }
  return texts;
}

function keyOf(file: string, { kind, start, end }: Edit): string {
  return `${file} ${kind} ${start} ${end}`;
}

function summaryOf(targets: Target[]): string {
  const kinds = [...new Set(targets.map(({ kind }) => kind))];
  const parts = kinds.map((kind) =>
    kind === 'root' ? 'the app root' : count(targets.filter((target) => target.kind === kind).length, kind),
  );
  return `protects ${parts.join(' and ')}`;
}

interface Outcome {
  selected: Target[];
  others: Target[];
  fixes: Map<Target, Fix>;
  isSelected(file: string): boolean;
}

/** Says where the plan reaches beyond the paths that were given, and why. */
function notesOnPaths(
  paths: string[],
  { selected, others, fixes, isSelected }: Outcome,
  analysis: Analysis,
  kit: KitSupply,
): string[] {
  if (paths.length === 0) return [];
  const named = paths.join(', ');
  if (selected.length === 0)
    return [`Nothing to protect was found in ${named}. "boundary audit" lists the pages and their files.`];

  const { program } = analysis.graph;
  const routeEdits = [...fixes].filter(([{ kind }]) => kind === 'route').flatMap(([, { edits }]) => edits);
  const outside = [...new Set(routeEdits.map(({ file }) => file))]
    .filter((file) => !isSelected(file))
    .map((file) => program.shown(file));
  const keysOf = ({ edits, files = [] }: Fix): string[] => [
    ...edits.map(({ file, edit }) => keyOf(file, edit)),
    ...files.map(({ file }) => file),
  ];
  const planned = new Set([...fixes.values()].flatMap(keysOf));
  const alsoCovered = others.filter((target) => {
    const remedy = target.kind === 'route' && !target.covered ? remedyFor(target, analysis, kit) : undefined;
    return remedy && 'edits' in remedy && keysOf(remedy).every((key) => planned.has(key));
  });
  return [
    ...(outside.length > 0
      ? [
          `The routes for the pages in ${named} are declared in ${outside.join(', ')}, so the edits are there.`,
        ]
      : []),
    ...(alsoCovered.length > 0
      ? [
          `The same edits also cover ${count(alsoCovered.length, 'route')} outside ${named}, declared by the same code.`,
        ]
      : []),
    ...([...fixes.keys()].some(({ kind, at }) => kind === 'root' && !isSelected(at.file))
      ? ['The app root is protected too; --only routes leaves it out.']
      : []),
  ];
}
