import fs from 'node:fs';
import { join } from 'node:path';
import { toJsonSchema } from '@valibot/to-json-schema';
import { describe, expect, test } from 'vitest';
import { configSchema } from '../../src/project/config.ts';
import { createApp, ROOT, runCli } from '../support/app.ts';
import { routedApp } from '../support/snippets.ts';
import { KEYS, runInTerminal } from '../support/terminal.ts';

const SEED = { 'src/App.tsx': 'export {};\n' };
const KIT = 'src/components/error-boundary';

describe('in a terminal', () => {
  test('it asks, with detected defaults, and ends with the next command', async () => {
    const app = createApp(SEED, { dependencies: { '@sentry/react': '^10.0.0', tailwindcss: '^4.0.0' } });
    const terminal = runInTerminal(app, 'init');
    await terminal.sees('Found: no router, TypeScript, Tailwind, errors go to Sentry.');
    await terminal.answer(KIT, 'src/safety', KEYS.enter);
    await terminal.answer('built on', KEYS.enter);
    await terminal.answer('be reported', KEYS.enter);
    await terminal.answer('be styled', KEYS.down, KEYS.enter);
    await terminal.sees('Next: npx react-boundary-cli wrap');
    expect(terminal.screen()).not.toContain('Native');
    expect(await terminal.exited).toBe(0);
    expect(JSON.parse(app.read('boundary.config.json'))).toMatchObject({
      version: 1,
      dir: 'src/safety',
      library: false,
      reporter: 'sentry',
      style: 'inline',
    });
  });

  test('a flag answers its question, and Ctrl-C writes nothing', async () => {
    const app = createApp(SEED);
    const before = app.snapshot();
    const terminal = runInTerminal(app, 'init', '--dir', 'src/kit', '--no-library');
    await terminal.answer('be reported', KEYS.interrupt);
    await terminal.sees('Nothing was written');
    expect(await terminal.exited).toBe(130);
    expect(terminal.screen()).not.toContain('Where should the kit go');
    expect(app.snapshot()).toEqual(before);
  });

  test('--yes asks nothing', async () => {
    const app = createApp(SEED);
    expect(await runInTerminal(app, 'init', '--yes').exited).toBe(0);
    expect(app.has(`${KIT}/index.ts`)).toBe(true);
  });
});

describe('a second run', () => {
  test('changes nothing', async () => {
    const app = createApp(SEED);
    await app.init();
    expect((await app.init()).changes).toEqual([]);
  });

  test('with new settings updates the files that were not edited, and keeps the others until --force', async () => {
    const app = createApp(SEED);
    await app.init();
    const edited = app.read(`${KIT}/Notice.tsx`).replace('borderRadius: 10', 'borderRadius: 0');
    app.write({ [`${KIT}/Notice.tsx`]: edited });
    expect((await app.init({ reporter: 'logrocket' })).changes.map(({ file }) => file)).toEqual([
      `${KIT}/reportError.ts`,
      `${KIT}/tellListeners.ts`,
      'boundary.config.json',
      'package.json',
    ]);
    expect((await app.init({ style: 'tailwind' })).skips).toMatchObject([{ file: `${KIT}/Notice.tsx` }]);
    expect(app.read(`${KIT}/Notice.tsx`)).toBe(edited);
    await app.init({ style: 'tailwind', force: true });
    expect(app.read(`${KIT}/Notice.tsx`)).toContain('className');
  });

  test('brings in a dependency that the app has gained', async () => {
    const app = createApp(SEED);
    await app.init();
    expect(app.run('init').stdout).toContain('up to date');
    const manifest = JSON.parse(app.read('package.json'));
    manifest.dependencies['@tanstack/react-query'] = '^5.0.0';
    app.write({ 'package.json': manifest });
    const { stdout } = app.run('init');
    expect(app.read('src/components/error-boundary/ReportingBoundary.tsx')).toContain(
      'useQueryErrorResetBoundary',
    );
    expect(stdout).not.toContain('up to date');
  });
});

test("a folder that holds the team's own files is refused", async () => {
  const app = createApp({ ...SEED, 'src/ui/index.ts': 'export const ours = 1;' });
  await expect(app.init({ dir: 'src/ui' })).rejects.toThrow(
    'src/ui/index.ts exists and is not part of a kit.',
  );
});

