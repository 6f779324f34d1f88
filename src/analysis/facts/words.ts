/** The parser makes a new string for each word that it meets. These functions let the uses of a word share one. */
const known = new Map<string, string>();

/** For the names of packages and their exports, which are compared all through the analysis. V8 can then go by address. */
export function word(text: string): string {
  let shared = known.get(text);
  if (shared === undefined) {
    // V8 keeps one copy of each property name, and that copy does not keep the file's whole text alive.
    const holder = Object.create(null) as Record<string, true>;
    holder[text] = true;
    shared = Object.keys(holder)[0]!;
    known.set(shared, shared);
  }
  return shared;
}

const RECENT_KEYS = 4096;
const recentKeys = new Array<{ kind: 'literal'; value: string } | undefined>(RECENT_KEYS);

/**
 * The name of a property, as a literal that its other uses may share. There are too many of these for a map to pay,
 * so each has one place, found from a few of its letters, and keeps it until another name takes it.
 */
export function keyLiteral(value: string): { kind: 'literal'; value: string } {
  const { length } = value;
  if (length === 0) return { kind: 'literal', value };
  const letters =
    value.charCodeAt(0) * 961 + value.charCodeAt(length >> 1) * 31 + value.charCodeAt(length - 1);
  const place = (letters * 7 + length * 131) & (RECENT_KEYS - 1);
  const known = recentKeys[place];
  return known?.value === value ? known : (recentKeys[place] = { kind: 'literal', value });
}
