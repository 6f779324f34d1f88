// Installs the package into an empty project, from `npm pack` and from a git URL, and runs it there.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import ts from 'typescript';

/** The whole install has some room, because its dependencies' new releases grow without a change here. */
const BUDGET = { ownMegabytes: 2.5, megabytes: 52, packages: 132 };

const root = new URL('..', import.meta.url);
const scratch = mkdtempSync(join(tmpdir(), 'boundary-package-'));
// Most tools colour their output on a CI machine, terminal or not.
const run = (command, cwd) =>
  stripVTControlCharacters(execSync(`${command} 2>&1`, { cwd, encoding: 'utf8' }));

function pack() {
  const manifest = () => readFileSync(new URL('package.json', root), 'utf8');
  const before = manifest();
  run(`npm pack --silent --pack-destination "${scratch}"`, fileURLToPath(root));
  assert.equal(manifest(), before, 'Packing must leave package.json as it was.');
  return join(scratch, readdirSync(scratch)[0]);
}

function install(name, source) {
  const app = join(scratch, name);
  cpSync(new URL('demo/shop', root), app, { recursive: true });
  // The log level is set because `npm run --silent` would hand down one that hides warnings.
  const output = run(`npm install --save-dev --no-audit --no-fund --loglevel=warn "${source}"`, app);
  return { app, output };
}

function checkRuns(app) {
  const transform = 'node_modules/react-boundary-cli/dist/transforms/wrap.js';
  assert.match(run(`npx jscodeshift -t ${transform} --extensions=tsx --dry src`, app), /^[1-9]\d* ok$/m);
  run('npx boundary wrap', app);
  assert.match(run('npx boundary audit', app), /\(100%\)/);
  const script = "import('react-boundary-cli').then(({ audit }) => console.log(audit().passed))";
  assert.match(run(`node -e "${script}"`, app), /true/);
}

function specifiersIn(text) {
  return [
    ...ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName),
    // These are how the bundle loads a CommonJS package, at its start or on demand.
    ...[...text.matchAll(/\b(?:__require|createRequire\d*\(import\.meta\.url\))\("([^"]+)"\)/g)].map(
      ([, specifier]) => specifier,
    ),
  ];
}

/** Some packages load only on demand, as drill's browser driver does, so running a few commands would miss them. */
function checkImports(app) {
  const own = join(app, 'node_modules/react-boundary-cli');
  const { dependencies } = JSON.parse(readFileSync(join(own, 'package.json'), 'utf8'));
  const needed = filesIn(join(own, 'dist'))
    .filter((file) => /\.(?:js|d\.ts)$/.test(file))
    .flatMap((file) => specifiersIn(readFileSync(file, 'utf8')))
    .map((specifier) => /^(?:@[^/]+\/)?\w[^/]*/.exec(specifier)?.[0])
    .filter((name) => name && !isBuiltin(name));
  assert.deepEqual([...new Set(needed)].sort(), Object.keys(dependencies).sort());
  // Only a pnpm workspace makes it load the YAML parser.
  writeFileSync(join(app, 'pnpm-workspace.yaml'), 'packages: []\n');
  assert.match(run('npx boundary audit', app), /\(100%\)/);
}

function checkTypes(app) {
  const file = join(app, 'uses-types.ts');
  writeFileSync(
    file,
    `import { audit, type Config } from 'react-boundary-cli';
    export const percent: number = audit().coverage.percent;
    // @ts-expect-error A type that had lost its declarations would accept this.
    export const config: Config = { widgets: 1 };`,
  );
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [], skipLibCheck: true };
  const errors = ts.getPreEmitDiagnostics(ts.createProgram([file], options));
  assert.deepEqual(
    errors.map(({ messageText }) => messageText),
    [],
  );
}

function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

function checkSize(app) {
  const megabytesIn = (folders) => {
    const files = new Set(folders.flatMap((folder) => filesIn(join(app, folder))));
    return Math.round([...files].reduce((sum, file) => sum + statSync(file).size, 0) / 1e5) / 10;
  };
  const { packages } = JSON.parse(readFileSync(join(app, 'node_modules/.package-lock.json'), 'utf8'));
  // The demo's own packages are not for development.
  const brought = Object.keys(packages).filter((folder) => packages[folder].dev);
  const size = {
    ownMegabytes: megabytesIn(['node_modules/react-boundary-cli']),
    megabytes: megabytesIn(brought),
    packages: brought.length,
  };
  console.log(
    `It brings ${size.megabytes} MB in ${size.packages} packages, of which ${size.ownMegabytes} MB is its own.`,
  );
  for (const [measure, most] of Object.entries(BUDGET))
    assert.ok(size[measure] <= most, `${measure} is ${size[measure]}, and the budget is ${most}.`);
}

try {
  const packed = install('tarball', pack());
  assert.doesNotMatch(packed.output, /\bwarn/i);
  checkSize(packed.app);
  checkRuns(packed.app);
  checkImports(packed.app);
  checkTypes(packed.app);
  console.log('Installs and runs from a tarball, with no warning.');

  // Here npm rightly says that a script builds the package.
  const cloned = install('git', `git+${root.href}`);
  assert.doesNotMatch(cloned.output, /EBADENGINE/);
  checkRuns(cloned.app);
  console.log('Installs and runs from a git URL.');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
