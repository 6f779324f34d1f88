import pc from 'picocolors';
import type { SkippedFile } from '../text/errors.ts';
import { runnerIn } from '../project/runner.ts';
import { formatJson } from '../report/json.ts';
import { paragraph, WIDTH } from '../report/text.ts';
import type { Hints } from '../text/hints.ts';

export const EXIT = { done: 0, failed: 1, couldNotRun: 2, interrupted: 130 } as const;

/** Whether to colour a stream. picocolors' own check is not used, because it colours a pipe whenever CI is set. */
export function hasColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : Boolean(stream.isTTY) && TERM !== 'dumb';
}

export const colours = pc.createColors(hasColour(process.stdout));
export const errorColours = pc.createColors(hasColour(process.stderr));

export function print(lines: string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
}

export function printError(lines: string[]): void {
  if (lines.length > 0) process.stderr.write(`${lines.join('\n')}\n`);
}

export function printWarnings(warnings: string[]): void {
  printError(
    warnings.flatMap((warning) =>
      paragraph(`Warning: ${warning}`, '  ', '', columns()).map(errorColours.yellow),
    ),
  );
}

export function printSkipped(files: SkippedFile[]): void {
  printError(
    files.flatMap(({ file, reason }) =>
      paragraph(`${file} was skipped: ${reason}`, '  ', '', columns()).map(errorColours.red),
    ),
  );
}

/** How to write a command that acts on the same app as this one. */
export function hintsFor({ cwd }: { cwd?: string }): Hints {
  return { runner: runnerIn(process.cwd()), cwd };
}

/** The columns to fill. A pipe or a file gets the same width everywhere. */
export function columns(): number {
  return process.stdout.isTTY && process.stdout.columns > 0 ? process.stdout.columns : WIDTH;
}

export function printJson(value: object): void {
  process.stdout.write(formatJson(value));
}

export const CLEAR_LINE = '\r\x1b[K';
