/** The methods of strings and regular expressions, on values that are known. */
import { force } from './evaluate.ts';
import { opened } from './props.ts';
import { KNOWN_NULL } from './thrown.ts';
import {
  arrayOf,
  literal,
  optionsOf,
  ready,
  union,
  UNKNOWN,
  UNKNOWN_TEXT,
  type Thunk,
  type Value,
} from './values.ts';

type Regex = Extract<Value, { kind: 'regex' }>;

const WITH_NO_ARGUMENT: Record<string, (text: string) => string> = {
  toString: (text: string) => text,
  trim: (text) => text.trim(),
  toLowerCase: (text) => text.toLowerCase(),
  toUpperCase: (text) => text.toUpperCase(),
};

const SEARCHES: Record<string, (text: string, part: string) => boolean | number> = {
  includes: (text, part) => text.includes(part),
  startsWith: (text, part) => text.startsWith(part),
  endsWith: (text, part) => text.endsWith(part),
  indexOf: (text, part) => text.indexOf(part),
};

/** A pattern from the user's code is tried only on a text this short, so that no pattern can take long. */
const MAX_MATCHED_LENGTH = 20;

export function callTextMethod(text: string, name: string, args: Thunk[]): Value {
  if (Object.hasOwn(WITH_NO_ARGUMENT, name) && args.length === 0)
    return literal(WITH_NO_ARGUMENT[name]?.(text));
  const unknown: Value = { kind: 'unknown', carries: [ready(literal(text))] };
  const [firsts = [], seconds = []] = args.map((argument) => optionsOf(opened(force(argument))));
  if (name === 'concat')
    return union(
      firsts.map((first) =>
        literal(text + (textOf(first) ?? UNKNOWN_TEXT) + (args.length > 1 ? UNKNOWN_TEXT : '')),
      ),
    );
  const results = firsts.flatMap((first): Value[] => {
    const part = textOf(first);
    if (name === 'replace' && part !== undefined)
      return seconds.map((second) => literal(text.replace(part, () => textOf(second) ?? UNKNOWN_TEXT)));
    if (text.includes(UNKNOWN_TEXT) || args.length > 1) return [unknown];
    if (name === 'match' && first.kind === 'regex')
      return [matches(first, text) === false ? KNOWN_NULL : unknown];
    if (part === undefined || part.includes(UNKNOWN_TEXT)) return [unknown];
    if (name === 'split') return [arrayOf(text.split(part).map(literal), true)];
    return [Object.hasOwn(SEARCHES, name) ? literal(SEARCHES[name]?.(text, part)) : unknown];
  });
  return results.length > 0 ? union(results) : unknown;
}

export function callRegexMethod(regex: Regex, name: string, [given]: Thunk[]): Value {
  if (!given || (name !== 'test' && name !== 'exec')) return UNKNOWN;
  return union(
    optionsOf(opened(force(given))).map((option) => {
      const found = option.kind === 'literal' ? matches(regex, String(option.value)) : undefined;
      if (found === undefined || (found && name === 'exec')) return UNKNOWN;
      return name === 'test' ? literal(found) : KNOWN_NULL;
    }),
  );
}

function matches({ pattern, flags }: Regex, text: string): boolean | undefined {
  if (text.includes(UNKNOWN_TEXT) || text.length > MAX_MATCHED_LENGTH) return undefined;
  try {
    return new RegExp(pattern, flags).test(text);
  } catch {
    // The pattern may use syntax that is newer than this Node.
    return undefined;
  }
}

function textOf(value: Value): string | undefined {
  const isText =
    value.kind === 'literal' && (typeof value.value === 'string' || typeof value.value === 'number');
  return isText ? String(value.value) : undefined;
}