describe("the team's own boundary", () => {
  const shop = (components) =>
    createApp(
      routedApp(
        '<Routes><Route path="/" element={<Home />} /></Routes>',
        '',
        components && { 'boundary.config.json': { components } },
      ),
      { dependencies: { 'react-router-dom': '^6.30.0' } },
    );
  const own = { from: './src/Boundary', name: 'Boundary' };

  test('is pointed out by init', async () => {
    expect((await shop(undefined).init()).notes[0]).toContain(
      'This app already has a boundary: Boundary (src/Boundary.tsx:3)',
    );
  });

  test('is what wrap uses once the config names it, with no kit', async () => {
    const app = shop({ app: own, route: own });
    expect((await app.wrap()).changes.map(({ file }) => file)).toEqual(['src/main.tsx']);
    expect(app.read('src/main.tsx')).toContain('element={<Boundary><Home /></Boundary>}');
    expect(app.audit().passed).toBe(true);
  });

  test.each([
    [{ from: './src/Gone', name: 'Boundary' }, 'was not found'],
    [{ from: './src/Boundary', name: 'Other' }, 'has no export "Other"'],
    [{ from: './src/About', name: 'default' }, 'was not seen to catch errors'],
  ])('is refused as %j', async (route, cause) => {
    await expect(shop({ route }).wrap()).rejects.toThrow(cause);
  });
});

describe('the config', () => {
  test.each([
    [{ reportr: 'sentry' }, 'unknown key "reportr".\nDid you mean "reporter"?'],
    [
      { components: { route: { form: './x', name: 'X' } } },
      'unknown key "components.route.form".\nDid you mean "from"?',
    ],
    [{ style: 'css' }, '"style" cannot be "css".\nIt takes: "inline", "tailwind", "native".'],
    [{ version: 2 }, 'has version 2, and this release reads version 1.\nUpdate react-boundary-cli.'],
  ])('%j is explained', (config, message) => {
    const { status, stderr } = createApp({ ...SEED, 'boundary.config.json': config }).run('audit');
    expect(status).toBe(2);
    expect(stderr).toContain(message);
  });

  test('keeps its comments and other keys when init records its settings', async () => {
    const app = createApp({ ...SEED, 'boundary.config.json': '{\n\t// ours\n\t"dir": "src/kit",\n}\n' });
    await app.init();
    expect(app.read('boundary.config.json')).toMatch(
      /^\{\n\t\/\/ ours\n\t"dir": "src\/kit",\n\t"version": 1,/,
    );
  });

  test('has a published schema that matches its validation (npm run schemas)', () => {
    expect(JSON.parse(fs.readFileSync(join(ROOT, 'schema/config.json'), 'utf8'))).toEqual({
      title: 'boundary.config.json',
      ...toJsonSchema(configSchema),
    });
  });
});

describe.skipIf(process.platform === 'win32')('installing', () => {
  /** Stand-ins for package managers, which record how they were called. */
  function runWith(app, managers, args, script = '') {
    for (const name of managers) {
      app.write({
        [`tools/${name}`]: `#!/bin/sh\n[ "$1" = --version ] && exit 0\necho "${name} $*" > "${app.path('called')}"\n${script}`,
      });
      fs.chmodSync(app.path(`tools/${name}`), 0o755);
    }
    return runCli(['init', '--library', ...args], { cwd: app.root, env: { PATH: app.path('tools') } });
  }

  test.each([
    ['19.0.0', '^6.1.7'],
    ['17.0.2', '^5.0.0'],
  ])('React %s gets react-error-boundary %s', (react, range) => {
    const app = createApp(SEED, { dependencies: { react } });
    const { status, stdout } = runWith(app, ['npm'], ['--no-install']);
    expect(status).toBe(0);
    expect(stdout).toContain(`Still to run: npm i 'react-error-boundary@${range}'`);
    expect(JSON.parse(app.read('package.json')).dependencies['react-error-boundary']).toBe(range);
    expect(app.has('called')).toBe(false);
  });

  test("it uses the workspace's package manager", () => {
    const app = createApp({
      'pnpm-workspace.yaml': 'packages: [web]',
      'pnpm-lock.yaml': '',
      'web/package.json': { dependencies: { react: '19.0.0' } },
    });
    runWith(app, ['npm', 'pnpm'], ['--cwd', 'web']);
    expect(app.read('called')).toBe('pnpm add react-error-boundary@^6.1.7\n');
  });

  test('a stray lock file of a manager that is not installed is passed over', () => {
    const app = createApp({ 'yarn.lock': '', 'package-lock.json': '{}' });
    runWith(app, ['npm'], []);
    expect(app.read('called')).toMatch(/^npm /);
  });

  test('a failed install shows its output and the command to run', () => {
    const { status, stderr } = runWith(createApp(SEED), ['npm'], [], 'echo "registry is down" >&2; exit 1');
    expect(status).toBe(1);
    expect(stderr).toMatch(/registry is down[^]*Run it yourself: npm i 'react-error-boundary@\^6.1.7'/);
  });
});
