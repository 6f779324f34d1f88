import { parse, type ParserOptions, type ParserPlugin } from '@babel/parser';
import type { File } from '@babel/types';
import { TOO_DEEP } from './limits.ts';

export const SOURCE_EXTENSIONS = ['.tsx', '.ts', '.jsx', '.js', '.mjs', '.mts', '.cjs', '.cts'];

export class ParseError extends Error {}

const PROPOSALS: ParserPlugin[] = ['decoratorAutoAccessors', 'exportDefaultFrom', 'deferredImportEvaluation'];

export function isSourceFile(file: string): boolean {
  return /\.(?:[jt]sx|[cm]?[jt]s)$/.test(file) && !/\.d\.[cm]?ts$/.test(file);
}

export function isTypeScriptFile(file: string): boolean {
  return /\.(?:tsx|[cm]?ts)$/.test(file);
}

export function mayHoldJsx(file: string, text: string): boolean {
  return file.endsWith('x') || (!isTypeScriptFile(file) && /(?:\breturn|=>|[(=])\s*<[A-Za-z>]/.test(text));
}

/** Parses JavaScript, Flow or TypeScript. Offsets in the tree are offsets in `text`. */
export function parseSource(text: string, file: string, options: ParserOptions = {}): File {
  let firstError: unknown;
  for (const plugins of dialectsOf(file)) {
    try {
      return parse(text, {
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
  throw new ParseError(describe(firstError));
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

function describe(error: unknown): string {
  if (error instanceof RangeError) return TOO_DEEP;
  const { loc, message } = error as Error & { loc?: { line: number; column: number } };
  const cause = message.replace(/\.? \(\d+:\d+\)$/, '');
  return loc ? `syntax error at line ${loc.line}, column ${loc.column + 1}: ${cause}` : cause;
}
