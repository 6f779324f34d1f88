import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { entry } from '../support/snippets.ts';
import { KEYS, runInTerminal } from '../support/terminal.ts';

const FOLDERS = ['apps/*', 'packages/*'];
const DECLARATIONS = {
  'npm or Bun': { 'package.json': { private: true, workspaces: FOLDERS } },
  Yarn: { 'package.json': { private: true, workspaces: { packages: FOLDERS } } },
  pnpm: {
    'package.json': { private: true },
    'pnpm-workspace.yaml': `packages:\n${FOLDERS.map((folder) => `  - '${folder}'\n`).join('')}`,
  },
};

const appFiles = (name) => ({
  [`apps/${name}/package.json`]: {
    name,
    dependencies: {
      react: '^19.0.0',
      'react-dom': '^19.0.0',
      'react-router': '^7.0.0',
      '@acme/ui': 'workspace:*',
    },
  },
  [`apps/${name}/src/main.jsx`]: entry(
    "import { Route, Routes } from 'react-router';\nimport { Sales } from '@acme/ui';",
    '<div><nav /><Routes><Route path="/" element={<Sales />} /></Routes></div>',
  ),
});

const workspace = (declaration = DECLARATIONS.pnpm) =>
  createApp({
    ...declaration,
    ...appFiles('admin'),
    ...appFiles('web'),
    'packages/ui/package.json': {
      name: '@acme/ui',
      main: 'dist/index.js',
      dependencies: { recharts: '^3.0.0' },
      peerDependencies: { react: '^19.0.0' },
    },
    'packages/ui/src/index.jsx':
      "import { BarChart } from 'recharts';\nexport const Sales = () => <main><h1>Sales</h1><BarChart /></main>;\n",
  });

test.each(Object.entries(DECLARATIONS))(
  'audit covers each app of a %s workspace, and the packages they use',
  (_, declaration) => {
    const { apps, targets } = workspace(declaration).audit();
    expect(apps.map(({ folder, coverage }) => [folder, coverage.total])).toEqual([
      ['apps/admin', 3],
      ['apps/web', 3],
    ]);
    expect(targets).toContainEqual(
      expect.objectContaining({ app: 'apps/web', name: 'BarChart', file: 'packages/ui/src/index.jsx' }),
    );
  },
);

test.each(['init', 'wrap'])('%s lists the apps when it cannot ask', (command) => {
  const repository = workspace();
  const before = repository.snapshot();
  const { status, stderr } = repository.run(command);
  expect([status, repository.snapshot()]).toEqual([2, before]);
  expect(stderr).toContain('--cwd apps/admin, --cwd apps/web');
});

test('in a terminal it asks which app', async () => {
  const repository = workspace();
  const terminal = runInTerminal(repository, 'migrate');
  await terminal.answer('Which app?', KEYS.down, KEYS.enter);
  expect(await terminal.exited).toBe(0);
  expect(terminal.screen()).toContain('apps/web');
});

test("a shared package never gets an app's kit, and can be given its own", () => {
  const repository = workspace();
  const before = repository.read('packages/ui/src/index.jsx');
  const { stdout } = repository.run('wrap', '--cwd', 'apps/web');
  expect(stdout).toContain('Left alone');
  expect(stdout).toContain('react-boundary-cli wrap --cwd packages/ui"');
  expect(repository.read('packages/ui/src/index.jsx')).toBe(before);

  expect(repository.run('wrap', '--cwd', 'packages/ui').status).toBe(0);
  expect(repository.read('packages/ui/src/index.jsx')).toMatch(/import \{ WidgetBoundary \} from '\.\//);
  expect(repository.audit({ cwd: repository.path('apps/web') }).coverage.percent).toBe(100);
});

test('the diff of a dry run at the root applies at the root', () => {
  const [patched, written] = [workspace(), workspace()];
  const input = patched.run('wrap', 'apps/web', '--dry-run').stdout;
  execFileSync('git', ['apply'], { cwd: patched.root, input });
  written.run('wrap', 'apps/web');
  expect(patched.has('apps/web/boundary.config.json')).toBe(true);
  expect(patched.snapshot()).toEqual(written.snapshot());
});

test('the config points to its schema where the workspace has hoisted it', async () => {
  const schema = 'node_modules/react-boundary-cli/schema/config.json';
  const repository = workspace();
  repository.write({ [schema]: {} });
  await repository.init({ cwd: repository.path('apps/web') });
  expect(JSON.parse(repository.read('apps/web/boundary.config.json')).$schema).toBe(`../../${schema}`);
});
