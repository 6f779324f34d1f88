import { count } from '../text/words.ts';

const QUIET_MS = 700;
const INTERVAL_MS = 100;

export interface Progress {
  onProgress(): void;
  /** Takes the line away, before something else is printed. */
  clear(): void;
}

/** Counts files on one line of a terminal, once a run has gone on long enough to need it. */
export async function withProgress<Result>(
  run: (progress: Progress) => Result | Promise<Result>,
): Promise<Result> {
  let files = 0;
  let due = performance.now() + QUIET_MS;
  let isShown = false;
  const clear = (): void => {
    if (isShown) process.stderr.write('\r\x1b[K');
    isShown = false;
  };
  const onProgress = (): void => {
    files++;
    if (!process.stderr.isTTY || performance.now() < due) return;
    process.stderr.write(`\r\x1b[KAnalysing: ${count(files, 'file')} read`);
    due = performance.now() + INTERVAL_MS;
    isShown = true;
  };
  try {
    return await run({ onProgress, clear });
  } finally {
    clear();
  }
}
