import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BoundaryError } from '../errors.ts';
import { conventionsOf } from '../project/conventions.ts';
import { relativePath } from '../project/paths.ts';
import { loadProject } from '../project/project.ts';
import { readText } from '../source/decode.ts';
import { formatPlan } from '../source/format.ts';
import { emptyPlan, type Plan } from '../source/plan.ts';
import { configChange } from './config-change.ts';
import { renderKit } from './kit.ts';
import { holdsKit, settingsFor, type KitSettings } from './settings.ts';

export interface InitOptions extends Partial<KitSettings> {
  cwd?: string;
  /** Overwrite kit files that were edited. */
  force?: boolean;
  /** Run the project's formatter over the result. On by default. */
  format?: boolean;
}

export interface InitPlan extends Plan {
  settings: KitSettings;
}

export async function planInit(options: InitOptions = {}): Promise<InitPlan> {
  const project = loadProject(options.cwd);
  const conventions = conventionsOf(project);
  const settings = settingsFor(project, conventions, options);
  const earlier = renderKit(project, conventions, settingsFor(project, conventions, { dir: options.dir }));
  const isKit = holdsKit(join(project.root, settings.dir));
  const plan = emptyPlan(project.root);

  for (const { name, file: path, text } of renderKit(project, conventions, settings)) {
    const file = relativePath(project.root, path);
    const before = existsSync(path) ? readText(path).text : null;
    if (before !== null && isSameCode(before, text)) continue;
    const isUnedited =
      before === null || earlier.some((kitFile) => kitFile.name === name && isSameCode(before, kitFile.text));
    if (isUnedited || options.force) {
      plan.changes.push({ file, before, after: text, why: 'part of the kit' });
    } else if (isKit) {
      plan.skips.push({ name, file, line: 1, reason: 'it has been edited; --force overwrites it' });
    } else {
      throw new BoundaryError(
        `${file} exists and is not part of a kit.`,
        'Choose another folder with --dir, or overwrite it with --force.',
      );
    }
  }
  plan.changes.push(...configChange(project, settings));
  return { ...(options.format === false ? plan : await formatPlan(plan, project)), settings };
}

/** Running a formatter over a file does not make it edited. */
export function isSameCode(a: string, b: string): boolean {
  const essence = (text: string): string => text.replace(/[\s;,()'"|]/g, '');
  return essence(a) === essence(b);
}
