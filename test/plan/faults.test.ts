import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { planWrap, writePlan } from '../../src/index.ts';
import { BIN, createApp, runCli } from '../support/app.ts';
import { largeApp, routedApp } from '../support/snippets.ts';

const dependencies = { 'react-router-dom': '^6.30.0' };
const ROUTES = '<div><nav /><Routes><Route path="/" element={<Home />} /></Routes></div>';
const shop = (more = {}) => createApp(routedApp(ROUTES, '', more), { dependencies });
const nested = (depth) => `export default () => ${'<b>'.repeat(depth)}${'</b>'.repeat(depth)};`;

describe('a file that cannot be read', () => {
  test.each(['audit', 'wrap'])('is named by %s, which goes on and exits 1', (command) => {
    const app = shop({ 'src/Broken.tsx': 'export const a = 1;\nexport const b = <p>{;' });
    const { status, stdout, stderr } = app.run(command);
    expect((stdout + stderr).replace(/\s+/g, ' ')).toMatch(/src\/Broken\.tsx.*line 2, column 22/);
    expect(status).toBe(1);
    expect(app.routes()).toEqual([expect.stringContaining(command === 'wrap' ? ' covered' : 'uncovered')]);
  });

  test.each([
    ['too large', `/*${' '.repeat(5e6)}*/`, 'larger than 5 MB'],
    ['just too deep', nested(250), 'more than 250 levels'],
    ['too deep for the parser', nested(50_000), 'more than 250 levels'],
  ])('is refused when it is %s', (_, text, reason) => {
    const { skipped, passed } = shop({ 'src/Home.tsx': text }).audit({ minCoverage: 0 });
    expect(skipped).toEqual([{ file: 'src/Home.tsx', reason: expect.stringContaining(reason) }]);
    expect(passed).toBe(false);
  });

  test('nesting up to the limit is read', () => {
    const app = shop({ 'src/Home.tsx': nested(249) });
    expect(app.audit().skipped).toEqual([]);
    expect(app.routes()).toEqual(['/ Home uncovered app']);
  });
});

describe('a plan is written whole or not at all', () => {
  async function expectRefusal(app, obstruct, message) {
    const plan = await planWrap({ cwd: app.root });
    obstruct();
    const before = [app.snapshot(), fs.readdirSync(app.path('src'))];
    expect(() => writePlan(plan)).toThrow(message);
    expect([app.snapshot(), fs.readdirSync(app.path('src'))]).toEqual(before);
  }

  test('with a read-only file', async () => {
    const app = shop();
    await expectRefusal(
      app,
      () => fs.chmodSync(app.path('src/main.tsx'), 0o444),
      /main\.tsx: it is read-only/,
    );
  });

  test('with a file that changed since the plan', async () => {
    const app = shop();
    await expectRefusal(
      app,
      () => fs.appendFileSync(app.path('src/main.tsx'), '//'),
      /main\.tsx: it changed/,
    );
  });

  test.each(['writeFileSync', 'renameSync'])('when the disk fills up in %s', async (method) => {
    const fillDisk = () => {
      const real = fs[method];
      let calls = 0;
      const spy = vi.spyOn(fs, method).mockImplementation((...args) => {
        if (++calls === 4) throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' });
        return real(...args);
      });
      onTestFinished(() => spy.mockRestore());
    };
    await expectRefusal(shop(), fillDisk, /Nothing was changed/);
  });

  test('when Ctrl-C comes between two files', () => {
    const interrupt = `const fs = require('fs');
      const { renameSync } = fs;
      fs.renameSync = (...args) => (process.kill(process.pid, 'SIGINT'), renameSync(...args));`;
    const [interrupted, calm] = [shop({ '.hook.cjs': interrupt }), shop({ '.hook.cjs': interrupt })];
    spawnSync(process.execPath, ['--require', './.hook.cjs', BIN, 'wrap'], { cwd: interrupted.root });
    expect(calm.run('wrap').status).toBe(0);
    expect(interrupted.snapshot()).toEqual(calm.snapshot());
  });

  test('when a link leads out of the project', async () => {
    const [app, elsewhere] = [shop(), createApp({})];
    const link = () => fs.symlinkSync(elsewhere.root, app.path('src/components'));
    await expectRefusal(app, link, /outside the project/);
    expect(fs.readdirSync(elsewhere.root)).toEqual(['package.json']);
  });
});

test('modes and links are kept, and loops of links end', async () => {
  const app = shop();
  fs.renameSync(app.path('src/main.tsx'), app.path('src/start.tsx'));
  fs.chmodSync(app.path('src/start.tsx'), 0o750);
  fs.symlinkSync('start.tsx', app.path('src/main.tsx'));
  fs.symlinkSync('..', app.path('src/up'));
  fs.symlinkSync('self.tsx', app.path('src/self.tsx'));
  await app.wrap();
  expect(app.audit().coverage).toEqual({ covered: 2, total: 2, percent: 100 });
  expect(fs.readlinkSync(app.path('src/main.tsx'))).toBe('start.tsx');
  expect(fs.statSync(app.path('src/start.tsx')).mode & 0o777).toBe(0o750);
});

describe('output', () => {
  test('is not cut short when it is large', () => {
    const { stdout } = createApp(largeApp(1000), { dependencies }).run('audit', '--format', 'json');
    expect(stdout.length).toBeGreaterThan(500_000);
    expect(JSON.parse(stdout).targets).toHaveLength(1001);
  });

  test('may go to a pipe that is closed', async () => {
    const child = spawn(process.execPath, [BIN, 'audit', '--min-coverage', '0'], { cwd: shop().root });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect([stderr.join(''), status]).toEqual(['', 0]);
  });
});

test('--help loads no parser, and an audit that passes loads nothing that edits', async () => {
  const app = shop({
    '.hook.cjs': "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));",
  });
  const loadedBy = (arg) =>
    runCli([arg], { cwd: app.root, env: { NODE_OPTIONS: '--require ./.hook.cjs' } }).stderr;
  expect(loadedBy('--help')).not.toMatch(/@babel|oxc-parser|recast|jscodeshift/);
  expect(loadedBy('audit')).toMatch(/oxc-parser/);
  await app.wrap();
  expect(loadedBy('audit')).not.toMatch(/@babel|recast|jscodeshift/);
});
