import { resolve } from 'node:path';
import { drill, type DrillOptions } from '../commands/drill/drill.ts';
import { writeOutput } from '../plan/write.ts';
import type { DrillFormatName } from '../project/choices.ts';
import { formatDrill } from '../report/drill/index.ts';
import { summaryOf } from '../report/drill/words.ts';
import { cell } from '../report/text.ts';
import { relativePath } from '../text/paths.ts';
import { printable } from '../text/words.ts';
import { finishWritesBeforeSignals } from './signals.ts';
import { commandSuffix, EXIT, hasColour, printError } from './terminal.ts';

export interface DrillFlags extends Pick<
  DrillOptions,
  'cwd' | 'url' | 'storageState' | 'browser' | 'all' | 'fresh' | 'timeout'
> {
  route?: string[];
  format: DrillFormatName;
  output?: string;
}

const CLEAR_LINE = '\r\x1b[K';
const PROGRESS_WIDTH = 70;

export async function runDrill(paths: string[], flags: DrillFlags): Promise<number> {
  const { isTTY } = process.stderr;
  const onProgress = (done: number, total: number, path: string): void => {
    const line = cell(`Drilling ${done + 1} of ${total}: ${path}`, PROGRESS_WIDTH).trimEnd();
    // A log in CI gets a line for each page, to show that a long run is alive.
    process.stderr.write(isTTY ? CLEAR_LINE + line : `${line}\n`);
  };
  const report = await drill({
    ...flags,
    paths,
    routes: flags.route,
    pictures: flags.format === 'html',
    onProgress,
  }).finally(() => isTTY && process.stderr.write(CLEAR_LINE));
  const text = formatDrill(report, flags.format, {
    colour: flags.output === undefined && hasColour(process.stdout),
    commandSuffix: commandSuffix(flags),
  });
  if (flags.output === undefined) process.stdout.write(text);
  else {
    const path = resolve(flags.cwd ?? '.', flags.output);
    finishWritesBeforeSignals();
    writeOutput(path, text, flags.output);
    printError([`Wrote ${printable(relativePath(process.cwd(), path))}. ${summaryOf(report)}`]);
  }
  return report.passed ? EXIT.done : EXIT.failed;
}
