import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { planMigrate, writePlan } from '../../../src/index.ts';
import { createApp, fixture, ROOT } from '../../support/app.ts';
import { BOUNDARY_CLASS, entry } from '../../support/snippets.ts';
import { typeErrors } from '../../support/typecheck.ts';

const withMember = (member) => BOUNDARY_CLASS.replace('render()', `${member}\n    render()`);
const IMPORT = "import { Boundary } from './index';\n";
const BARREL = { 'src/index.ts': "export * from './Boundary';" };

describe('a class that cannot be kept is left untouched, with the line, the reason and what to do', () => {
  test.each([
    [
      'a lifecycle method with no hook',
      withMember('shouldComponentUpdate() { return false; }'),
      {},
      6,
      'shouldComponentUpdate',
    ],
    [
      'a decorator',
      BOUNDARY_CLASS.replace('export class', '@observer export class'),
      {},
      3,
      'It uses decorators',
    ],
    [
      'handing out this',
      withMember('componentDidCatch() { registry.add(this); }'),
      {},
      6,
      'It hands `this` to other code',
    ],
    [
      'no fallback',
      "import React from 'react';\nexport class Boundary extends React.Component { componentDidCatch(error) { log(error); } render() { return this.props.children; } }",
      {},
      2,
      'it only logs',
    ],
    [
      'a subclass',
      BOUNDARY_CLASS,
      { 'src/Sub.tsx': `${IMPORT}export class Sub extends Boundary {}` },
      3,
      'It is subclassed, at src/Sub.tsx:2',
    ],
    [
      'a ref',
      BOUNDARY_CLASS,
      { 'src/Use.tsx': `${IMPORT}export const use = <Boundary ref={ref} />;` },
      3,
      'reached by a ref',
    ],
    [
      'a type',
      BOUNDARY_CLASS,
      { 'src/use.ts': "import type { Boundary as B } from './index';\nexport let current: B;" },
      3,
      'It is used as a type, at src/use.ts:2',
    ],
    [
      'a ref in its own file',
      `${BOUNDARY_CLASS}\nexport const use = <Boundary ref={ref} />;`,
      {},
      8,
      'reached by a ref',
    ],
  ])('%s', async (_, source, others, line, reason) => {
    const { changes, skips } = await planMigrate({
      cwd: createApp({ 'src/Boundary.tsx': source, ...BARREL, ...others }).root,
    });
    expect(changes).toEqual([]);
    expect(skips).toMatchObject([
      { file: 'src/Boundary.tsx', line, reason: expect.stringContaining(reason) },
    ]);
    expect(skips[0].reason).toMatch(/\. [A-Z].*\.$/);
  });
});

test('a class with hasError state and neither lifecycle method is not a boundary', async () => {
  const app = createApp({ 'src/Form.tsx': BOUNDARY_CLASS.replace(/static get.*/, '') });
  expect(await planMigrate({ cwd: app.root })).toMatchObject({ changes: [], skips: [] });
});

test('small differences are printed', () => {
  const { stdout } = createApp(fixture('boundaries')).run(
    'migrate',
    '--dry-run',
    'src/shapes/InvertedFlag.jsx',
    'src/shapes/ErrorAsState.tsx',
  );
  expect(stdout).toMatch(/What differs in Guard:\n(?: .*\n)*? {2}- A falsy throw/);
  expect(stdout).toContain('Would convert 2 of 2 boundary classes.');
});

