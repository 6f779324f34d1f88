// Installs the package into an empty project, from `npm pack` and from a git URL, and runs it there.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';

const root = new URL('..', import.meta.url);
const scratch = mkdtempSync(join(tmpdir(), 'boundary-package-'));
// Most tools colour their output on a CI machine, terminal or not.
const run = (command, cwd) =>
  stripVTControlCharacters(execSync(`${command} 2>&1`, { cwd, encoding: 'utf8' }));

try {
  const tarball = run(`npm pack --silent --pack-destination "${scratch}"`, fileURLToPath(root))
    .trim()
    .split('\n')
    .at(-1);
  for (const [name, source] of Object.entries({ tarball: join(scratch, tarball), git: `git+${root.href}` })) {
    const app = join(scratch, name);
    cpSync(new URL('demo/shop', root), app, { recursive: true });
    assert.doesNotMatch(run(`npm install --save-dev --no-audit --no-fund "${source}"`, app), /EBADENGINE/);
    const transform = 'node_modules/react-boundary-cli/dist/transforms/wrap.js';
    assert.match(run(`npx jscodeshift -t ${transform} --extensions=tsx --dry src`, app), /^[1-9]\d* ok$/m);
    run('npx boundary wrap', app);
    assert.match(run('npx boundary audit', app), /\(100%\)/);
    const script = "import('react-boundary-cli').then(({ audit }) => console.log(audit().passed))";
    assert.match(run(`node -e "${script}"`, app), /true/);
    console.log(`Installs and runs from a ${name} source.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
