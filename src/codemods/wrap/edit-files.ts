import type { JSCodeshift } from 'jscodeshift';
import { cached, indexBy } from '../../analysis/cached.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import type { Program } from '../../analysis/values/program.ts';
import { applyEdits } from '../../edits/apply.ts';
import { EditError } from '../../edits/check.ts';
import { usesFormatter } from '../../plan/project-tools.ts';
import { lineWidthOf } from '../../project/tooling.ts';
import { ParseError } from '../../source/dialects.ts';
import { editsByFile, keyOf, type Fix } from './fixes.ts';

interface EditFilesOptions {
  j: JSCodeshift;
  expand?: boolean;
  /** Set where the analysis cannot read the kit, so a boundary that is already in place is no surprise. */
  isKitUnseen?: boolean;
}

/** A plan that fails its check is made again, with most files edited just as before. */
const results = new WeakMap<Program, Map<string, string>>();

/** Returns each file's new text. If one cannot be edited, the targets that need it leave `fixes`, and the rest is done without them. */
export function editFiles(
  fixes: Map<Target, Fix>,
  program: Program,
  skip: (target: Target, reason: string) => void,
  { j, expand = usesFormatter(program.project), isKitUnseen }: EditFilesOptions,
): Map<string, string> {
  const texts = new Map<string, string>();
  const width = lineWidthOf(program.project);
  const byFile = indexBy(fixes, ([, fix]) => editsByFile(fix).keys());
  const pending = new Set(byFile.keys());
  const needing = (path: string): [Target, Fix][] =>
    byFile.get(path)!.filter(([target]) => fixes.has(target));
  const known = cached(results, program, () => new Map<string, string>());

  for (const path of pending) {
    pending.delete(path);
    const wanted = [...new Set(needing(path).map(([, fix]) => editsByFile(fix).get(path)!))].flat();
    const edits = [...new Map(wanted.toReversed().map(({ edit }) => [keyOf(path, edit), edit])).values()];
    texts.delete(path);
    if (edits.length === 0) continue;
    try {
      const source = program.text(path);
      const after = cached(known, JSON.stringify([path, edits, expand]), () =>
        applyEdits(source, path, edits, { j, expand, width }),
      );
      if (after === source && isKitUnseen) {
        for (const [target] of needing(path)) fixes.delete(target);
        continue;
      }
      if (after === source) throw new EditError('the boundary is there already, but was not seen to catch');
      texts.set(path, after);
    } catch (error) {
      if (!(error instanceof EditError || error instanceof ParseError)) throw error;
      // Babel is stricter than the analysis: it also rejects, say, a name that is declared twice.
      if (error instanceof ParseError) program.failures.set(path, error.message);
      for (const [target, fix] of needing(path)) {
        fixes.delete(target);
        skip(target, `${program.shown(path)} was left as it is: ${error.message}`);
        for (const file of editsByFile(fix).keys()) if (texts.has(file)) pending.add(file);
      }
    }
  }
  return texts;
}
