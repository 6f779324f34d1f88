// Runs the everyday commands on a throwaway copy of demo/shop.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const bin = fileURLToPath(new URL('../bin/boundary.js', import.meta.url));
const shop = mkdtempSync(join(tmpdir(), 'boundary-demo-'));
cpSync(fileURLToPath(new URL('../demo/shop', import.meta.url)), shop, { recursive: true });

// The first audit is meant to fail: nothing is covered yet.
const steps = [
  [['audit'], 1],
  [['init', '--yes'], 0],
  [['wrap', 'src/routes', '--yes'], 0],
  [['audit'], 0],
];

for (const [args, expected] of steps) {
  console.log(`\n$ npx boundary ${args.join(' ')}\n`);
  const { status } = spawnSync(process.execPath, [bin, ...args], { cwd: shop, stdio: 'inherit' });
  if (status !== expected) {
    console.error(`That exited with ${status}, not ${expected}.`);
    process.exit(1);
  }
}
console.log(`\nThe edited shop is in ${shop}`);
