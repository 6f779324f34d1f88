import { count } from '../text/words.ts';
import { CLEAR_LINE } from './terminal.ts';

const FIRST_UPDATE_DELAY_MS = 700;
const UPDATE_INTERVAL_MS = 100;

export interface Progress {
  onProgress(): void;
  /** Erases the progress line, so that something else can be printed. */
  clear(): void;
}

/** Counts files on one line of a terminal, once a run has gone on long enough to need it. */
export async function withProgress<Result>(
  run: (progress: Progress) => Result | Promise<Result>,
): Promise<Result> {
  let files = 0;
  let nextUpdateAt = performance.now() + FIRST_UPDATE_DELAY_MS;
  let isShown = false;
  const clear = (): void => {
    if (isShown) process.stderr.write(CLEAR_LINE);
    isShown = false;
  };
  const onProgress = (): void => {
    files++;
    if (!process.stderr.isTTY || performance.now() < nextUpdateAt) return;
    process.stderr.write(`${CLEAR_LINE}Analysing: ${count(files, 'file')} read`);
    nextUpdateAt = performance.now() + UPDATE_INTERVAL_MS;
    isShown = true;
  };
  try {
    return await run({ onProgress, clear });
  } finally {
    clear();
  }
}
