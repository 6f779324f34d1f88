/** Puts a report where --output says. */
import { extname, resolve } from 'node:path';
import { writeOutput } from '../plan/write.ts';
import { relativePath } from '../text/paths.ts';
import { printable } from '../text/words.ts';
import { finishWritesBeforeSignals } from './signals.ts';
import { printError } from './terminal.ts';

const FORMAT_BY_EXTENSION: Record<string, string> = {
  '.html': 'html',
  '.htm': 'html',
  '.json': 'json',
  '.sarif': 'sarif',
  '.md': 'markdown',
};

/** `--format` decides; failing that `--json`, and then the name of the file. */
export function formatOf<Name extends string>(
  { format, json, output = '' }: { format?: Name; json?: boolean; output?: string },
  names: readonly Name[],
): Name | 'pretty' {
  const implied = json
    ? 'json'
    : FORMAT_BY_EXTENSION[extname(output.toLowerCase().replace(/(?<=\.sarif)\.json$/, ''))];
  return format ?? names.find((name) => name === implied) ?? 'pretty';
}

/** `summary` is for the terminal, when the report itself goes to a file. */
export function putReport(text: string, summary: string, output: string | undefined, cwd: string): void {
  if (output === undefined) return void process.stdout.write(text);
  finishWritesBeforeSignals();
  writeOutput(resolve(cwd, output), text, output);
  printError([`Wrote ${shownPath(output, cwd)}. ${summary}`]);
}

export function shownPath(path: string, cwd: string): string {
  return printable(relativePath(process.cwd(), resolve(cwd, path)));
}
