import { closest, distance } from 'fastest-levenshtein';

/** The known word that `typed` is most likely a slip for. */
export function nearest(typed: string, known: string[]): string | undefined {
  if (known.length === 0) return undefined;
  const word =
    known.find((candidate) => candidate.toLowerCase() === typed.toLowerCase()) ?? closest(typed, known);
  return distance(typed.toLowerCase(), word.toLowerCase()) <= Math.max(2, typed.length / 3)
    ? word
    : undefined;
}
