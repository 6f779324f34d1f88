/** Analyses the app as it would be after the plan, and keeps only the fixes that do what they claim. */
import { analyse, type Analysis } from '../../analysis/analyse.ts';
import { doubledBy } from '../../analysis/behaviour.ts';
import { placesOf, type Target } from '../../analysis/coverage/targets.ts';
import { UPDATE_KIT } from '../../analysis/protections.ts';
import type { NewFile } from '../../analysis/remedy.ts';
import { withPlan } from '../../project/project.ts';
import { routersFor } from '../../routers/index.ts';
import { collectGarbage } from '../../source/heap.ts';
import type { Chooser, Skip } from './choose-remedy.ts';
import { importsOfFix, keysOf, targetsByFile, type Fix } from './fixes.ts';
import { editFiles } from './edit-files.ts';
import { leavesMarkedErrors } from './takings.ts';

/** Makes the edits and checks them. jscodeshift is slow to load, so that waits until a file has to be edited. */
export async function checkedEdits(
  fixes: Map<Target, Fix>,
  chooser: Chooser,
  skip: Skip,
): Promise<Map<string, string>> {
  const hasEdits = [...fixes.values()].some(({ edits }) => edits.length > 0);
  const j = hasEdits ? (await import('jscodeshift')).default : undefined;
  const { program } = chooser.analysis.graph;
  return checkedTexts(fixes, chooser, skip, () =>
    j ? editFiles(fixes, program, skip, { j }) : new Map<string, string>(),
  );
}

/** Returns the new text of each file that the fixes edit or create. The fixes that fail the check leave `fixes`. */
export function checkedTexts(
  fixes: Map<Target, Fix>,
  chooser: Chooser,
  skip: Skip,
  edit: () => Map<string, string>,
): Map<string, string> {
  const { analysis, kit } = chooser;
  const replace = (target: Target, choice: Fix | { reason: string }): void => {
    if ('edits' in choice) fixes.set(target, choice);
    else if (fixes.delete(target)) skip(target, choice.reason);
  };
  const withoutOwn = (target: Target): Fix | { reason: string } => {
    const choice = chooser.choose(target, { avoidsOwn: true });
    return 'edits' in choice ? { ...choice, repeats: undefined } : choice;
  };
  // Each round analyses the whole app, so a failure that can be foreseen does not wait for one.
  for (const [target, fix] of fixes)
    if (wouldLeak(target, fix, analysis)) replace(target, withoutOwn(target));
  // Two whole graphs of a large app would not fit in the memory that one run should take.
  chooser.release();
  for (;;) {
    const texts = edit();
    if (fixes.size === 0) return texts;
    for (const { files = [] } of fixes.values())
      for (const file of files) texts.set(file.file, kit.textOf(file));

    const kitTexts = kit.textsFor([...fixes.values()].flatMap(importsOfFix));
    const project = withPlan(analysis.project, new Map([...kitTexts, ...texts]), kit.aliases);
    collectGarbage();
    const after = analyse(project, routersFor(project), undefined, analysis.graph.program);
    const failures = failuresOf(fixes, analysis, after);
    if (failures.size === 0 && !guardNewPages(fixes, after)) return texts;
    const failedKeys = keysOf([...failures.keys()].map((target) => fixes.get(target)!));
    const sharing = [...fixes].filter(
      ([, fix]) => fix.isShared && [...keysOf([fix])].some((key) => failedKeys.has(key)),
    );
    // Where the one place does not do, each page gets an edit of its own before anything is given up.
    for (const [target] of sharing) replace(target, chooser.choose(target));
    for (const [target, reason] of sharing.length > 0 ? [] : failures)
      replace(target, fixes.get(target)?.repeats ? withoutOwn(target) : { reason });
  }
}

/** A page that the plan adds must not be the one gap among covered pages. Returns whether a fix has changed. */
function guardNewPages(fixes: Map<Target, Fix>, { targets }: Analysis): boolean {
  const pages = targets.filter(({ kind }) => kind === 'route');
  if (!pages.some(({ covered }) => covered)) return false;
  const needsGuard = ({ file, guarded }: NewFile): boolean =>
    guarded !== undefined && pages.some(({ covered, at }) => !covered && at.file === file);
  const open = [...fixes].filter(([, { files }]) => files?.some(needsGuard));
  for (const [target, fix] of open)
    fixes.set(target, { ...fix, files: fix.files!.map((file) => (needsGuard(file) ? file.guarded! : file)) });
  return open.length > 0;
}

/** Whether the fix repeats a boundary whose fallback needs a provider that is not seen above the part. */
function wouldLeak({ visit, contexts = [] }: Target, { repeats }: Fix, { leaks, judge }: Analysis): boolean {
  if (visit || !repeats || repeats.boundary.screen) return false;
  return contexts.some((context) => !judge(context).covered && leaks.at(repeats.boundary, context));
}

function failuresOf(fixes: Map<Target, Fix>, before: Analysis, after: Analysis): Map<Target, string> {
  const results = new Map([...keyed(after.targets)].map(([target, key]) => [key, target]));
  const keys = keyed(before.targets);
  const resultOf = (target: Target): Target | undefined => results.get(keys.get(target)!);
  const failures = new Map<Target, string>();
  for (const [target, fix] of fixes) {
    const reason = failureOf(resultOf(target), fix, after);
    if (reason) failures.set(target, reason);
  }
  // What a failed edit does to others goes with it.
  if (failures.size > 0) return failures;

  const editing = targetsByFile(fixes);
  for (const victim of before.targets.filter(
    (target) => target.covered && resultOf(target)?.covered === false,
  )) {
    const { catcher, leak } = resultOf(victim)!;
    const files = [catcher?.at, leak?.boundary.at, ...placesOf(victim)].map((at) => at?.file);
    const suspects = files.map((file) => editing.get(file ?? '')).find(Boolean) ?? fixes.keys();
    for (const target of suspects)
      failures.set(target, `its boundary would leave ${victim.visit?.path ?? victim.name} uncovered`);
  }
  return failures;
}

function failureOf(
  result: Target | undefined,
  { plainErrorsOnly }: Fix,
  after: Analysis,
): string | undefined {
  if (!result?.covered || !result.catcher)
    return `a boundary at the one safe place would not cover it${result?.reason ? `: ${result.reason}` : ''}; place one by hand, and ask "boundary explain"`;
  const { catcher } = result;
  const outer = after.outside.get(catcher)?.catcher;
  if (outer && doubledBy(catcher, outer, after.graph))
    return `its boundary would be the only child of ${outer.name}; move that one nearer instead`;
  return plainErrorsOnly && !leavesMarkedErrors(catcher.boundary)
    ? `the kit would take the errors that the app has its own screen for; ${UPDATE_KIT}`
    : undefined;
}

/** Edits move lines, so a target is known by what it is and by its place among its like. */
function keyed(targets: Target[]): Map<Target, string> {
  const counts = new Map<string, number>();
  return new Map(
    targets.map((target) => {
      const { kind, visit, name, at } = target;
      const like = `${kind} ${visit?.path ?? name} ${kind === 'root' || visit ? '' : at.file}`;
      counts.set(like, (counts.get(like) ?? 0) + 1);
      return [target, `${like} ${counts.get(like)}`];
    }),
  );
}
