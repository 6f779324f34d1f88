import { createTwoFilesPatch } from 'diff';
import type { SkippedFile } from '../text/errors.ts';

const DIFF_CONTEXT_LINES = 3;

export interface Change {
  /** The path is relative to the plan's root, with forward slashes. */
  file: string;
  /** This is the file's text before the change, or `null` for a new file. */
  before: string | null;
  after: string;
  why: string;
  /** Whether the file is part of the kit, the components that `init` writes. */
  isKit?: boolean;
}

/** Something that the command left alone on purpose. */
export interface Skip {
  name: string;
  file: string;
  line: number;
  reason: string;
}

/** All that a command would do. A dry run prints it; a real run writes it. */
export interface Plan {
  root: string;
  changes: Change[];
  skips: Skip[];
  /** Packages that the changes add to package.json and that need installing, as `name@range`. */
  install: string[];
  notes: string[];
  warnings: string[];
  unreadable: SkippedFile[];
}

export function emptyPlan(root: string): Plan {
  return { root, changes: [], skips: [], install: [], notes: [], warnings: [], unreadable: [] };
}

/** Returns a change as a unified diff that `git apply` accepts. */
export function diffOf({ file, before, after }: Change): string {
  const patch = createTwoFilesPatch(
    before === null ? '/dev/null' : `a/${file}`,
    `b/${file}`,
    before ?? '',
    after,
    undefined,
    undefined,
    { context: DIFF_CONTEXT_LINES },
  );
  return patch.slice(patch.indexOf('--- '));
}

/** Returns the diff under git's own header, which says that its paths start at the repository's root. */
export function gitDiffOf(change: Change): string {
  const diff = diffOf(change);
  // The name is quoted there if it needs it.
  const name = /^\+\+\+ ([^\t\n]*)/m.exec(diff)?.[1] ?? '';
  return `diff --git ${name.replace('b/', 'a/')} ${name}\n${change.before === null ? 'new file mode 100644\n' : ''}${diff}`;
}
