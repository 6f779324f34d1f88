import pc from 'picocolors';
import type { SkippedFile } from '../text/errors.ts';
import { paragraph } from '../report/text.ts';
import { shellWord } from '../text/words.ts';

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

export function printSkipped(files: SkippedFile[]): void {
  printError(
    files.flatMap(({ file, reason }) =>
      paragraph(`${file} was skipped: ${reason}`, '  ', '').map(errorColours.red),
    ),
  );
}

/** Returns the `--cwd` flag, if any, that makes a suggested command act on the same app as this one. */
export function commandSuffix({ cwd }: { cwd?: string }): string {
  return cwd === undefined ? '' : ` --cwd ${shellWord(cwd)}`;
}

export const CLEAR_LINE = '\r\x1b[K';
