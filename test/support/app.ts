import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { audit, planInit, planWrap, writePlan } from '../../src/index.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'bin/boundary.js');

const stackFolder = (stack) => join(ROOT, 'test/stacks', stack);

function temporaryFolder() {
  return fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'boundary-test-')));
}

/**
 * Writes an app to a temporary folder. With `stack`, that stack's packages are installed in it.
 * `uses` names the ones that it declares; `dependencies` declares others without installing them.
 */
export function createApp(files, { stack = undefined, uses = [], dependencies = {}, keep = false } = {}) {
  const root = temporaryFolder();
  // A server's workers may still write to the folder for a moment after it has stopped.
  const remove = () => fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  if (!keep) onTestFinished(remove);
  const installed = stack
    ? JSON.parse(fs.readFileSync(join(stackFolder(stack), 'package.json'), 'utf8')).dependencies
    : { react: '^19.0.0', 'react-dom': '^19.0.0' };
  const declared = Object.fromEntries(
    ['react', 'react-dom', ...uses].map((name) => [name, installed[name] ?? 'latest']),
  );
  if (stack) fs.symlinkSync(join(stackFolder(stack), 'node_modules'), join(root, 'node_modules'), 'junction');

  const app = {
    root,
    remove,
    path: (file) => join(root, file),
    read: (file) => fs.readFileSync(join(root, file), 'utf8'),
    has: (file) => fs.existsSync(join(root, file)),
    write(more) {
      for (const [file, content] of Object.entries(more)) {
        fs.mkdirSync(dirname(join(root, file)), { recursive: true });
        fs.writeFileSync(
          join(root, file),
          typeof content === 'string' || Buffer.isBuffer(content)
            ? content
            : JSON.stringify(content, null, 2),
        );
      }
    },
    snapshot: () => readFolder(root),
    audit: (options = {}) => audit({ cwd: root, ...options }),
    /** Each route as `path page-name covered-or-not loses`. */
    routes: () =>
      app
        .audit()
        .targets.filter(({ kind }) => kind === 'route')
        .map(
          ({ path, name, covered, loses }) => `${path} ${name} ${covered ? 'covered' : 'uncovered'} ${loses}`,
        ),
    init: async (options = {}) => written(await planInit({ cwd: root, ...options })),
    wrap: async (options = {}) => written(await planWrap({ cwd: root, ...options })),
    run: (...args) => runCli(args, { cwd: root }),
  };
  app.write({
    'package.json': { name: 'app', private: true, dependencies: { ...declared, ...dependencies } },
    ...files,
  });
  return app;
}

function written(plan) {
  writePlan(plan);
  return plan;
}

export function runCli(args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    encoding: 'utf8',
    maxBuffer: 1e9,
    ...options,
    env: { ...process.env, NO_COLOR: '1', ...options.env },
  });
  return { status, stdout, stderr };
}

export function readFolder(root) {
  const files = {};
  const visit = (folder) => {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const path = join(folder, entry.name);
      if (entry.name === 'node_modules' || entry.name === '.git') continue;
      if (entry.isDirectory()) visit(path);
      else if (entry.isFile())
        files[relative(root, path).replaceAll('\\', '/')] = fs.readFileSync(path, 'utf8');
    }
  };
  visit(root);
  return files;
}

/** The files of some folders in test/fixtures, later ones on top. */
export function fixture(...names) {
  return Object.assign({}, ...names.map((name) => readFolder(join(ROOT, 'test/fixtures', name))));
}
