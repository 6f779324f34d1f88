import { closest, distance } from 'fastest-levenshtein';

const MIN_TYPOS_ALLOWED = 2;
const LETTERS_PER_TYPO = 3;

/** Returns the known word that `typed` is most likely a misspelling of, or undefined if none is close. */
export function nearest(typed: string, known: string[]): string | undefined {
  if (known.length === 0) return undefined;
  const word =
    known.find((candidate) => candidate.toLowerCase() === typed.toLowerCase()) ?? closest(typed, known);
  return distance(typed.toLowerCase(), word.toLowerCase()) <=
    Math.max(MIN_TYPOS_ALLOWED, typed.length / LETTERS_PER_TYPO)
    ? word
    : undefined;
}
