import { expect, test } from 'vitest';
import { createApp, runCli } from '../support/app.ts';
import { routedApp } from '../support/snippets.ts';
import { runInTerminal } from '../support/terminal.ts';

const ERASE_LINE = '\r\x1b[K';

/** Each look at the clock moves it on by `step` milliseconds, so the test does not depend on the machine's speed. */
function appWithClock(step) {
  const hook = `let now = 0; performance.now = () => (now += ${step});`;
  const files = routedApp('<Routes><Route path="/" element={<Home />} /></Routes>', '', {
    '.clock.cjs': hook,
  });
  const app = createApp(files, { dependencies: { 'react-router-dom': '^6.30.0' } });
  return { ...app, env: { NODE_OPTIONS: '--require ./.clock.cjs' } };
}

async function outputInTerminal(app, ...args) {
  const terminal = runInTerminal(app, ...args);
  await terminal.exited;
  await terminal.sees('main.tsx');
  return terminal.raw();
}

test.each([['audit'], ['wrap', '--dry-run']])(
  'a long %s counts files, and erases the count before it reports',
  async (...args) => {
    const output = await outputInTerminal(appWithClock(1000), ...args);
    const lines = output.split(ERASE_LINE);
    expect(lines.slice(1, 3)).toEqual(['Analysing: 1 file read', 'Analysing: 2 files read']);
    expect(lines.at(-1)).not.toContain('Analysing');
  },
);

test('a short run shows no count', async () => {
  expect(await outputInTerminal(appWithClock(1), 'audit')).not.toContain('Analysing');
});

test('nor does a long one without a terminal', () => {
  const { root, env } = appWithClock(1000);
  const { stdout, stderr } = runCli(['audit'], { cwd: root, env });
  expect(stdout).toContain('Coverage');
  expect(stderr).toBe('');
});
