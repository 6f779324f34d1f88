import { parse, printParseErrorCode, type FormattingOptions, type ParseError } from 'jsonc-parser';
import { BoundaryError, causeOf } from '../text/errors.ts';
import { readText } from '../source/decode.ts';
import { styleOf } from '../source/style.ts';

const LINE_END = /\r\n?|\n/;
const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7})(?: |$)/;

export interface JsonOptions {
  /** Set where a file with no value in it is allowed, as a tsconfig is. It then reads as `undefined`. */
  mayBeEmpty?: boolean;
  /** What to do about a file that is empty, or holds a merge conflict, where there is a better way than by hand. */
  howToRestore?: string;
}

/** Reads JSON as people save it: in any encoding, with comments and trailing commas. */
export function readJson(
  file: string,
  shownAs = file,
  { mayBeEmpty, howToRestore }: JsonOptions = {},
): unknown {
  let text: string;
  try {
    text = readText(file).text;
  } catch (error) {
    throw new BoundaryError(
      `Cannot read ${shownAs}: ${causeOf(error)}.`,
      'Check the path and its permissions.',
    );
  }
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (!errors[0]) {
    if (value !== undefined || mayBeEmpty) return value;
    throw new BoundaryError(
      `${shownAs} is empty.`,
      howToRestore ?? 'Restore it from git, or write {} in it.',
    );
  }

  const conflict = conflictLineIn(text);
  if (conflict !== undefined)
    throw new BoundaryError(
      `${shownAs} is not valid JSON: there is a merge conflict at line ${conflict}.`,
      howToRestore ?? 'Resolve the conflict and run the command again.',
    );
  const lines = text.slice(0, errors[0].offset).split(LINE_END);
  const cause = printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new BoundaryError(
    `${shownAs} is not valid JSON: ${cause} at line ${lines.length}, column ${lines.at(-1)!.length + 1}.`,
    'Fix the file and run the command again.',
  );
}

/** Returns the line of the first marker that a merge has left in a text. */
export function conflictLineIn(text: string): number | undefined {
  return text.split(LINE_END).findIndex((line) => CONFLICT_MARKER.test(line)) + 1 || undefined;
}

/** How an edit to a JSON file is laid out: like the rest of it. */
export function formattingOf(text: string): FormattingOptions {
  const { indent, lineEnd } = styleOf(text);
  return { insertSpaces: indent !== '\t', tabSize: indent.length, eol: lineEnd };
}

/** For other tools' files, where a broken or missing one only means that there is less to go on. */
export function readJsonIfValid<T extends object>(file: string): T | undefined {
  try {
    const value = readJson(file);
    return typeof value === 'object' && value !== null ? (value as T) : undefined;
  } catch {
    return undefined;
  }
}
