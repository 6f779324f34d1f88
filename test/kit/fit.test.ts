import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import js from '@eslint/js';
import { ESLint } from 'eslint';
import reactHooks from 'eslint-plugin-react-hooks';
import reactRefresh from 'eslint-plugin-react-refresh';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { createApp, ROOT } from '../support/app.ts';
import { typeErrors } from '../support/typecheck.ts';

const kitFiles = (app) => Object.keys(app.snapshot()).filter((file) => file.includes('error-boundary/'));

test.each(['tsx', 'jsx'])("a .%s kit passes both of a new Vite app's linters", async (extension) => {
  const app = createApp(
    { [`src/App.${extension}`]: 'export {};\n' },
    { stack: 'react19', uses: ['vite', 'react-router', '@tanstack/react-query'] },
  );
  await app.init();
  expect(app.read(`src/components/error-boundary/environment.${extension.slice(0, 2)}`)).toContain(
    'import.meta.env.DEV',
  );
  if (extension === 'tsx') expect(typeErrors(app)).toEqual([]);

  const overrideConfig = [
    js.configs.recommended,
    ...(extension === 'tsx' ? tseslint.configs.recommended : []),
    reactHooks.configs.flat.recommended,
    reactRefresh.configs.vite,
    {
      files: ['**/*.{js,jsx,ts,tsx}'],
      languageOptions: { globals: globals.browser, parserOptions: { ecmaFeatures: { jsx: true } } },
    },
  ];
  const results = await new ESLint({ cwd: app.root, overrideConfigFile: true, overrideConfig }).lintFiles(
    kitFiles(app),
  );
  expect(
    results.flatMap(({ filePath, messages }) => messages.map(({ message }) => `${filePath}: ${message}`)),
  ).toEqual([]);

  app.write({
    '.oxlintrc.json': {
      plugins: ['react', 'typescript', 'oxc'],
      rules: { 'react/rules-of-hooks': 'error', 'react/only-export-components': 'warn' },
    },
  });
  const oxlint = spawnSync(
    process.execPath,
    [join(ROOT, 'node_modules/oxlint/bin/oxlint'), '--deny-warnings', 'src/components'],
    { cwd: app.root, encoding: 'utf8' },
  );
  expect(oxlint.status, oxlint.stdout + oxlint.stderr).toBe(0);
});

test('with the classic JSX runtime, each file with JSX imports React', async () => {
  const app = createApp(
    { 'tsconfig.json': { compilerOptions: { jsx: 'react' } }, 'src/App.tsx': 'export {};' },
    { stack: 'react16', uses: ['react-router-dom'] },
  );
  await app.init();
  expect(typeErrors(app, { jsx: 'react' })).toEqual([]);
});

test("it takes the project's folder, file-name case, quotes, semicolons, indentation, line ends and import extensions", async () => {
  const card =
    'import { Icon } from "./icon.js"\r\n\r\nexport function Card() {\r\n\treturn <Icon />\r\n}\r\n';
  const app = createApp(
    {
      'package.json': { type: 'module', dependencies: { react: '19.0.0' } },
      'client/components/user-card.tsx': card,
      'client/components/icon.tsx': 'export const Icon = () => null\r\n',
    },
    { stack: 'react19' },
  );
  await app.init();
  const text = app.read('client/components/error-boundary/app-boundary.tsx');
  expect(text).toContain('import { AppFallback } from "./fallbacks.js"\r\n');
  expect(text).toContain('\r\n\t\t<ReportingBoundary\r\n');
  expect(typeErrors(app, { module: 'nodenext', moduleResolution: 'nodenext' })).toEqual([]);
});

test('a project with JSX in .js files gets .js files', async () => {
  const app = createApp({ 'src/App.js': "import React from 'react';\nexport default () => <p />;\n" });
  await app.init();
  expect(kitFiles(app).filter((file) => !file.endsWith('.js'))).toEqual([]);
  expect(app.read('src/components/error-boundary/AppBoundary.js')).toContain("import React from 'react';");
});

