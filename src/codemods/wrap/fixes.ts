/** A target's fix, and what it touches. Twin routes share one list of edits, so each list is gone through only once. */
import { cached, indexBy } from '../../analysis/cached.ts';
import type { Catcher } from '../../analysis/coverage/render-context.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import { importsOfFile, type Remedy } from '../../analysis/remedy.ts';
import { importsOf, type Edit } from '../../edits/edit.ts';
import type { ImportRequest } from '../../edits/imports.ts';

export type Fix = Extract<Remedy, { edits: unknown }> & {
  /** The app's own boundary or screen that it puts at the nearer place. */
  repeats?: Catcher;
  /** Those of the app's own whose place the kit takes for this target. */
  replaces?: Catcher[];
  plainErrorsOnly?: boolean;
  /** Set where its one edit is for all the pages of a layout. */
  isShared?: boolean;
};

interface Summary {
  byFile: Map<string, Fix['edits']>;
  imports: ImportRequest[];
}

const summaries = new WeakMap<Fix['edits'], Summary>();

function summaryOf({ edits }: Fix): Summary {
  return cached(summaries, edits, () => {
    const requests = edits.flatMap(({ edit }) => importsOf(edit));
    return {
      byFile: indexBy(edits, ({ file }) => [file]),
      imports: [...new Map(requests.map((request) => [JSON.stringify(request), request])).values()],
    };
  });
}

export function editsByFile(fix: Fix): Summary['byFile'] {
  return summaryOf(fix).byFile;
}

export function importsOfFix(fix: Fix): ImportRequest[] {
  return [...summaryOf(fix).imports, ...(fix.files ?? []).flatMap(importsOfFile)];
}

/** Targets can share an edit or a new file; these keys tell which. */
export function keysOf(fixes: Fix[]): Set<string> {
  const edits = [...new Set(fixes.map(({ edits }) => edits))].flat();
  const files = fixes.flatMap(({ files = [] }) => files);
  return new Set([...edits.map(({ file, edit }) => keyOf(file, edit)), ...files.map(({ file }) => file)]);
}

export function keyOf(file: string, edit: Edit): string {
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

/** Returns the targets whose fixes edit or create each file. */
export function targetsByFile(fixes: Map<Target, Fix>): Map<string, Target[]> {
  return indexBy(fixes.keys(), (target) => {
    const fix = fixes.get(target)!;
    return new Set([...editsByFile(fix).keys(), ...(fix.files ?? []).map(({ file }) => file)]);
  });
}
