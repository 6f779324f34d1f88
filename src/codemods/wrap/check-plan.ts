/** Analyses the app as it would be after the plan, and keeps only the fixes that do what they claim. */
import { analyse, type Analysis } from '../../analysis/analyse.ts';
import { doubledBy } from '../../analysis/behaviour.ts';
import { placesOf, type Target } from '../../analysis/coverage/targets.ts';
import { UPDATE_KIT } from '../../analysis/protections.ts';
import { withPlan } from '../../project/project.ts';
import { routersFor } from '../../routers/index.ts';
import type { Chooser, Skip } from './choose-remedy.ts';
import { importsOfFix, keysOf, type Fix } from './edit-files.ts';
import { leavesMarkedErrors } from './takings.ts';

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
  for (;;) {
    const texts = edit();
    if (fixes.size === 0) return texts;
    for (const { files = [] } of fixes.values())
      for (const file of files) texts.set(file.file, kit.textOf(file));

    const kitTexts = kit.textsFor([...fixes.values()].flatMap(importsOfFix));
    const project = withPlan(analysis.project, new Map([...kitTexts, ...texts]), kit.aliases);
    const failures = failuresOf(
      fixes,
      analysis,
      analyse(project, routersFor(project), undefined, analysis.graph.program),
    );
    if (failures.size === 0) return texts;
    const failedKeys = new Set([...failures.keys()].flatMap((target) => keysOf(fixes.get(target)!)));
    const sharing = [...fixes].filter(
      ([, fix]) => fix.isShared && keysOf(fix).some((key) => failedKeys.has(key)),
    );
    // Where the one place does not do, each page gets an edit of its own before anything is given up.
    for (const [target] of sharing) replace(target, chooser.choose(target));
    for (const [target, reason] of sharing.length > 0 ? [] : failures) {
      const other = fixes.get(target)?.repeats && chooser.choose(target, { avoidsOwn: true });
      replace(target, other && 'edits' in other ? { ...other, repeats: undefined } : (other ?? { reason }));
    }
  }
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

  for (const victim of before.targets.filter(
    (target) => target.covered && resultOf(target)?.covered === false,
  )) {
    const { catcher, leak } = resultOf(victim)!;
    const files = [catcher?.at, leak?.boundary.at, ...placesOf(victim)].map((at) => at?.file);
    const editing = (file: string | undefined): Target[] =>
      [...fixes]
        .filter(([, { edits, files = [] }]) => [...edits, ...files].some((change) => change.file === file))
        .map(([target]) => target);
    const suspects = files.map(editing).find(({ length }) => length > 0) ?? fixes.keys();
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
