import { stripVTControlCharacters } from 'node:util';
import { spawn } from '@lydell/node-pty';
import { expect, onTestFinished } from 'vitest';
import { BIN } from './app.ts';

export const KEYS = { enter: '\r', down: '\x1b[B', space: ' ', interrupt: '\x03' };

/** Runs the CLI in a real pseudo-terminal, with `app.env` if there is one. */
export function runInTerminal(app, ...args) {
  const terminal = spawn(process.execPath, [BIN, ...args], {
    cwd: app.root,
    cols: 120,
    rows: 40,
    env: { PATH: process.env.PATH, TERM: 'xterm', ...app.env },
  });
  let output = '';
  let running = true;
  terminal.onData((data) => (output += data));
  const exited = new Promise((resolve) => terminal.onExit(({ exitCode }) => resolve(exitCode))).finally(
    () => (running = false),
  );
  onTestFinished(() => void (running && terminal.kill()));
  const screen = () => stripVTControlCharacters(output);
  const sees = (text) => expect.poll(screen, { timeout: 30_000 }).toContain(text);
  return {
    exited,
    screen,
    /** With the control codes. */
    raw: () => output,
    sees,
    async answer(question, ...keys) {
      await sees(question);
      terminal.write(keys.join(''));
    },
  };
}
