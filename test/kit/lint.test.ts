/** The kit under the strict presets as they are written, with the real linters. */
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createApp, ROOT } from '../support/app.ts';
import { entry } from '../support/snippets.ts';

const TOOLS = join(ROOT, 'test/stacks/lint');
const load = createRequire(join(TOOLS, 'package.json'));
const { ESLint } = load('eslint');
const react = load('eslint-plugin-react');
const tseslint = load('typescript-eslint');
const refresh = load('eslint-plugin-react-refresh');

/** The project's own config, from which init learns which rules it has. */
const CONFIG = "export default [react.configs.flat.recommended, { rules: { 'no-console': 'error' } }];";

async function problemsIn(app, isTyped) {
  const overrideConfig = [
    {
      files: ['**/*.{js,jsx,ts,tsx}'],
      settings: { react: { version: '19' } },
      linterOptions: { reportUnusedDisableDirectives: 'error' },
    },
    ...(isTyped
      ? [
          ...tseslint.configs.strictTypeChecked,
          ...tseslint.configs.stylisticTypeChecked,
          { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: app.root } } },
        ]
      : []),
    react.configs.flat.recommended,
    react.configs.flat['jsx-runtime'],
    load('eslint-plugin-react-hooks').configs.flat.recommended,
    (refresh.default ?? refresh).configs.vite,
    { rules: { 'no-console': 'error', 'no-duplicate-imports': 'error' } },
  ];
  const results = await new ESLint({ cwd: app.root, overrideConfigFile: true, overrideConfig }).lintFiles(
    'kit',
  );
  expect(results.length).toBeGreaterThan(15);
  return results.flatMap(({ filePath, messages }) =>
    messages.map(
      ({ line, ruleId, message }) =>
        `${filePath.slice(app.root.length)}:${line} ${ruleId}: ${message.split('\n')[0]}`,
    ),
  );
}

function biomeProblemsIn(app) {
  const args = [
    join(TOOLS, 'node_modules/@biomejs/biome/bin/biome'),
    'lint',
    '--error-on-warnings',
    '--reporter=github',
    'kit',
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: app.root, encoding: 'utf8' });
  return status === 0 ? '' : stdout + stderr;
}

const APPS = [
  [
    'React Router 7 and Sentry',
    'react19',
    ['react-router', '@tanstack/react-query', '@sentry/react', 'tailwindcss'],
    {},
  ],
  ['TanStack Router', 'react19', ['@tanstack/react-router'], {}],
  ['both routers of Next', 'next', ['next'], { 'app/page.js': '', 'pages/old.js': '' }],
];

test.each(APPS.flatMap((app) => ['tsx', 'jsx'].map((extension) => [extension, ...app])))(
  'a .%s kit for %s is clean under ESLint and Biome',
  async (extension, _, stack, uses, files) => {
    const compilerOptions = {
      strict: true,
      jsx: 'react-jsx',
      module: 'esnext',
      moduleResolution: 'bundler',
      target: 'es2022',
      skipLibCheck: true,
      types: stack === 'next' ? ['node'] : [],
    };
    const app = createApp(
      {
        [`src/App.${extension}`]: 'export {};\n',
        'eslint.config.mjs': CONFIG,
        'tsconfig.json': { compilerOptions, include: ['kit'] },
        ...files,
      },
      { stack, uses },
    );
    await app.init({ dir: 'kit' });
    expect(await problemsIn(app, extension === 'tsx')).toEqual([]);
    expect(biomeProblemsIn(app)).toBe('');
  },
);

test('a project without those rules gets no exemption', async () => {
  const app = createApp({
    'src/App.jsx': 'export {};\n',
    'eslint.config.mjs': "export default [{ rules: { 'no-console': 'off' } }];",
  });
  await app.init();
  expect(Object.values(app.snapshot()).join()).not.toMatch(/eslint-disable|biome-ignore/);
});

test('a kit that wrap began and init completed keeps its exemptions', async () => {
  const app = createApp(
    {
      'src/main.jsx': entry('const App = () => <p />;', '<App />'),
      'eslint.config.mjs': CONFIG,
      'boundary.config.json': { dir: 'kit' },
    },
    { stack: 'react19' },
  );
  await app.wrap();
  await app.init();
  expect(await problemsIn(app, false)).toEqual([]);
});

test('where ESLint knows only the globals of a browser, process.env is excused', async () => {
  const app = createApp({
    'src/App.jsx': 'export {};\n',
    'eslint.config.mjs': 'export default [js.configs.recommended];',
  });
  await app.init({ dir: 'kit' });
  const overrideConfig = { languageOptions: { globals: { window: false } }, rules: { 'no-undef': 'error' } };
  const linter = new ESLint({ cwd: app.root, overrideConfigFile: true, overrideConfig });
  expect(await linter.lintFiles('kit/environment.js')).toMatchObject([{ messages: [] }]);
});
