/** The methods of strings and regular expressions, on values that are known. */
import { flatMap } from '../flat-map.ts';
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

/** A pattern from the user's code is tried only on a short text, so that no pattern can take long. */
const MAX_MATCHED_LENGTH = 20;
/** One with this few repeats, and none of a group, backtracks so little that it can be tried on a path. */
const MAX_PLAIN_REPEATS = 3;
const MAX_PLAINLY_MATCHED_LENGTH = 150;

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
  const results = flatMap(firsts, (first): Value[] => {
    const part = textOf(first);
    if (name === 'replace' && part !== undefined)
      return seconds.map((second) => literal(text.replace(part, () => textOf(second) ?? UNKNOWN_TEXT)));
    const regex = first.kind === 'regex' ? safeOn(text, first) : undefined;
    if (name === 'replace' && regex)
      return seconds.map((second) => {
        const replacement = textOf(second);
        return replacement === undefined ? unknown : literal(text.replace(regex, replacement));
      });
    if (text.includes(UNKNOWN_TEXT)) return [unknown];
    if (name === 'slice' || name === 'substring') return [partOf(text, name, args) ?? unknown];
    if (args.length > 1) return [unknown];
    if (name === 'match' && regex) return [groupsOf(text.match(regex))];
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
      const text = option.kind === 'literal' ? String(option.value) : undefined;
      const pattern = text === undefined ? undefined : safeOn(text, regex);
      if (text === undefined || !pattern) return UNKNOWN;
      return name === 'test' ? literal(pattern.test(text)) : groupsOf(pattern.exec(text));
    }),
  );
}

/** Returns the pattern, if it can be run on this text. */
function safeOn(text: string, { pattern, flags }: Regex): RegExp | undefined {
  const operators = pattern.replace(/\\./g, 'x');
  const isPlain = !/\)[*+{]/.test(operators) && operators.split(/[*+{]/).length - 1 <= MAX_PLAIN_REPEATS;
  if (
    text.includes(UNKNOWN_TEXT) ||
    text.length > (isPlain ? MAX_PLAINLY_MATCHED_LENGTH : MAX_MATCHED_LENGTH)
  )
    return undefined;
  try {
    return new RegExp(pattern, flags);
  } catch {
    // The pattern may use syntax that is newer than this Node.
    return undefined;
  }
}

function groupsOf(match: RegExpMatchArray | null): Value {
  return match ? arrayOf([...match].map(literal), true) : KNOWN_NULL;
}

function partOf(text: string, method: 'slice' | 'substring', args: Thunk[]): Value | undefined {
  const offsets = args.map(numberOf);
  return offsets.every((offset) => offset !== undefined)
    ? literal(text[method](offsets[0] ?? 0, offsets[1]))
    : undefined;
}

function numberOf(argument: Thunk): number | undefined {
  const { expr } = argument;
  const isNegated = expr?.kind === 'operation' && expr.operator === '-' && expr.operands.length === 1;
  const value = isNegated ? expr.operands[0] : opened(force(argument));
  return value?.kind === 'literal' && typeof value.value === 'number'
    ? value.value * (isNegated ? -1 : 1)
    : undefined;
}

function textOf(value: Value): string | undefined {
  const isText =
    value.kind === 'literal' && (typeof value.value === 'string' || typeof value.value === 'number');
  return isText ? String(value.value) : undefined;
}
