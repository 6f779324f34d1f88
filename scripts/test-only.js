// Runs the tests in some files or folders, after installing only the stacks that they need and building.
import { spawnSync } from 'node:child_process';
import { relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { stacksNeededBy } from './stacks-needed.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const VITEST = 'node_modules/vitest/vitest.mjs';

const args = process.argv.slice(2);
const firstFlag = args.findIndex((arg) => arg.startsWith('-'));
const [paths, flags] = firstFlag < 0 ? [args, []] : [args.slice(0, firstFlag), args.slice(firstFlag)];
if (paths.length === 0) stop('Name the tests to run, such as: npm run test:only -- test/report');

run(['scripts/install.js']);
const files = paths.flatMap(testFilesIn);
run(['scripts/install.js', ...stacksNeededBy(files)]);
run(['scripts/build.js']);
run([VITEST, 'run', ...files, ...flags]);

/** The slow suites run only for a path that holds none of the tests of `npm test`. */
function testFilesIn(path) {
  const found = JSON.parse(run([VITEST, 'list', path, '--filesOnly', '--json'], 'pipe') || '[]');
  if (found.length === 0) stop(`No test file matches ${path}. The folders of test/ mirror those of src/.`);
  const quick = found.filter(({ projectName }) => projectName === 'unit');
  const chosen = quick.length > 0 ? quick : found;
  for (const { file } of found.filter((test) => !chosen.includes(test)))
    console.error(`Left out ${relative(root, file)}, which is slow. Name it to run it.`);
  return chosen.map(({ file }) => resolve(file));
}

function run(command, output = 'inherit') {
  const { status, stdout } = spawnSync(process.execPath, command, {
    cwd: root,
    encoding: 'utf8',
    stdio: ['inherit', output, 'inherit'],
  });
  if (status !== 0) process.exit(status ?? 1);
  return stdout;
}

function stop(message) {
  console.error(message);
  process.exit(2);
}