test.each([
  ['inline', {}, {}],
  ['tailwind', { tailwindcss: '^4.0.0' }, {}],
  ['inline', { tailwindcss: '^3.0.0' }, { 'tailwind.config.js': "module.exports = { prefix: 'tw-' };" }],
  ['native', { 'react-native': '0.80.0', tailwindcss: '^3.0.0' }, {}],
])('the style is %s with %j and %j', async (style, dependencies, files) => {
  expect((await createApp(files, { dependencies }).init()).settings.style).toBe(style);
});

test('the native kit type-checks against React Native, with no DOM', async () => {
  const app = createApp({ 'src/App.tsx': 'export {};' }, { stack: 'native', uses: ['react-native'] });
  await app.init();
  expect(typeErrors(app, { lib: ['es2022'] })).toEqual([]);
});

test('with Vitest and Testing Library, the kit comes with a test that passes', async () => {
  const app = createApp(
    { 'src/App.tsx': 'export {};', 'vitest.config.mjs': 'export default {};' },
    { dependencies: { vitest: '4', jsdom: '26', '@testing-library/react': '16' } },
  );
  await app.init();
  const link = (name, from) => {
    fs.mkdirSync(join(app.path('node_modules'), name, '..'), { recursive: true });
    fs.symlinkSync(join(ROOT, from, 'node_modules', name), join(app.path('node_modules'), name), 'junction');
  };
  for (const name of ['react', 'react-dom', '@testing-library/react']) link(name, 'test/stacks/react19');
  for (const name of ['vitest', 'jsdom']) link(name, '.');
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json'],
    { cwd: app.root, encoding: 'utf8' },
  );
  expect(status, stdout + stderr).toBe(0);
  expect(JSON.parse(stdout).numPassedTests).toBe(2);
});

test("with Jest, the test uses Jest's globals, and the kit avoids import.meta", async () => {
  const app = createApp(
    { 'src/App.tsx': 'export {};' },
    { dependencies: { jest: '30', vite: '7', '@testing-library/react': '16' } },
  );
  await app.init();
  expect(app.read('src/components/error-boundary/WidgetBoundary.test.tsx')).toContain('jest.spyOn');
  expect(Object.values(app.snapshot()).join()).not.toMatch(/vitest|import\.meta/);
});

test("a Tailwind kit takes the app's colour tokens", async () => {
  const theme =
    '@theme inline { --color-background: var(--background); --color-foreground: var(--foreground); }';
  const app = createApp(
    { 'src/App.tsx': 'export {};', 'src/theme.css': theme },
    { dependencies: { tailwindcss: '^4.0.0' } },
  );
  await app.init();
  expect(app.read('src/components/error-boundary/Notice.tsx').match(/\bbg-[\w-]+/g)).toEqual([
    'bg-background',
    'bg-foreground',
  ]);
});

test("the kit's test is left out where the runner would not pick it up", async () => {
  const app = createApp(
    {
      'src/App.tsx': 'export {};',
      'vitest.config.ts': "export default { test: { include: ['checks/**/*.test.tsx'] } };",
    },
    { dependencies: { vitest: '4', jsdom: '26', '@testing-library/react': '16' } },
  );
  await app.init();
  expect(kitFiles(app).filter((file) => file.includes('.test.'))).toEqual([]);
});

test("a native app is not given a browser's SDK", async () => {
  const app = createApp({ 'App.jsx': 'export {};' }, { dependencies: { 'react-native': '0.81.0' } });
  await expect(app.init({ reporter: 'datadog' })).rejects.toThrow('React Native SDK');
});

test("React's version is read from Yarn's catalog", async () => {
  const app = createApp({
    'package.json': { workspaces: ['web'] },
    '.yarnrc.yml': 'catalog:\n  react: ^17.0.2\n',
    'web/package.json': { name: 'web', dependencies: { react: 'catalog:' } },
  });
  expect((await app.init({ cwd: app.path('web'), library: true })).install).toEqual([
    expect.stringContaining('@^5'),
  ]);
});
