import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { causeOf } from '../text/errors.ts';
import { installedFolder } from '../project/packages.ts';
import { governedLines } from '../source/directives.ts';
import { findUp } from '../text/paths.ts';
import type { Project } from '../project/project.ts';
import type { Plan } from './plan.ts';

type Formatter = (text: string, file: string) => Promise<string>;

interface Prettier {
  format(text: string, options: object): string | Promise<string>;
  resolveConfig(file: string, options: object): Promise<object | null>;
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean }>;
}

const BIOME_CONFIGS = ['biome.json', 'biome.jsonc'];
const PRETTIER_CONFIGS = [
  '.prettierrc',
  ...['json', 'yaml', 'yml', 'toml', 'js', 'cjs', 'mjs', 'ts'].map((extension) => `.prettierrc.${extension}`),
  ...['js', 'cjs', 'mjs', 'ts'].map((extension) => `prettier.config.${extension}`),
];

/** Whether the project has a Prettier or Biome config, even if the formatter is not installed. */
export function usesFormatter(project: Project): boolean {
  return (
    'prettier' in project.manifest ||
    findUp(project.root, [...PRETTIER_CONFIGS, ...BIOME_CONFIGS], project.workspaceRoot) !== undefined
  );
}

/** Runs the project's own formatter over new files, and over edited files that it had already formatted. */
export async function formatPlan(plan: Plan, project: Project): Promise<Plan> {
  if (plan.changes.length === 0) return plan;
  try {
    const format = biomeOf(project) ?? (await prettierOf(project));
    if (!format) return plan;
    const changes = [];
    for (const change of plan.changes) {
      const file = join(plan.root, change.file);
      const wasFormatted = change.before === null || (await format(change.before, file)) === change.before;
      const after = wasFormatted ? await format(change.after, file) : change.after;
      // A formatter that breaks up a line takes part of it away from the directive that excuses it.
      changes.push(governedLines(after) === governedLines(change.after) ? { ...change, after } : change);
    }
    return { ...plan, changes: changes.filter(({ before, after }) => before !== after) };
  } catch (error) {
    const cause = causeOf(error).split('\n')[0];
    return {
      ...plan,
      warnings: [
        ...plan.warnings,
        `The project's formatter failed (${cause}), so the changes are not formatted.`,
      ],
    };
  }
}

async function prettierOf(project: Project): Promise<Formatter | undefined> {
  // A Prettier that was installed only as another package's dependency is not the project's formatter.
  if (!project.dependencies.has('prettier') && !usesFormatter(project)) return undefined;
  const folder = installedFolder(project.root, 'prettier');
  if (!folder) return undefined;
  const entry = createRequire(join(project.root, 'package.json')).resolve('prettier');
  const prettier = ((await import(pathToFileURL(entry).href)) as { default: Prettier }).default;
  const ignorePath = findUp(project.root, ['.prettierignore'], project.workspaceRoot);
  return async (text, filepath) => {
    if ((await prettier.getFileInfo(filepath, { ignorePath })).ignored) return text;
    return prettier.format(text, {
      ...(await prettier.resolveConfig(filepath, { editorconfig: true })),
      filepath,
    });
  };
}

function biomeOf(project: Project): Formatter | undefined {
  const folder = installedFolder(project.root, '@biomejs/biome');
  const executable = folder && join(folder, 'bin', 'biome');
  if (!executable || !existsSync(executable) || !findUp(project.root, BIOME_CONFIGS, project.workspaceRoot))
    return undefined;
  return (input, file) => {
    const result = spawnSync(process.execPath, [executable, 'format', `--stdin-file-path=${file}`], {
      cwd: project.root,
      input,
      encoding: 'utf8',
    });
    // Biome also fails for a file that its config leaves out, which is then rightly left as it is.
    return Promise.resolve(result.status === 0 && result.stdout !== '' ? result.stdout : input);
  };
}
