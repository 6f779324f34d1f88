import { join } from 'node:path';
import transform from '../../transforms/migrate.ts';
import { BoundaryError } from '../errors.ts';
import { Program } from '../graph/values/program.ts';
import { planInit } from '../init/init.ts';
import { holdsKit, settingsFor } from '../init/settings.ts';
import { conventionsOf } from '../project/conventions.ts';
import { addDependencies } from '../project/dependencies.ts';
import { LIBRARY, libraryVersionFor } from '../project/error-boundary-library.ts';
import { isGenerated, listSourceFiles } from '../project/files.ts';
import { isAtLeast } from '../project/packages.ts';
import { isInside, relativePath } from '../project/paths.ts';
import { loadProject } from '../project/apps.ts';
import type { Project } from '../project/project.ts';
import { selectionOf } from '../project/selection.ts';
import { adaptersFor } from '../routers/index.ts';
import { formatPlan } from '../source/format.ts';
import { emptyPlan, type Plan } from '../source/plan.ts';
import { runTransform } from '../source/run-transform.ts';
import type { ClassOutcome } from './convert/convert-file.ts';
import { editableTree } from './editable-tree.ts';
import { unrestorable } from './git.ts';
import { useElsewhere } from './usages.ts';

export interface MigrateOptions {
  cwd?: string;
  paths?: string[];
  /** Run the project's formatter over the result. On by default. */
  format?: boolean;
}

export interface Converted {
  name: string;
  /** Relative to the plan's root. */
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
  const project = loadProject(options.cwd, { paths: options.paths, libraries: true });
  const isSelected = selectionOf(project, options.paths);
  const program = new Program(project);
  const conventions = conventionsOf(project);
  const library = libraryVersionFor(project);
  if (!library.isAtLeast('3.0.0'))
    throw new BoundaryError(
      `This app has a ${LIBRARY} older than 3, whose props are different.`,
      `Upgrade ${LIBRARY} first.`,
    );
  const kitFolder = join(project.root, settingsFor(project, conventions).dir);
  const transformOptions = {
    library: ['6.1.0', '4.0.0', '3.0.0'].find(library.isAtLeast),
    react: isAtLeast(project, '@types/react', '18.0.0') && isAtLeast(project, 'react', '18.0.0') ? 18 : 17,
    automaticJsx: !conventions.classicJsx,
    useClient: adaptersFor(project).some((adapter) => adapter.kit(project).features?.includes('useClient')),
  };

  const plan: MigratePlan = { ...emptyPlan(project.root), converts: [], unrestorable: [] };
  let everyFile: string[] | undefined;
  for (const path of project.files.filter(isSelected)) {
    const source = program.text(path);
    if (
      !/componentDidCatch|getDerivedStateFromError/.test(source) ||
      isGenerated(path, source) ||
      !editableTree(program, path)
    )
      continue;
    const file = relativePath(project.root, path);
    if (isInside(kitFolder, path) && holdsKit(kitFolder)) {
      await migrateKit(plan, project, file);
      continue;
    }
    let outcomes: ClassOutcome[] = [];
    const after = await runTransform(
      transform,
      { path, source },
      { ...transformOptions, onOutcomes: (found) => (outcomes = found) },
    );
    const refusals = outcomes.map((outcome) => {
      const reason = useElsewhere(program, (everyFile ??= filesThatMayImport(project)), path, outcome);
      return reason === undefined ? outcome.refusal : { line: outcome.line, reason };
    });
    if (refusals.some(Boolean)) {
      const blocked =
        'Another boundary in its file cannot be converted, and a file is converted whole. Move it to a file of its own, then run migrate again.';
      plan.skips.push(
        ...outcomes.map(({ name, line }, index) => ({
          name,
          file,
          ...(refusals[index] ?? { line, reason: blocked }),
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

/** The class that init wrote becomes the kit that `init --library` writes. */
async function migrateKit(plan: MigratePlan, project: Project, file: string): Promise<void> {
  const skip = (reason: string): void =>
    void plan.skips.push({ name: 'ErrorBoundary', file, line: 1, reason });
  if (!libraryVersionFor(project).isAtLeast('4.0.0'))
    return skip(`The kit needs ${LIBRARY} 4 or later. Upgrade it, then run migrate again.`);
  const { changes, skips } = await planInit({ cwd: project.root, library: true, format: false });
  if (skips[0])
    return skip(
      `${skips[0].file} has been edited. "boundary init --library --force" replaces the whole kit.`,
    );
  // Files that the team has deleted stay deleted, and the dependency is added once, for all classes.
  plan.changes.push(
    ...changes
      .filter((change) => change.file !== 'package.json' && change.before !== null)
      .map((change) => ({ ...change, why: `builds the kit on ${LIBRARY}` })),
  );
  plan.converts.push({ name: 'ErrorBoundary', file, line: 1, differences: [] });
}

function filesThatMayImport({ files, root, workspacePackages }: Project): string[] {
  const folders = workspacePackages.map(({ folder }) => folder);
  return [
    ...files,
    ...folders.filter((folder) => folder !== root).flatMap((folder) => listSourceFiles(folder, folders)),
  ];
}
