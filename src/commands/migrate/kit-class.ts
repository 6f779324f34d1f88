/** Converts the class that init wrote, by giving its files the text that `init --library` writes. */
import { basename, dirname, join } from 'node:path';
import { CORE_TEMPLATES } from '../../kit/recipe.ts';
import { holdsKit, settingsFor } from '../../kit/settings.ts';
import type { Change } from '../../plan/plan.ts';
import { CONFIG_FILE } from '../../project/config.ts';
import { conventionsOf } from '../../project/conventions.ts';
import { LIBRARY, libraryVersionFor } from '../../project/error-boundary-library.ts';
import type { Project } from '../../project/project.ts';
import { withoutExtension } from '../../text/paths.ts';
import { planInit } from '../init.ts';

/** Returns the kit's files that the library can stand in for. Any other class in its folder is the team's own. */
export function filesOfKitClass(project: Project): string[] {
  const folder = join(project.root, settingsFor(project, conventionsOf(project)).dir);
  const plain = (file: string): string => withoutExtension(basename(file)).replaceAll('-', '').toLowerCase();
  return holdsKit(folder)
    ? project.files.filter(
        (file) => dirname(file) === folder && CORE_TEMPLATES.map(plain).includes(plain(file)),
      )
    : [];
}

export async function migrateKit(
  project: Project,
  classFiles: string[],
): Promise<{ changes: Change[]; refusal?: string }> {
  if (!libraryVersionFor(project).isAtLeast('4.0.0'))
    return {
      changes: [],
      refusal: `The kit needs ${LIBRARY} 4 or later. Upgrade it, then run migrate again.`,
    };
  const { changes, skips } = await planInit({ cwd: project.root, library: true, format: false });
  const isOfClass = ({ file }: { file: string }): boolean => classFiles.includes(join(project.root, file));
  const edited = skips.find(isOfClass);
  if (edited)
    return {
      changes: [],
      refusal: `${edited.file} has been edited. "boundary init --library --force" replaces the whole kit.`,
    };
  // The rest of the kit works with either, so it stays as it is, even if it is partial or from an earlier version.
  return {
    changes: changes
      .filter((change) => isOfClass(change) || change.file === CONFIG_FILE)
      .map((change) => ({ ...change, why: `builds the kit on ${LIBRARY}` })),
  };
}
