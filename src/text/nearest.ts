import { closest, distance } from 'fastest-levenshtein';

const MIN_SLIPS_FORGIVEN = 2;
const LETTERS_PER_SLIP = 3;

/** The known word that `typed` is most likely a slip for. */
export function nearest(typed: string, known: string[]): string | undefined {
  if (known.length === 0) return undefined;
  const word =
    known.find((candidate) => candidate.toLowerCase() === typed.toLowerCase()) ?? closest(typed, known);
  return distance(typed.toLowerCase(), word.toLowerCase()) <=
    Math.max(MIN_SLIPS_FORGIVEN, typed.length / LETTERS_PER_SLIP)
    ? word
    : undefined;
}
