/** The project's own formatter and import sorters, as functions from text to text. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isMainThread } from 'node:worker_threads';
import { parse } from 'jsonc-parser';
import { installedFolder } from '../project/packages.ts';
import type { Project } from '../project/project.ts';
import { BIOME_CONFIGS, configText, ESLINT_CONFIGS, PRETTIER_CONFIGS } from '../project/tooling.ts';
import { readText } from '../source/decode.ts';
import { findUp } from '../text/paths.ts';

export type Tool = (text: string, file: string) => Promise<string>;

interface Prettier {
  format(text: string, options: object): string | Promise<string>;
  resolveConfig(file: string, options: object): Promise<object | null>;
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean }>;
}

interface Linter {
  lintText(text: string, options: object): Promise<{ output?: string }[]>;
}

const ORDERS_IMPORTS =
  /(?:sort-(?:named-)?(?:im|ex)ports|import(?:-x)?\/(?:order|newline-after-import)|simple-import-sort)/;

/** Whether the project has a Prettier or Biome config, even if the formatter is not installed. */
export function usesFormatter(project: Project): boolean {
  return (
    'prettier' in project.manifest ||
    findUp(project.root, [...PRETTIER_CONFIGS, ...BIOME_CONFIGS], project.workspaceRoot) !== undefined
  );
}

/** `formats` says that the one which really formats is among them. It comes last. */
export async function toolsOf(project: Project): Promise<{ tools: Tool[]; formats: boolean }> {
  const biomeConfig = findUp(project.root, BIOME_CONFIGS, project.workspaceRoot);
  const biome = biomeConfig === undefined ? undefined : biomeOf(project);
  const biomeFormats =
    biome &&
    biomeConfig !== undefined &&
    (parse(readText(biomeConfig).text) as { formatter?: { enabled?: boolean } } | undefined)?.formatter
      ?.enabled !== false;
  const prettier = biomeFormats ? undefined : await prettierOf(project);
  const tools = [await importSorterOf(project), biome, prettier].filter((tool) => tool !== undefined);
  return { tools, formats: Boolean(biomeFormats) || prettier !== undefined };
}

/** Under Yarn's Plug'n'Play there is no node_modules, and only the resolver knows where a package is. */
async function load<Module>(name: string, project: Project): Promise<Module | undefined> {
  if (!installedFolder(project.root, name) && !process.versions['pnp']) return undefined;
  const entry = createRequire(join(project.root, 'package.json')).resolve(name);
  return ((await import(pathToFileURL(entry).href)) as { default: Module }).default;
}

async function prettierOf(project: Project): Promise<Tool | undefined> {
  // A Prettier that was installed only as another package's dependency is not the project's formatter.
  if (!project.dependencies.has('prettier') && !usesFormatter(project)) return undefined;
  const prettier = await load<Prettier>('prettier', project);
  if (!prettier) return undefined;
  const ignorePath = findUp(project.root, ['.prettierignore'], project.workspaceRoot);
  return (text, filepath) =>
    // Prettier looks for the plugins that a config names from the working folder.
    inFolder(project.root, async () => {
      if ((await prettier.getFileInfo(filepath, { ignorePath })).ignored) return text;
      return prettier.format(text, {
        ...(await prettier.resolveConfig(filepath, { editorconfig: true })),
        filepath,
      });
    });
}

/** With its linter off, `check` formats and sorts imports, each only where the config has that on. */
function biomeOf(project: Project): Tool | undefined {
  const folder = installedFolder(project.root, '@biomejs/biome');
  const executable = folder && join(folder, 'bin', 'biome');
  if (!executable || !existsSync(executable)) return undefined;
  return (input, file) => {
    const result = spawnSync(
      process.execPath,
      [executable, 'check', '--write', '--linter-enabled=false', `--stdin-file-path=${file}`],
      {
        cwd: project.root,
        input,
        encoding: 'utf8',
      },
    );
    // Biome also fails for a file that its config leaves out, which is then rightly left as it is.
    return Promise.resolve(result.status === 0 && result.stdout !== '' ? result.stdout : input);
  };
}

/** Runs the project's ESLint with only its rules on the order of imports. */
async function importSorterOf(project: Project): Promise<Tool | undefined> {
  if (!ORDERS_IMPORTS.test(configText(project, ESLINT_CONFIGS, 'eslintConfig'))) return undefined;
  const eslint = await load<{ ESLint: (new (options: object) => Linter) & { configType?: string } }>(
    'eslint',
    project,
  );
  if (!eslint) return undefined;
  const isOrder = ({ ruleId }: { ruleId: string | null }): boolean => ORDERS_IMPORTS.test(ruleId ?? '');
  // A file that is not yet on the disk is in no TypeScript project, so types are switched off.
  const parserOptions = { project: null, projectService: false };
  const linter = new eslint.ESLint({
    cwd: project.root,
    fix: isOrder,
    ...(eslint.ESLint.configType === 'flat'
      ? { ruleFilter: isOrder, overrideConfig: { languageOptions: { parserOptions } } }
      : {}),
  });
  // An ESLint that cannot run checks no order either, and must not keep the formatter from its turn.
  return async (text, filePath) =>
    (await linter.lintText(text, { filePath }).catch(() => []))[0]?.output ?? text;
}

async function inFolder<Result>(folder: string, work: () => Promise<Result>): Promise<Result> {
  const cwd = process.cwd();
  if (cwd === folder || !isMainThread) return work();
  process.chdir(folder);
  try {
    return await work();
  } finally {
    process.chdir(cwd);
  }
}
