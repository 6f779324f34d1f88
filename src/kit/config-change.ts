import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { applyEdits, modify } from 'jsonc-parser';
import { CONFIG_FILE, CONFIG_VERSION, type Config } from '../project/config.ts';
import { formattingOf } from '../project/json.ts';
import { dottedPath, findUp } from '../text/paths.ts';
import type { Project } from '../project/project.ts';
import { readText } from '../source/decode.ts';
import type { Change, Plan } from '../plan/plan.ts';
import type { KitSettings } from './settings.ts';

const SCHEMA = 'node_modules/react-boundary-cli/schema/config.json';

/** Records the kit's settings, keeping whatever else the config holds, comments included. */
export function configChange(project: Project, settings: KitSettings): Change[] {
  const path = join(project.root, CONFIG_FILE);
  const why = "the kit's settings";
  if (!existsSync(path)) {
    const after = `${JSON.stringify({ $schema: schemaPath(project), version: CONFIG_VERSION, ...settings }, null, 2)}\n`;
    return [{ file: CONFIG_FILE, before: null, after, why }];
  }
  const before = readText(path).text;
  const formattingOptions = formattingOf(before);
  const after = Object.entries({ version: CONFIG_VERSION, ...settings })
    .filter(([key, value]) => project.config[key as keyof KitSettings] !== value)
    .reduce(
      (text, [key, value]) => applyEdits(text, modify(text, [key], value, { formattingOptions })),
      before,
    );
  return after === before ? [] : [{ file: CONFIG_FILE, before, after, why }];
}

/** Adds entries to the config's `ignore`, on top of any change to it that the plan holds. */
export function addIgnores(plan: Plan, project: Project, entries: NonNullable<Config['ignore']>): void {
  if (entries.length === 0) return;
  const path = join(project.root, CONFIG_FILE);
  const before = existsSync(path) ? readText(path).text : null;
  const planned = plan.changes.find(({ file }) => file === CONFIG_FILE);
  const start = planned?.after ?? before ?? `{\n  "version": ${CONFIG_VERSION}\n}\n`;
  const after = entries.reduce(
    (text, entry) =>
      applyEdits(text, modify(text, ['ignore', -1], entry, { formattingOptions: formattingOf(start) })),
    start,
  );
  if (planned) planned.after = after;
  else plan.changes.push({ file: CONFIG_FILE, before, after, why: 'remembers what you unticked' });
}

/** Returns the path to the config's schema, searching upwards because a workspace may have hoisted the package. */
function schemaPath({ root, workspaceRoot }: Project): string {
  return dottedPath(root, findUp(root, [SCHEMA], workspaceRoot) ?? join(root, SCHEMA));
}
