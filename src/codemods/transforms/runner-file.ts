import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { API, FileInfo } from 'jscodeshift';
import { readText } from '../../source/decode.ts';
import { ParseError } from '../../source/dialects.ts';
import { isSourceFile } from '../../source/file-kinds.ts';
import { BoundaryError } from '../../text/errors.ts';
import { printable } from '../../text/words.ts';

const BYTE_ORDER_MARK = '\uFEFF';

/** Follows links, because a project knows its files by their real paths. */
export function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : resolve(path);
}

/** Gives `change` a file as the CLI would have read it, and passes its notes to the runner. */
export function changeRunnerFile(
  { path, source }: FileInfo,
  api: API,
  change: (file: string, source: string) => { text: string; notes: string[] },
): string {
  // jscodeshift's test helpers give a transform no `report`.
  const report = (note: string): void => (api as Partial<API>).report?.(printable(note));
  // jscodeshift's test helpers may give no path either.
  const file = realPathOf(path || 'unnamed.tsx');
  if (!isSourceFile(file)) return source;
  // The runner reads and writes every file as UTF-8, which would damage one that is saved in another way.
  if (existsSync(file) && readText(file).encoding.name !== 'utf8') {
    report('is not saved as UTF-8, so it was left alone. The boundary command can edit it.');
    return source;
  }
  const mark = source.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  try {
    const { text, notes } = change(file, source.slice(mark.length));
    notes.forEach(report);
    return mark + text;
  } catch (error) {
    if (!(error instanceof BoundaryError || error instanceof ParseError)) throw error;
    const message = error instanceof BoundaryError ? `${error.message} ${error.nextStep}` : error.message;
    // The runner counts the file as failed, and prints the stack if there is one.
    throw Object.assign(new Error(printable(message)), { stack: '' });
  }
}
