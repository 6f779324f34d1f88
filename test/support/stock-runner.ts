import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { createApp, readFolder, ROOT } from './app.ts';

export function stockJscodeshift(transform, app, ...flags) {
  const runner = join(ROOT, 'node_modules/jscodeshift/bin/jscodeshift.js');
  const files = ['--extensions=js,jsx,ts,tsx', '--ignore-pattern=**/node_modules/**', '.'];
  const args = ['-t', join(ROOT, transform), '--fail-on-error', ...flags, ...files];
  const options = { cwd: app.root, encoding: 'utf8' };
  const { status, stdout } = spawnSync(process.execPath, [runner, ...args], options);
  expect(status, stdout).toBe(0);
  return stdout;
}

export const TRANSFORMS_WITH_PAIRS = readdirSync(join(ROOT, '__testfixtures__'));

/** An input with no output beside it must come through unchanged. */
export function pairsOf(name) {
  const pairs = readFolder(join(ROOT, '__testfixtures__', name));
  return {
    pairs,
    inputs: Object.keys(pairs).filter((file) => file.includes('.input.')),
    outputOf: (file) => pairs[file.replace('.input.', '.output.')] ?? pairs[file],
    appOf: (files) =>
      createApp(Object.fromEntries(files.map((file) => [file, pairs[file]])), {
        dependencies: { recharts: '^3.0.0', 'react-markdown': '^10.0.0' },
      }),
  };
}
