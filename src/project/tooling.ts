/** What the project's own tools ask of its code. Their configs are read as text, and never run. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import picomatch from 'picomatch';
import { globSync } from 'tinyglobby';
import { readSource } from '../source/decode.ts';
import { foldersUp } from '../text/paths.ts';
import type { Project } from './project.ts';

const SCRIPTS = ['js', 'cjs', 'mjs', 'ts', 'mts'];
const DEFAULT_WIDTH = 80;

const named = (stem: string, extensions: string[]): string[] =>
  extensions.map((extension) => `${stem}.${extension}`);

export const BIOME_CONFIGS = named('biome', ['json', 'jsonc']);
export const PRETTIER_CONFIGS = [
  '.prettierrc',
  ...named('.prettierrc', ['json', 'yaml', 'yml', 'toml', ...SCRIPTS]),
  ...named('prettier.config', SCRIPTS),
];
export const ESLINT_CONFIGS = [
  ...named('eslint.config', SCRIPTS),
  '.eslintrc',
  ...named('.eslintrc', ['json', 'js', 'cjs', 'yaml', 'yml']),
];

/** Returns the texts of these configs, from the app's folder up to its workspace's, after a field of its package.json. */
export function configText(
  { root, workspaceRoot, manifest }: Project,
  names: string[],
  field?: string,
): string {
  const own = field === undefined ? undefined : (manifest as Record<string, unknown>)[field];
  const files = foldersUp(root, workspaceRoot).flatMap((folder) => names.map((name) => join(folder, name)));
  return [own === undefined ? '' : JSON.stringify(own), ...files.filter(existsSync).map(textOf)].join('\n');
}

export function lineWidthOf(project: Project): number {
  const text =
    configText(project, [...PRETTIER_CONFIGS, ...BIOME_CONFIGS], 'prettier') +
    configText(project, ['.editorconfig']);
  return Number(/(?:printWidth|lineWidth|max_line_length)\W+(\d+)/.exec(text)?.[1] ?? DEFAULT_WIDTH);
}

/** The rules that the kit cannot meet without an exemption, where the project has them. */
export interface StrictRules {
  noConsole: boolean;
  propTypes: boolean;
  biomeNoConsole: boolean;
  processIsUndefined: boolean;
}

export function strictRulesOf(project: Project): StrictRules {
  const eslint = configText(project, ESLINT_CONFIGS, 'eslintConfig');
  const has = (text: string, rule: string, preset?: RegExp): boolean => {
    const settings = [
      ...text.matchAll(new RegExp(`${rule}['"]?\\s*:\\s*(?:\\[|\\{\\s*"level":)?\\s*['"]?(\\w+)`, 'g')),
    ];
    // Later settings are mostly for tests and scripts, so the first one is taken for the app's.
    return settings[0] ? !/^(?:off|0)$/.test(settings[0][1]!) : Boolean(preset?.test(text));
  };
  const reactPreset =
    /airbnb(?!-base)|plugin:react\/(?:recommended|all)|\b(?:react|reactPlugin|pluginReact)\.configs\.(?:flat\.)?recommended/;
  return {
    noConsole: has(eslint, 'no-console', /airbnb|antfu/),
    propTypes: has(eslint, 'react/prop-types', reactPreset),
    biomeNoConsole: has(configText(project, BIOME_CONFIGS), 'noConsole'),
    processIsUndefined:
      has(
        eslint,
        'no-undef',
        /eslint:recommended|\b(?:js|eslint|pluginJs)\.configs\.recommended|js\/recommended/,
      ) && !/\bnode\b['"]?\s*:\s*true|globals\.node|\bprocess['"]?\s*:|react-app|next/.test(eslint),
  };
}

/** Whether the test runner would pick up a test in this folder, which is given from the app root. */
export function runsTestsIn(project: Project, folder: string): boolean {
  const vitest = configText(project, [...named('vitest.config', SCRIPTS), ...named('vite.config', SCRIPTS)]);
  const jest = configText(project, named('jest.config', [...SCRIPTS, 'json']), 'jest');
  const listed = (text: string, key: string): string[] =>
    [...text.matchAll(new RegExp(`\\b${key}['"]?\\s*:\\s*\\[((?:'[^']*'|"[^"]*"|[\\s,])*)\\]`, 'g'))].flatMap(
      ([, list = '']) =>
        [...list.matchAll(/['"](?:<rootDir>|\.)?\/?([^'"]*)['"]/g)].map(([, glob = '']) => glob),
    );
  const globs = [
    ...listed(vitest, 'include').filter((glob) => /test|spec/.test(glob)),
    ...listed(jest, 'testMatch'),
  ];
  const roots = listed(jest, 'roots');
  const matches = (extension: string): boolean => picomatch.isMatch(`${folder}/Kit.test.${extension}`, globs);
  return (
    (globs.length === 0 || ['tsx', 'jsx', 'js'].some(matches)) &&
    (roots.length === 0 || roots.some((root) => folder.startsWith(root)))
  );
}

/** Whether Tailwind has the `background` and `foreground` colours that shadcn/ui and its like define. */
export function hasColourTokens(project: Project): boolean {
  const sheets = globSync(['*.css', '{src,app,styles}/{,*/,*/*/}*.css'], { cwd: project.root, deep: 3 });
  const text =
    configText(project, named('tailwind.config', SCRIPTS)) +
    sheets.map((file) => textOf(join(project.root, file))).join('\n');
  return ['background', 'foreground'].every((token) =>
    new RegExp(`--color-${token}\\s*:|\\b${token}['"]?\\s*:\\s*['"][^'"]*var\\(--`).test(text),
  );
}

function textOf(file: string): string {
  const text = readSource(file);
  return typeof text === 'string' ? text : '';
}
