import { parse, printParseErrorCode, type FormattingOptions, type ParseError } from 'jsonc-parser';
import { BoundaryError, causeOf } from '../text/errors.ts';
import { readText } from '../source/decode.ts';
import { styleOf } from '../source/style.ts';

/** Reads JSON as people save it: in any encoding, with comments and trailing commas. */
export function readJson(file: string, shownAs = file): unknown {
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
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  if (!errors[0]) return value;

  const lines = text.slice(0, errors[0].offset).split('\n');
  const cause = printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new BoundaryError(
    `${shownAs} is not valid JSON: ${cause} at line ${lines.length}, column ${lines.at(-1)!.length + 1}.`,
    'Fix the file and run the command again.',
  );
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
