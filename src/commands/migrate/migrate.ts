import { BoundaryError } from '../../text/errors.ts';
import { Program } from '../../analysis/values/program.ts';
import { addDependencies } from '../../plan/dependencies.ts';
import { LIBRARY, libraryVersionFor } from '../../project/error-boundary-library.ts';
import { isGenerated } from '../../project/files.ts';
import { relativePath } from '../../text/paths.ts';
import { loadProject } from '../../project/apps.ts';
import { selectionOf } from '../../project/selection.ts';
import { FRAMEWORKS } from '../../routers/index.ts';
import { formatPlan } from '../../plan/format.ts';
import { emptyPlan, type Plan } from '../../plan/plan.ts';
import {
  mayHoldBoundaryClass,
  migrateFile,
  migrateSettingsFor,
} from '../../codemods/migrate/migrate-file.ts';
import { editableTree } from '../../codemods/migrate/editable-tree.ts';
import { unrestorable } from './git.ts';
import { filesOfKitClass, migrateKit } from './kit-class.ts';

export interface MigrateOptions {
  cwd?: string;
  paths?: string[];
  /** Run the project's formatter over the result. On by default. */
  format?: boolean;
}

export interface Converted {
  name: string;
  /** The path is relative to the plan's root. */
  file: string;
  line: number;
  /** How the result behaves differently from the class. */
  differences: string[];
}

export interface MigratePlan extends Plan {
  converts: Converted[];
  /** Files that the plan rewrites and git could not restore. The CLI writes these only with `--force`. */
  unrestorable: string[];
}

export async function planMigrate(options: MigrateOptions = {}): Promise<MigratePlan> {
  const project = loadProject(FRAMEWORKS, options.cwd, { paths: options.paths, libraries: true });
  const isSelected = selectionOf(project, options.paths);
  const program = new Program(project);
  const library = libraryVersionFor(project);
  if (!library.isAtLeast('3.0.0'))
    throw new BoundaryError(
      `This app has a ${LIBRARY} older than 3, whose props are different.`,
      `Upgrade ${LIBRARY} first.`,
    );
  const classFiles = filesOfKitClass(project);
  const settings = migrateSettingsFor(project);

  const plan: MigratePlan = { ...emptyPlan(project.root), converts: [], unrestorable: [] };
  for (const path of project.files.filter(isSelected)) {
    const source = program.text(path);
    if (!mayHoldBoundaryClass(source) || isGenerated(path, source) || !editableTree(program, path)) continue;
    const file = relativePath(project.root, path);
    if (classFiles.includes(path)) {
      const { changes, refusal } = await migrateKit(project, classFiles);
      plan.changes.push(...changes);
      if (refusal) plan.skips.push({ name: 'ErrorBoundary', file, line: 1, reason: refusal });
      else plan.converts.push({ name: 'ErrorBoundary', file, line: 1, differences: [] });
      continue;
    }
    // jscodeshift is slow to load, so that waits until there is a class to convert.
    const { default: j } = await import('jscodeshift');
    const { text: after, outcomes } = migrateFile(path, program, j, settings);
    if (outcomes.some(({ refusal }) => refusal)) {
      const blockedReason =
        'Another boundary in its file cannot be converted, and a file is converted whole. Move it to a file of its own, then run migrate again.';
      plan.skips.push(
        ...outcomes.map(({ name, line, refusal }) => ({
          name,
          file,
          ...(refusal ?? { line, reason: blockedReason }),
        })),
      );
    } else if (outcomes.length > 0) {
      plan.changes.push({
        file,
        before: source,
        after,
        why: `converts ${outcomes.map(({ name }) => name).join(' and ')}`,
      });
      plan.converts.push(
        ...outcomes.map(({ name, line, differences }) => ({ name, file, line, differences })),
      );
    }
  }

  plan.unrestorable = unrestorable(
    project.root,
    plan.changes
      .filter(({ file, before }) => before !== null && !file.endsWith('.json'))
      .map(({ file }) => file),
  );
  if (plan.converts.length > 0) addDependencies(plan, project, library.install);
  if (plan.converts.length > 0 && !library.isAtLeast('6.1.4'))
    plan.notes.push(`Before 6.1.4, ${LIBRARY} cannot recover from \`throw null\`.`);
  plan.unreadable = program.unreadable();
  return options.format === false ? plan : { ...plan, ...(await formatPlan(plan, project)) };
}
