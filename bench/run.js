// Times audit and wrap against the yardstick, side by side. See docs/performance.md.
// npm run bench -- [--node <binary>]... [--knip <folder>] [--generated] [folder]...
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ladderApp } from './apps/ladder.js';
import { onePageApp } from './apps/one-page.js';
import { sharedLayoutApp } from './apps/shared-layout.js';
import { measure } from './measure.js';

const AIMS = { audit: 1.5, wrap: 2.5, mebibytes: 400, growth: 10 };
const SHAPES = {
  'Barrel and ladder': ladderApp,
  'Shared layout': sharedLayoutApp,
  'Routes of one page': onePageApp,
};
const SIZES = [400, 4000];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    node: { type: 'string', multiple: true },
    knip: { type: 'string' },
    generated: { type: 'boolean' },
  },
});
const given = (path) => resolve(process.env.INIT_CWD ?? '.', path);
const nodes = [process.execPath, ...(values.node ?? []).map(given)];
const knip = values.knip && given(join(values.knip, 'node_modules/knip/bin/knip.js'));
const misses = [];

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const time = ({ seconds }) => `${seconds.toFixed(2)} s`;
const memory = ({ mebibytes }) => `${mebibytes.toFixed(0)} MiB`;

function heading(...cells) {
  console.log();
  row(...cells);
  console.log(`|${'---|'.repeat(cells.length)}`);
}

function compareWithYardstick(folder, node) {
  const version = execFileSync(node, ['--version'], { encoding: 'utf8' }).trim().slice(1);
  const { yardstick, ...others } = measure(given(folder), node, knip);
  const ratioOf = ({ seconds }) => seconds / yardstick.seconds;
  const cells = Object.values(others).map(
    (run) => `${time(run)}, ${ratioOf(run).toFixed(2)} P, ${memory(run)}`,
  );
  row(folder, yardstick.stdout.trim(), version, time(yardstick), ...cells);

  const miss = (text) => misses.push(`${folder} on Node ${version}: ${text}`);
  for (const command of ['audit', 'wrap']) {
    if (ratioOf(others[command]) > AIMS[command]) miss(`${command} takes over ${AIMS[command]} P`);
    if (others[command].mebibytes >= AIMS.mebibytes) miss(`${command} takes ${AIMS.mebibytes} MiB or more`);
  }
  if (others.knip && others.audit.seconds >= others.knip.seconds) miss('audit is no faster than knip');
}

function measureGenerated(files) {
  const folder = mkdtempSync(join(tmpdir(), 'boundary-bench-'));
  try {
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text);
    }
    return measure(folder, process.execPath);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function compareSizes(shape, generate) {
  const [small, large] = SIZES.map((size) => measureGenerated(generate(size)));
  const cells = ['audit', 'wrap'].flatMap((command) => {
    const growth = large[command].seconds / small[command].seconds;
    if (growth > AIMS.growth) misses.push(`${shape}: ${command} grows faster than the app`);
    return [
      time(small[command]),
      `${time(large[command])}, ${memory(large[command])}`,
      `${growth.toFixed(1)}×`,
    ];
  });
  row(shape, ...cells);
}

if (positionals.length > 0) {
  heading('App', 'Files', 'Node', 'P', '`audit`', '`wrap --dry-run`', ...(knip ? ['knip'] : []));
  for (const folder of positionals) for (const node of nodes) compareWithYardstick(folder, node);
}
if (positionals.length === 0 || values.generated) {
  heading(
    'Shape',
    ...['audit', 'wrap'].flatMap((command) => [...SIZES.map((size) => `\`${command}\`, ${size}`), 'Growth']),
  );
  for (const [shape, generate] of Object.entries(SHAPES)) compareSizes(shape, generate);
}
console.log(
  misses.length === 0 ? '\nEvery aim is met.' : `\nMissed:\n${misses.map((miss) => `- ${miss}`).join('\n')}`,
);
