/**
 * The parser makes a new string for each word that it meets. Names of properties and modules come up thousands of
 * times and are compared all through the analysis, so the facts keep one of each.
 */
import type { Expr } from './facts.ts';

const known = new Map<string, { kind: 'literal'; value: string }>();

export function word(text: string): string {
  return wordLiteral(text).value;
}

/** For a key or a tag. A literal that is a value stays its own object, as options are told apart by identity. */
export function wordLiteral(text: string): Expr & { value: string } {
  let literal = known.get(text);
  if (!literal) {
    // V8 compares property names by address, and such a copy does not keep the file's whole text alive.
    const value = Object.keys({ [text]: true })[0]!;
    known.set(value, (literal = { kind: 'literal', value }));
  }
  return literal;
}
