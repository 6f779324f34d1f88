// npm run bench [folder]: times audit and wrap against the yardstick, side by side. See docs/performance.md.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generateApp } from './generate.js';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const commandsFor = (folder) => ({
  'P (parse every file)': [here('parse-all.js'), folder],
  audit: [here('../bin/boundary.js'), 'audit', '--cwd', folder],
  'wrap --dry-run': [here('../bin/boundary.js'), 'wrap', '--dry-run', '--cwd', folder],
});

function runOnce(args) {
  const start = performance.now();
  const options = { encoding: 'utf8', maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'pipe', 'pipe'] };
  const { status, output } = spawnSync(
    process.execPath,
    ['--require', here('peak-memory.cjs'), ...args],
    options,
  );
  if (status !== 0 && !(status === 1 && output[1] !== ''))
    throw new Error(`${args.join(' ')} failed:\n${output[2]}`);
  return {
    seconds: (performance.now() - start) / 1000,
    mebibytes: Number(output[3]) / 1024,
    stdout: output[1],
  };
}

/** The commands take turns, so that a slow moment of the machine falls on all alike. Times are medians. */
function measure(folder) {
  const commands = Object.entries(commandsFor(folder));
  const rounds = Array.from({ length: ROUNDS }, () => commands.map(([, args]) => runOnce(args)));
  const medians = commands.map(
    (_, index) => rounds.map((round) => round[index].seconds).sort((a, b) => a - b)[Math.floor(ROUNDS / 2)],
  );
  console.log(`\n${rounds[0][0].stdout.trim()} files`);
  commands.forEach(([name], index) => {
    const peak = Math.max(...rounds.map((round) => round[index].mebibytes));
    console.log(
      `  ${name.padEnd(22)}${medians[index].toFixed(2)} s  ${(medians[index] / medians[0]).toFixed(2)} P  ${peak.toFixed(0)} MiB`,
    );
  });
  return medians;
}

if (process.argv[2]) {
  measure(resolve(process.env.INIT_CWD ?? '.', process.argv[2]));
} else {
  const [small, large] = [400, 4000].map((size) => {
    const folder = mkdtempSync(join(tmpdir(), 'boundary-bench-'));
    try {
      generateApp(folder, size);
      return measure(folder);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
  console.log(
    `\nTen times the files: audit takes ${(large[1] / small[1]).toFixed(1)} times as long, wrap ${(large[2] / small[2]).toFixed(1)}.`,
  );
}
