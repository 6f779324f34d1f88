import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Returns the time and the peak memory of P, audit, wrap and, if its script is given, knip. */
export function measure(folder, node, knip) {
  const boundary = here('../bin/boundary.js');
  const commands = Object.entries({
    yardstick: [here('parse-all.js'), folder],
    audit: [boundary, 'audit'],
    wrap: [boundary, 'wrap', '--dry-run'],
    ...(knip && { knip: [knip, '--include', 'files', '--no-progress'] }),
  });
  // The commands take turns, so that a slow moment of the machine falls on all alike.
  const rounds = Array.from({ length: ROUNDS }, () =>
    commands.map(([, args]) => runOnce(node, args, folder)),
  );
  return Object.fromEntries(
    commands.map(([name], index) => [name, summaryOf(rounds.map((round) => round[index]))]),
  );
}

function summaryOf(runs) {
  return {
    seconds: runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[Math.floor(runs.length / 2)],
    mebibytes: Math.max(...runs.map(({ mebibytes }) => mebibytes)),
    stdout: runs[0].stdout,
  };
}

function runOnce(node, args, cwd) {
  const start = performance.now();
  const options = { cwd, encoding: 'utf8', maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'pipe', 'pipe'] };
  const { status, output, error } = spawnSync(node, ['--require', here('peak-memory.cjs'), ...args], options);
  if (error) throw error;
  // A report comes with 1 if it has findings, and from knip with 2 if an app that is not installed has a config to load.
  if (status !== 0 && !([1, 2].includes(status) && output[1] !== ''))
    throw new Error(`${args.join(' ')} failed:\n${output[2]}`);
  return {
    seconds: (performance.now() - start) / 1000,
    mebibytes: Number(output[3]) / 1024,
    stdout: output[1],
  };
}
