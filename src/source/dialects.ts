import type { parse, ParserOptions, ParserPlugin } from '@babel/parser';
import type { File } from '@babel/types';
import { isTypeScriptFile } from './file-kinds.ts';
import { TOO_DEEP } from './limits.ts';

export class ParseError extends Error {}

const PROPOSALS: ParserPlugin[] = ['decoratorAutoAccessors', 'exportDefaultFrom', 'deferredImportEvaluation'];

/** Tries each dialect that the file may be written in. The caller supplies Babel, which is slow to load. */
export function parseAnyDialect(
  babel: typeof parse,
  text: string,
  file: string,
  options: ParserOptions = {},
): File {
  let firstError: unknown;
  for (const plugins of dialectsOf(file)) {
    try {
      return babel(text, {
        sourceType: 'module',
        allowReturnOutsideFunction: true,
        allowUndeclaredExports: true,
        attachComment: false,
        ...options,
        plugins: [...(options.plugins ?? []), ...plugins, ...PROPOSALS],
      });
    } catch (error) {
      firstError ??= error;
    }
  }
  throw new ParseError(describeParseError(firstError));
}

function dialectsOf(file: string): ParserPlugin[][] {
  const typed: ParserPlugin[] = file.endsWith('.tsx') ? ['jsx', 'typescript'] : ['typescript'];
  const languages: ParserPlugin[][] = isTypeScriptFile(file)
    ? [typed]
    : [['jsx'], ['jsx', ['flow', { all: true }]]];
  return languages.flatMap((language): ParserPlugin[][] => [
    [...language, 'decorators-legacy'],
    [...language, 'decorators'],
  ]);
}

function describeParseError(error: unknown): string {
  if (error instanceof RangeError) return TOO_DEEP;
  const { loc, message } = error as Error & { loc?: { line: number; column: number } };
  const cause = message.replace(/\.? \(\d+:\d+\)$/, '');
  return loc ? `syntax error at line ${loc.line}, column ${loc.column + 1}: ${cause}` : cause;
}
