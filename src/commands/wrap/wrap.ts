import { analyse } from '../../analysis/analyse.ts';
import { placesOf, type Target, type TargetKind } from '../../analysis/coverage/targets.ts';
import { checkChoice } from '../../project/choices.ts';
import { relativePath } from '../../text/paths.ts';
import { loadProject } from '../../project/apps.ts';
import { withTargets, type MoreTargets } from '../../project/project.ts';
import { selectionOf } from '../../project/selection.ts';
import { FRAMEWORKS, routersFor } from '../../routers/index.ts';
import { formatPlan } from '../../plan/format.ts';
import { emptyPlan, type Plan } from '../../plan/plan.ts';
import { count, listed } from '../../text/words.ts';
import { importsOfFix, targetsByFile } from '../../codemods/wrap/fixes.ts';
import { withExemptions } from '../../kit/exemptions.ts';
import { KitSupply } from '../../kit/supply.ts';
import { ONLY_KINDS, type Only } from '../../codemods/wrap/only.ts';
import { addIgnores } from '../../kit/config-change.ts';
import { foundIn, type Found } from '../found.ts';
import { unmatchedIn, unmatchedInAll } from '../unmatched.ts';
import { notesOnPaths } from './path-notes.ts';
import { checkedEdits } from '../../codemods/wrap/check-plan.ts';
import { Chooser } from '../../codemods/wrap/choose-remedy.ts';
import { remarksOn } from '../../codemods/wrap/remarks.ts';

export interface WrapOptions extends MoreTargets {
  cwd?: string;
  /** Only targets that are written or declared under these. */
  paths?: string[];
  only?: Only[];
  /** Give each page an edit of its own, also where one would cover all the pages of a layout. */
  perRoute?: boolean;
  /** Run the project's formatter over the result. On by default. */
  format?: boolean;
  /** Told of each file as it is parsed. */
  onProgress?(file: string): void;
  /** Told what the app is taken to be, before it is analysed. */
  onFound?(found: Found): void;
  /** Given the other packages that render in the app, returns those to treat as crash-prone. */
  choosePackages?(packages: string[]): Promise<string[]>;
  /** Given the targets that can be protected, returns those to protect. */
  chooseTargets?(targets: WrapTarget[]): Promise<WrapTarget[]>;
  /** Given the targets that were not chosen, returns whether the config should opt them out from now on. */
  shouldRemember?(targets: WrapTarget[]): Promise<boolean>;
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
    ...withTargets(loadProject(FRAMEWORKS, options.cwd, { paths }), options),
    onProgress: options.onProgress,
  };
  const isSelected = selectionOf(project, paths);
  options.onFound?.(foundIn(project));
  const analysis = analyse(project, routersFor(project));
  const offered =
    only.includes('third-party') && analysis.otherPackages.length > 0
      ? await options.choosePackages?.(analysis.otherPackages)
      : undefined;
  if (offered?.length)
    return planWrap({
      ...options,
      thirdParty: [...(options.thirdParty ?? []), ...offered],
      choosePackages: undefined,
      onFound: undefined,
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
  const chooser = new Chooser(analysis, kit);
  const { perRoute } = options;
  let fixes = chooser.fixesFor(selected, skip, { perRoute });
  let remembered: WrapTarget[] = [];
  if (options.chooseTargets && fixes.size > 0) {
    const described = new Map([...fixes.keys()].map((target) => [describe(target), target]));
    const chosen = new Set(await options.chooseTargets([...described.keys()]));
    const ticked = [...described].filter(([shown]) => chosen.has(shown)).map(([, target]) => target);
    for (const target of fixes.keys()) if (!ticked.includes(target)) skip(target, 'you unticked it');
    const unticked = [...described.keys()].filter((shown) => !chosen.has(shown));
    if (unticked.length > 0 && (await options.shouldRemember?.(unticked))) remembered = unticked;
    // An edit that is shared would reach the unticked pages too, so the choice is made again.
    fixes = chooser.fixesFor(ticked, skip, { perRoute });
  }

  const texts = await checkedEdits(fixes, chooser, skip);
  const created = new Set([...fixes.values()].flatMap(({ files = [] }) => files.map(({ file }) => file)));
  kit.supply(plan, [...fixes.values()].flatMap(importsOfFix));
  const served = targetsByFile(fixes);
  for (const [path, after] of texts) {
    plan.changes.push({
      file: relativePath(project.root, path),
      before: created.has(path) ? null : program.text(path),
      after,
      why: summaryOf(served.get(path) ?? []),
    });
  }

  addIgnores(
    plan,
    project,
    remembered.map(({ file, path, name }) => ({ file, target: path ?? name, reason: 'Unticked in wrap.' })),
  );
  plan.unreadable = program.unreadable();
  plan.protects = [...fixes.keys()].map(describe);
  const { notes, warnings } = remarksOn(fixes, chooser);
  plan.notes.push(
    ...analysis.notes,
    ...notesOnPaths({ paths, isSelected, selected }, fixes, chooser),
    ...notes,
  );
  if (options.only && selected.length === 0 && paths.length === 0)
    plan.notes.push(`--only ${only.join(',')} matches nothing: this app has no such targets.`);
  plan.warnings.push(...warnings, ...unmatchedInAll([unmatchedIn(analysis)]));
  const fitted = options.format === false ? plan : await formatPlan(plan, project);
  return { ...plan, ...fitted, changes: withExemptions(fitted.changes, project) };
}

function summaryOf(targets: Target[]): string {
  const routes = targets.filter(({ kind }) => kind === 'route').length;
  const parts = [
    ...new Set(targets.filter(({ why, loses }) => why ?? loses === 'self').map(({ name }) => name)),
  ];
  const all = [
    ...(targets.some(({ kind, loses }) => kind === 'root' && loses !== 'self') ? ['the app root'] : []),
    ...(routes > 0 ? [count(routes, 'route')] : []),
    ...parts,
  ];
  return `protects ${listed(all)}`;
}