test('it rewrites only files that git can restore, unless --force', () => {
  const app = createApp({ 'src/Boundary.tsx': BOUNDARY_CLASS });
  const git = (...args) => spawnSync('git', args, { cwd: app.root });
  const migrate = (...args) => app.run('migrate', '--no-install', ...args);
  expect(migrate()).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('git could not restore src/Boundary.tsx'),
  });
  git('init');
  git('add', '.');
  app.write({ 'src/Boundary.tsx': `${BOUNDARY_CLASS}\n// unsaved thought` });
  expect(migrate().status).toBe(2);
  expect(migrate('--dry-run').stdout).toContain('-  export class Boundary');
  expect(app.read('src/Boundary.tsx')).toContain('class Boundary');
  expect(migrate('--force').status).toBe(0);

  git('checkout', '.');
  expect(migrate().status).toBe(0);
  expect(JSON.parse(app.read('package.json')).dependencies['react-error-boundary']).toBe('^6.1.7');
  expect(migrate().stdout).toContain('Nothing to change');
});

test('the class that init wrote becomes the --library kit, unless it was edited', async () => {
  const [migrated, library, edited] = [1, 2, 3].map(() => createApp({ 'src/App.tsx': 'export {};\n' }));
  await Promise.all([migrated.init(), library.init({ library: true }), edited.init()]);
  writePlan(await planMigrate({ cwd: migrated.root }));
  expect(migrated.snapshot()).toEqual(library.snapshot());

  const file = 'src/components/error-boundary/ErrorBoundary.tsx';
  edited.write({ [file]: edited.read(file).replace('didCatch: true', 'didCatch: !!error') });
  expect(await planMigrate({ cwd: edited.root })).toMatchObject({
    changes: [],
    skips: [{ reason: expect.stringContaining('has been edited') }],
  });
});

test('a partial kit stays partial, and a class of your own in its folder is converted as any other', async () => {
  const main = entry('const App = () => <p />;', '<App />').replace("('root')", "('root')!");
  const app = createApp({ 'src/main.tsx': main }, { stack: 'react19', uses: ['react-error-boundary'] });
  await app.wrap();
  app.write({
    'src/components/error-boundary/Mine.tsx': BOUNDARY_CLASS.replace(/state =|render|static/g, (word) =>
      word === 'static' ? word : `override ${word}`,
    ),
  });
  const files = Object.keys(app.snapshot());
  const plan = await planMigrate({ cwd: app.root });
  writePlan(plan);
  expect(plan.converts.map(({ name }) => name)).toEqual(['ErrorBoundary', 'Boundary']);
  expect(Object.keys(app.snapshot())).toEqual(files);
  expect(typeErrors(app)).toEqual([]);
  expect(app.audit().coverage.percent).toBe(100);
});

test("a file that the project's own TypeScript would find a new error in is left alone", async () => {
  const app = createApp({
    'tsconfig.json': { compilerOptions: { strict: true, jsx: 'react-jsx', types: [], skipLibCheck: true } },
    'src/Boundary.tsx': BOUNDARY_CLASS.replace(
      'extends Component',
      'extends Component<{ children?: string }>',
    ),
    'src/list.ts': `import type { ComponentClass } from 'react';
      import * as all from './Boundary';
      export const list: ComponentClass<{ children?: string }>[] = Object.values(all);`,
  });
  mkdirSync(app.path('node_modules/@types'), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules/typescript'), app.path('node_modules/typescript'), 'junction');
  const types = join(ROOT, 'test/stacks/react19/node_modules/@types/react');
  symlinkSync(types, app.path('node_modules/@types/react'), 'junction');
  expect(await planMigrate({ cwd: app.root })).toMatchObject({
    changes: [],
    skips: [{ reason: expect.stringContaining('would gain a type error: TS2322 in src/list.ts') }],
  });
  app.write({ 'src/list.ts': 'export {};' });
  expect((await planMigrate({ cwd: app.root })).converts).toHaveLength(1);
});

test("in Next's app router the result is a client module", async () => {
  const app = createApp(
    { 'app/page.tsx': 'export default () => null;', 'lib/Boundary.tsx': BOUNDARY_CLASS },
    { dependencies: { next: '15.0.0' } },
  );
  expect((await planMigrate({ cwd: app.root })).changes[0].after).toMatch(/^'use client';/);
});
