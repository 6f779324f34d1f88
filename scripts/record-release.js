// node scripts/record-release.js <built checkout>: stores what that release offers and writes, for test/releases.test.ts.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { surfaceOf } from '../test/support/surface.js';

const release = resolve(process.argv[2]);
const store = fileURLToPath(new URL('../test/fixtures/releases', import.meta.url));
const commit = execFileSync('git', ['rev-parse', '--short=7', 'HEAD'], { cwd: release, encoding: 'utf8' });
const folder = join(store, commit.trim());
const apps = JSON.parse(readFileSync(join(store, 'apps.json'), 'utf8'));

for (const [name, { init }] of Object.entries(apps)) {
  // The app is written outside this repository, whose own package.json and formatter would change the result.
  const cwd = mkdtempSync(join(tmpdir(), 'boundary-release-'));
  const run = (...args) => {
    const command = [join(release, 'bin/boundary.js'), ...args];
    const { status, stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
    if (status > 1) throw new Error(`boundary ${args.join(' ')} failed in ${name}:\n${stderr}`);
  };
  cpSync(join(store, 'apps', name), cwd, { recursive: true });
  run('init', '--yes', '--no-install', ...init);
  run('audit', '--baseline', 'boundary-baseline.json', '--update-baseline');
  run('audit', '--format', 'json', '--output', 'report.json');
  cpSync(cwd, join(folder, name), { recursive: true });
  rmSync(cwd, { recursive: true });
}
writeFileSync(join(folder, 'surface.json'), `${JSON.stringify(await surfaceOf(release), null, 2)}\n`);
