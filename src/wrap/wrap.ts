import { analyse } from '../graph/analyse.ts';
import { placesOf, type Target, type TargetKind } from '../graph/coverage/targets.ts';
import { checkChoice } from '../project/choices.ts';
import { relativePath } from '../project/paths.ts';
import { loadProject } from '../project/apps.ts';
import { withTargets, type MoreTargets } from '../project/project.ts';
import { selectionOf } from '../project/selection.ts';
import { formatPlan } from '../source/format.ts';
import { emptyPlan, type Plan } from '../source/plan.ts';
import { count } from '../words.ts';
import { editFiles, type Fix } from './edit-files.ts';
import { importsOf } from './edits/edit.ts';
import { KitSupply } from './kit-supply.ts';
import { ONLY_KINDS, type Only } from './only.ts';
import { notesOnPaths } from './path-notes.ts';
import { remedyFor } from './remedies.ts';
import { reportingWarnings } from './reporting-warnings.ts';

export interface WrapOptions extends MoreTargets {
  cwd?: string;
  /** Only targets that are written or declared under these. */
  paths?: string[];
  only?: Only[];
  /** Run the project's formatter over the result. On by default. */
  format?: boolean;
  /** Told of each file as it is parsed. */
  onProgress?(file: string): void;
  /** Given the other packages that render in the app, returns those to treat as crash-prone. */
  choosePackages?(packages: string[]): Promise<string[]>;
  /** Given the targets that can be protected, returns those to protect. */
  chooseTargets?(targets: WrapTarget[]): Promise<WrapTarget[]>;
}

export interface WrapTarget {
  kind: TargetKind;
  name: string;
  path?: string;
  /** Relative to the plan's root. */
  file: string;
  line: number;
  /** Why a widget, third-party or lazy component was chosen. */
  why?: string;
}

export interface WrapPlan extends Plan {
  /** The targets that the plan protects. */
  protects: WrapTarget[];
  alreadyCovered: number;
}

export async function planWrap(options: WrapOptions = {}): Promise<WrapPlan> {
  const { paths = [], only = Object.keys(ONLY_KINDS) as Only[] } = options;
  for (const kind of only) checkChoice('only', kind, Object.keys(ONLY_KINDS));
  const project = {
    ...withTargets(loadProject(options.cwd, { paths }), options),
    onProgress: options.onProgress,
  };
  const isSelected = selectionOf(project, paths);
  const analysis = analyse(project);
  const offered =
    only.includes('third-party') && analysis.otherPackages.length > 0
      ? await options.choosePackages?.(analysis.otherPackages)
      : undefined;
  if (offered?.length)
    return planWrap({
      ...options,
      thirdParty: [...(options.thirdParty ?? []), ...offered],
      choosePackages: undefined,
    });

  const { program } = analysis.graph;
  const liesInPaths = (target: Target): boolean => placesOf(target).some(({ file }) => isSelected(file));
  const holdsPages = analysis.targets.some((target) => target.kind === 'route' && liesInPaths(target));
  // Every page stands on the root, so it comes along with any of them.
  const selected = analysis.targets.filter(
    (target) =>
      only.some((kind) => ONLY_KINDS[kind] === target.kind) &&
      (liesInPaths(target) || (target.kind === 'root' && holdsPages)),
  );

  const plan: WrapPlan = {
    ...emptyPlan(project.root),
    protects: [],
    alreadyCovered: selected.filter(({ covered }) => covered).length,
  };
  const describe = ({ kind, name, visit, at, why }: Target): WrapTarget => ({
    kind,
    name,
    path: visit?.path,
    file: relativePath(project.root, at.file),
    line: at.line,
    why,
  });
  const skip = (target: Target, reason: string): void => {
    const { name, path, file, line } = describe(target);
    plan.skips.push({ name: path ? `${path} (${name})` : name, file, line, reason });
  };

  const kit = new KitSupply(analysis.graph);
  const fixes = new Map<Target, Fix>();
  for (const target of selected.filter(({ covered }) => !covered)) {
    const remedy =
      target.ignored === undefined
        ? remedyFor(target, analysis, kit)
        : { reason: `boundary-ignore: ${target.ignored}` };
    if ('reason' in remedy) skip(target, remedy.reason);
    else fixes.set(target, remedy);
  }
  if (options.chooseTargets && fixes.size > 0) {
    const described = new Map([...fixes.keys()].map((target) => [describe(target), target]));
    const chosen = new Set(await options.chooseTargets([...described.keys()]));
    for (const [shown, target] of described)
      if (!chosen.has(shown) && fixes.delete(target)) skip(target, 'you unticked it');
  }

  const texts = await editFiles(fixes, program, skip);
  const created = new Map(
    [...fixes.values()].flatMap(({ files }) => files ?? []).map((file) => [file.file, file]),
  );
  const imports = [...fixes.values()].flatMap(({ edits }) => edits.flatMap(({ edit }) => importsOf(edit)));
  kit.supply(plan, [...imports, ...[...created.values()].flatMap((file) => file.imports)]);
  for (const file of created.values()) texts.set(file.file, kit.fit(file));
  for (const [path, after] of texts) {
    const targets = [...fixes]
      .filter(([, { edits, files = [] }]) => [...edits, ...files].some(({ file }) => file === path))
      .map(([target]) => target);
    plan.changes.push({
      file: relativePath(project.root, path),
      before: created.has(path) ? null : program.text(path),
      after,
      why: summaryOf(targets),
    });
  }

  plan.unreadable = program.unreadable();
  plan.protects = [...fixes.keys()].map(describe);
  plan.notes.push(...analysis.notes, ...notesOnPaths({ paths, isSelected, selected }, fixes, analysis, kit));
  plan.warnings.push(...reportingWarnings([...fixes.keys()], analysis, kit));
  return options.format === false ? plan : { ...plan, ...(await formatPlan(plan, project)) };
}

function summaryOf(targets: Target[]): string {
  const routes = targets.filter(({ kind }) => kind === 'route').length;
  const parts = [...new Set(targets.filter(({ why }) => why).map(({ name }) => name))];
  const all = [
    ...(targets.some(({ kind }) => kind === 'root') ? ['the app root'] : []),
    ...(routes > 0 ? [count(routes, 'route')] : []),
    ...parts,
  ];
  return `protects ${new Intl.ListFormat('en-GB').format(all)}`;
}
