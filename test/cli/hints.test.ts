import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runnerIn } from '../../src/project/runner.ts';
import { createApp, readFolder, ROOT, runCli } from '../support/app.ts';
import { entry, page } from '../support/snippets.ts';

const SHOP = readFolder(join(ROOT, 'demo/shop'));
const INSTALLED = { 'node_modules/react-boundary-cli/package.json': { name: 'react-boundary-cli' } };
const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]));

/** Runs a suggested command as a shell would, with this build as the CLI. */
function paste(app, output, label) {
  const words = new RegExp(`${label}: npx react-boundary-cli (.*)`).exec(output)[1];
  return app.run(
    ...execFileSync('sh', ['-c', `printf '%s\\n' ${words}`], { encoding: 'utf8' })
      .trim()
      .split('\n'),
  );
}

test.for([
  [{}, 'npx react-boundary-cli', 'npx boundary'],
  [{ 'pnpm-lock.yaml': '' }, 'pnpm dlx react-boundary-cli', 'pnpm exec boundary'],
  [{ 'yarn.lock': '' }, 'npx react-boundary-cli', 'yarn boundary'],
  [{ 'yarn.lock': '', '.yarnrc.yml': '' }, 'yarn dlx react-boundary-cli', 'yarn boundary'],
  [{ 'bun.lock': '' }, 'bunx react-boundary-cli', 'bun run boundary'],
])(
  'with %j a hint starts with "%s", and once the CLI is installed with "%s"',
  ([files, fetched, installed]) => {
    const app = createApp(files, { dependencies: { 'react-boundary-cli': '*' } });
    expect(runnerIn(app.root)).toBe(fetched);
    app.write(INSTALLED);
    expect(runnerIn(app.root)).toBe(installed);
  },
);

test("audit's hint names the package with the gap, carries its flags, and closes the gap when it is pasted", () => {
  const app = createApp({
    'package.json': { workspaces: ['my apps/*'] },
    ...under('my apps/shop', SHOP),
    'my apps/help/package.json': { dependencies: { react: '^19.0.0', 'react-dom': '^19.0.0' } },
    'my apps/help/boundary.config.json': { rules: { 'no-last-resort': 'off' } },
    'my apps/help/src/main.tsx': entry('', '<p />'),
  });
  const { stdout, stderr } = app.run('audit', '--third-party', 'react-router');
  expect(stderr).toBe('');
  expect(stdout.match(/Fix it with.*/g)).toEqual([
    "Fix it with: npx react-boundary-cli wrap --third-party react-router --cwd 'my apps/shop'",
  ]);
  expect(paste(app, stdout, 'Fix it with').status).toBe(0);
  expect(app.audit().passed).toBe(true);
});

test('where wrap can do no more, audit says why, and offers the baseline under its default name', async () => {
  const app = createApp({
    'src/main.js':
      "import { createElement } from 'react';\nimport { createRoot } from 'react-dom/client';\ncreateRoot(document.body).render(createElement('p'));\n",
  });
  const { stdout } = app.run('audit');
  expect(stdout).toContain('wrap leaves it alone: src/main.js cannot hold JSX');
  expect(stdout).not.toContain('Fix it with');
  const accepted = paste(app, stdout, 'To fail only on new errors');
  expect(app.has('boundary-baseline.json')).toBe(true);
  expect(paste(app, accepted.stderr, 'run this in CI').status).toBe(0);
});

test('a widget, package or path that matches nothing is named, with the nearest match', () => {
  const app = createApp({ ...SHOP, 'docs/a.md': '' });
  expect(
    app.audit({ widgets: ['Cartt', 'Layout', 'src/route/*'], thirdParty: ['react-routr'] }).warnings,
  ).toEqual([
    expect.stringContaining('widget Cartt. Did you mean Cart?'),
    expect.stringContaining('widget src/route/*. Did you mean src/routes?'),
    expect.stringContaining('package react-routr. Did you mean react-router?'),
  ]);
  expect(app.audit({ paths: ['docs'] }).warnings).toEqual(['Nothing to audit is in docs.']);
});

test('a widget folder that exists is taken as written, brackets and all', () => {
  const app = createApp({
    'src/(desk)/[id]/Balance.tsx': page('Balance'),
    'src/main.tsx': entry(
      "import Balance from './(desk)/[id]/Balance';",
      '<main><h1>Desk</h1><Balance /></main>',
    ),
  });
  expect(app.audit({ widgets: ['src/(desk)/[id]'] })).toMatchObject({
    warnings: [],
    targets: [{ kind: 'root' }, { name: 'Balance' }],
  });
});

test.for(['.', 'my web'])(
  "a dry run's diff, made in an app's folder, applies in %s of the repository",
  (folder) => {
    const app = createApp(under('my web', SHOP));
    execFileSync('git', ['init', '--quiet'], { cwd: app.root });
    const { stdout } = runCli(['wrap', '--dry-run'], { cwd: app.path('my web') });
    execFileSync('git', ['apply'], { cwd: app.path(folder), input: stdout });
    expect(app.audit({ cwd: app.path('my web') }).passed).toBe(true);
  },
);

test('from a subfolder, a path means what it does in the shell, and the baseline is still that of the app', () => {
  const app = createApp(SHOP);
  const started = runCli(['audit', 'routes/Cart.tsx', '--json'], {
    cwd: app.root,
    env: { INIT_CWD: app.path('src') },
  });
  expect(JSON.parse(started.stdout).targets).toMatchObject([{ name: 'Cart' }]);
  app.audit({ cwd: app.path('src'), updateBaseline: true });
  expect(app.audit({ baseline: 'boundary-baseline.json' }).passed).toBe(true);
  expect(nextStepOf(() => app.audit({ baseline: 'boundary-baselin.json' }))).toBe(
    'Did you mean boundary-baseline.json?',
  );
  expect(nextStepOf(() => app.audit({ baseline: 'src' }))).toContain('put it before --baseline');
});

test("at a repository's root, the app in a folder below is named", () => {
  const app = createApp({ 'package.json': {}, ...under('client', SHOP) });
  expect(nextStepOf(() => app.audit())).toMatch(/Add --cwd .*client$/);
  expect(app.run('audit', '--format', 'sarf').stderr).toContain('Did you mean sarif?');
});

function nextStepOf(run) {
  try {
    return run();
  } catch (error) {
    return error.nextStep;
  }
}
