import { drill, type DrillOptions } from '../commands/drill/drill.ts';
import { DRILL_FORMAT_NAMES, type DrillFormatName } from '../project/choices.ts';
import { formatDrill } from '../report/drill/index.ts';
import { summaryOf } from '../report/drill/words.ts';
import { cell } from '../report/text.ts';
import { shellWord } from '../text/words.ts';
import { formatOf, putReport } from './output.ts';
import { CLEAR_LINE, EXIT, hasColour, hintsFor } from './terminal.ts';

export interface DrillFlags extends Pick<
  DrillOptions,
  'cwd' | 'url' | 'storageState' | 'browser' | 'all' | 'fresh' | 'timeout'
> {
  route?: string[];
  format?: DrillFormatName;
  json?: boolean;
  output?: string;
}

const PROGRESS_WIDTH = 70;

export async function runDrill(paths: string[], flags: DrillFlags): Promise<number> {
  const format = formatOf(flags, DRILL_FORMAT_NAMES);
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
    pictures: format === 'html',
    onProgress,
  }).finally(() => isTTY && process.stderr.write(CLEAR_LINE));
  const text = formatDrill(report, format, {
    colour: flags.output === undefined && hasColour(process.stdout),
    runner: hintsFor(flags).runner,
    commandSuffix: flags.cwd === undefined ? '' : ` --cwd ${shellWord(flags.cwd)}`,
  });
  putReport(text, summaryOf(report), flags.output, flags.cwd ?? '.');
  return report.passed ? EXIT.done : EXIT.failed;
}
