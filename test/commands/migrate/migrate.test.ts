import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { planMigrate, writePlan } from '../../../src/index.ts';
import { createApp, fixture } from '../../support/app.ts';
import { BOUNDARY_CLASS } from '../../support/snippets.ts';

const withMember = (member) => BOUNDARY_CLASS.replace('render()', `${member}\n    render()`);
const IMPORT = "import { Boundary } from './index';\n";
const BARREL = { 'src/index.ts': "export * from './Boundary';" };

describe('a class that cannot be kept is left untouched, with the line, the reason and what to do', () => {
  test.each([
    ['another lifecycle', withMember('componentDidMount() {}'), {}, 6, 'It also has componentDidMount'],
    [
      'a decorator',
      BOUNDARY_CLASS.replace('export class', '@observer export class'),
      {},
      3,
      'It uses decorators',
    ],
    [
      'another job',
      BOUNDARY_CLASS.replace('this.props.children', '<Chart data={this.props.data} />'),
      {},
      3,
      'a component with another job',
    ],
    [
      'an update that does more',
      withMember('componentDidUpdate() { track(); }'),
      {},
      6,
      'does more than reset it',
    ],
    [
      'a reset from outside the fallback',
      BOUNDARY_CLASS.replace(
        'this.props.children',
        '<Reset.Provider value={() => this.setState({ failed: false })}>{this.props.children}</Reset.Provider>',
      ),
      {},
      6,
      'reset from outside its fallback',
    ],
    [
      'a reset on a timer',
      withMember('componentDidCatch() { setTimeout(() => this.setState({ failed: false }), 100); }'),
      {},
      6,
      'It resets by itself',
    ],
    [
      'errors from elsewhere',
      withMember('fail = () => this.setState({ failed: true });'),
      {},
      6,
      'errors that React did not catch',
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
  expect(stdout).toMatch(
    /What differs in Guard:\n {2}- A falsy throw[^]*What differs in Shield:[^]*same render as the error/,
  );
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

test("in Next's app router the result is a client module", async () => {
  const app = createApp(
    { 'app/page.tsx': 'export default () => null;', 'lib/Boundary.tsx': BOUNDARY_CLASS },
    { dependencies: { next: '15.0.0' } },
  );
  expect((await planMigrate({ cwd: app.root })).changes[0].after).toMatch(/^'use client';/);
});
