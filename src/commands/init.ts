import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BoundaryError } from '../text/errors.ts';
import { Program } from '../analysis/values/program.ts';
import { checkChoice, REPORTERS, STYLES } from '../project/choices.ts';
import { conventionsOf } from '../project/conventions.ts';
import { addDependencies } from '../plan/dependencies.ts';
import { LIBRARY } from '../project/error-boundary-library.ts';
import { relativePath } from '../text/paths.ts';
import { loadProject } from '../project/apps.ts';
import { FRAMEWORKS } from '../routers/index.ts';
import { readText } from '../source/decode.ts';
import { formatPlan } from '../plan/format.ts';
import { emptyPlan, type Plan } from '../plan/plan.ts';
import { withExemptions } from '../kit/exemptions.ts';
import { configChange } from '../kit/config-change.ts';
import { noteOnExistingBoundaries } from '../kit/existing.ts';
import { renderKit, renderKit1 } from '../kit/kit.ts';
import { completionsOf } from '../kit/completion.ts';
import { isSameCode, matchesItsStamp } from '../kit/stamps.ts';
import { recipeFor } from '../kit/recipe.ts';
import { holdsKit, settingsFor, type KitSettings } from '../kit/settings.ts';
import { foundIn, type Found } from './found.ts';

export interface InitOptions extends Partial<KitSettings> {
  cwd?: string;
  /** Overwrite kit files that were edited. */
  force?: boolean;
  /** Run the project's formatter over the result. On by default. */
  format?: boolean;
}

export interface InitPlan extends Plan {
  settings: KitSettings;
  /** Kit files that differ from what init would write now, and that it leaves as they are. */
  kept: string[];
}

/** Returns what init finds here. The kit's folder is given from `cwd`, as `--dir` takes it. */
export function findForInit(cwd?: string): Found {
  const project = loadProject(FRAMEWORKS, cwd);
  const found = foundIn(project);
  const dir = relativePath(project.cwd, join(project.root, found.settings.dir));
  return { ...found, settings: { ...found.settings, dir } };
}

export async function planInit(options: InitOptions = {}): Promise<InitPlan> {
  checkChoice('reporter', options.reporter, REPORTERS);
  checkChoice('style', options.style, STYLES);
  const project = loadProject(FRAMEWORKS, options.cwd);
  const conventions = conventionsOf(project);
  const settings = settingsFor(project, conventions, options);
  const oldSettings = settingsFor(project, conventions, { dir: options.dir });
  const kitWithOldSettings = renderKit(project, conventions, oldSettings);
  const firstKit = renderKit1(project, conventions, oldSettings);
  const kitExists = holdsKit(join(project.root, settings.dir));
  const plan = emptyPlan(project.root);
  const kept: string[] = [];

  const kit = renderKit(project, conventions, settings);
  for (const { name, file: path, text } of kit) {
    const file = relativePath(project.root, path);
    const before = existsSync(path) ? readText(path).text : null;
    if (before !== null && isSameCode(before, text)) continue;
    const original = kitWithOldSettings.find((kitFile) => kitFile.name === name)?.text;
    const released = firstKit.find((kitFile) => kitFile.name === name)?.text;
    const isUnedited =
      before === null ||
      matchesItsStamp(before) ||
      [original, released].some((known) => known !== undefined && isSameCode(before, known));
    // The new settings do not affect this file, so the user's edit to it can stay.
    if (!isUnedited && !options.force && kitExists && original === text) {
      kept.push(file);
      continue;
    }
    if (isUnedited || options.force) {
      plan.changes.push({ file, before, after: text, why: 'part of the kit', isKit: true });
    } else if (kitExists) {
      plan.skips.push({
        name,
        file,
        line: 1,
        reason: 'it has been edited, so the new settings were not applied to it; --force overwrites it',
      });
    } else {
      throw new BoundaryError(
        `${file} exists and is not part of a kit.`,
        'Choose another folder with --dir, or overwrite it with --force.',
      );
    }
  }
  plan.changes.push(...completionsOf(kept, kit, plan, conventions.style));
  if (kept.length > 0)
    plan.notes.push(
      `Kept, because they have been edited: ${kept.join(', ')}. --force --dry-run shows the difference, and --force overwrites them.`,
    );
  // The config describes the kit's files, so it keeps the old settings if an edited file could not take the new ones.
  if (plan.skips.length === 0 || project.config.dir === undefined)
    plan.changes.push(...configChange(project, settings));
  const { install } = recipeFor(project, settings);
  addDependencies(plan, project, install);
  if (Object.keys(install).some((name) => name !== LIBRARY))
    plan.notes.push(`Start the ${settings.reporter} SDK when your app starts: until then, it sends nothing.`);
  if (!kitExists)
    plan.notes.push(...noteOnExistingBoundaries(new Program(project), join(project.root, settings.dir)));
  const fitted = options.format === false ? plan : await formatPlan(plan, project);
  return { ...fitted, changes: withExemptions(fitted.changes, project), settings, kept };
}
