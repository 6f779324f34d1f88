import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createApp, readFolder, ROOT } from '../support/app.ts';

const shop = (more = {}) => createApp({ ...readFolder(join(ROOT, 'demo/shop')), ...more });

test('audit fails, init and wrap fix it, audit passes', () => {
  const app = shop();
  const first = app.run('audit');
  expect(first.status).toBe(1);
  expect(first.stdout).toMatch(/✗ \/products\/:id +Product +nothing +app/);
  expect(first.stdout).toContain('npx react-boundary-cli wrap');
  expect(app.run('init')).toMatchObject({ status: 0, stderr: '' });
  expect(app.run('wrap', 'src/routes').status).toBe(0);
  const second = app.run('audit');
  expect(second.status).toBe(0);
  expect(second.stdout).toMatch(/✓ \/products\/:id +Product +Layout.tsx:\d+ +page/);
  expect(app.run('wrap', 'src/routes').stdout).toContain('Nothing to change');
});

test('--format json follows the contract, with paths relative to --cwd, the same each time', () => {
  const app = shop();
  const { stdout } = app.run('audit', '--format', 'json', '--cwd', 'src');
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({ version: 1, coverage: { covered: 0, percent: 0 }, skipped: [] });
  expect(report.targets).toContainEqual({
    kind: 'route',
    name: 'Cart',
    path: '/cart',
    app: '..',
    file: 'routes/Cart.tsx',
    line: 3,
    covered: false,
    loses: 'app',
    caughtBy: null,
  });
  expect(report.findings[0]).toMatchObject({ rule: 'no-last-resort', severity: 'error', file: 'main.tsx' });
  expect(app.run('audit', '--format', 'json', '--cwd', 'src').stdout).toBe(stdout);
});

test.each(['init', 'wrap'])('%s --dry-run prints a diff and writes nothing', (command) => {
  const app = shop();
  const before = app.snapshot();
  expect(app.run(command, '--dry-run').stdout).toContain(
    '+++ b/src/components/error-boundary/ErrorBoundary.tsx',
  );
  expect(app.snapshot()).toEqual(before);
});

test.each([
  [['wrap', 'src/route'], {}, 'There is no file or folder src/route.\nDid you mean src/routes?'],
  [['wrap', '--only', 'pages'], {}, '"pages" is not one of root, routes'],
  [['audit', '--format', 'xml'], {}, 'Allowed choices are'],
  [['audit', '--cwd', 'missing'], {}, 'There is no folder missing.'],
  [['wrapp'], {}, 'Did you mean wrap?'],
  [['init', '--dir', '../outside'], {}, 'is not a folder inside the app'],
  [['init'], { 'package.json': '{}' }, 'No React app here: package.json does not depend on react.'],
  [
    ['wrap'],
    { 'package.json': '{ "name": }' },
    'package.json is not valid JSON: value expected at line 1, column 11.',
  ],
])('%j exits 2 with the cause, and writes nothing', (args, files, message) => {
  const app = shop(files);
  const before = app.snapshot();
  const { status, stdout, stderr } = app.run(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(app.snapshot()).toEqual(before);
});

test('the demo ends with everything covered', () => {
  const { status, stdout } = spawnSync(process.execPath, ['scripts/demo.js'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(status).toBe(0);
  expect(stdout).toMatch(/\(0%\)[^]*boundary init[^]*boundary wrap src\/routes[^]*\(100%\)/);
});
