import type { JSCodeshift } from 'jscodeshift';
import type { Catcher } from '../../analysis/coverage/render-context.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import { importsOfFile, type Remedy } from '../../analysis/remedy.ts';
import type { Program } from '../../analysis/values/program.ts';
import { applyEdits } from '../../edits/apply.ts';
import { EditError } from '../../edits/check.ts';
import { importsOf, type Edit } from '../../edits/edit.ts';
import type { ImportRequest } from '../../edits/imports.ts';
import { usesFormatter } from '../../plan/project-tools.ts';
import { lineWidthOf } from '../../project/tooling.ts';
import { ParseError } from '../../source/dialects.ts';

export type Fix = Extract<Remedy, { edits: unknown }> & {
  /** The app's own boundary or screen that it puts at the nearer place. */
  repeats?: Catcher;
  /** Those of the app's own whose place the kit takes for this target. */
  replaces?: Catcher[];
  plainErrorsOnly?: boolean;
  /** Set where its one edit is for all the pages of a layout. */
  isShared?: boolean;
};

interface EditFilesOptions {
  j: JSCodeshift;
  expand?: boolean;
  /** Set where the analysis cannot read the kit, so a boundary that is already in place is no surprise. */
  isKitUnseen?: boolean;
}

/** Targets can share an edit or a new file; these keys tell which. */
export function keysOf({ edits, files = [] }: Fix): string[] {
  return [...edits.map(({ file, edit }) => keyOf(file, edit)), ...files.map(({ file }) => file)];
}

export function importsOfFix({ edits, files = [] }: Fix): ImportRequest[] {
  return [...edits.flatMap(({ edit }) => importsOf(edit)), ...files.flatMap(importsOfFile)];
}

function keyOf(file: string, edit: Edit): string {
  const what =
    edit.kind === 'property'
      ? edit.key
      : edit.kind === 'reimport'
        ? edit.local
        : edit.kind === 'export'
          ? edit.name
          : edit.kind === 'wrap in copy'
            ? 'wrap'
            : edit.kind;
  return `${file} ${what} ${edit.start} ${edit.end}`;
}

/** Returns each file's new text. If one cannot be edited, the targets that need it leave `fixes`, and the rest is done without them. */
export function editFiles(
  fixes: Map<Target, Fix>,
  program: Program,
  skip: (target: Target, reason: string) => void,
  { j, expand = usesFormatter(program.project), isKitUnseen }: EditFilesOptions,
): Map<string, string> {
  const texts = new Map<string, string>();
  const width = lineWidthOf(program.project);
  const pending = new Set([...fixes.values()].flatMap(({ edits }) => edits.map(({ file }) => file)));
  const needing = (path: string): [Target, Fix][] =>
    [...fixes].filter(([, { edits }]) => edits.some(({ file }) => file === path));

  for (const path of pending) {
    pending.delete(path);
    const wanted = needing(path).flatMap(([, { edits }]) => edits.filter(({ file }) => file === path));
    const edits = [...new Map(wanted.toReversed().map(({ edit }) => [keyOf(path, edit), edit])).values()];
    texts.delete(path);
    if (edits.length === 0) continue;
    try {
      const source = program.text(path);
      const after = applyEdits(source, path, edits, { j, expand, width });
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
        for (const { file } of fix.edits) if (texts.has(file)) pending.add(file);
      }
    }
  }
  return texts;
}
