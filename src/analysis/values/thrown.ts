/**
 * The error that a probe throws. Its message and stack are marked texts, so any text that is built from them still
 * shows where it came from.
 */
import { force } from './evaluate.ts';
import { partsOf } from './objects.ts';
import { literal, optionsOf, type Thrown, type Thunk, type Value } from './values.ts';

/** These are private-use characters, which no test on a message looks for and no change of case alters. */
const MESSAGE_MARK = '\uE000';
const STACK_MARK = '\uE001';

export const PLAIN_ERROR: Thrown = { kind: 'thrown' };
export const STACK: Value = literal(STACK_MARK);
export const ERROR_NAME: Value = literal('Error');
/** This is undefined for certain, unlike a property that the evaluator merely did not see being set. */
export const KNOWN_MISSING: Value = literal(undefined);
export const KNOWN_NULL: Value = literal(null);

/** Every error has these, so reading one of them tells no error from another. */
export const ERROR_PROPERTIES = ['name', 'message', 'stack', 'cause', 'toString', 'constructor'];

export function propertyOfThrown({ fields = {} }: Thrown, key: string): Value {
  if (Object.hasOwn(fields, key)) return literal(fields[key]);
  if (key === 'name') return ERROR_NAME;
  if (key === 'message') return literal(MESSAGE_MARK);
  if (key === 'constructor') return { kind: 'external', from: '', name: 'Error', calls: [] };
  return key === 'stack' ? STACK : KNOWN_MISSING;
}

export const TEXT_OF_THROWN: Value = literal(`Error: ${MESSAGE_MARK}`);

/** What a value holds of the error. These are bits, because it can hold several. */
export const Holds = { nothing: 0, message: 1, stack: 2, error: 4 } as const;

/** The error is looked for this many objects and calls deep. */
const MAX_DEPTH = 5;

/** A prop comes from outside the probe, so it is not looked at. That lets the uses of a boundary share one probe. */
export function errorIn(value: Value, depth = 0): number {
  let holds: number = Holds.nothing;
  if (depth > MAX_DEPTH) return holds;
  const inAll = (thunks: Thunk[]): number =>
    thunks.reduce((all, thunk) => all | errorInThunk(thunk, depth + 1), 0);
  for (const option of optionsOf(value)) {
    if (option.kind === 'thrown') holds |= Holds.error;
    else if (option.kind === 'literal' && typeof option.value === 'string')
      holds |=
        (option.value.includes(MESSAGE_MARK) ? Holds.message : 0) |
        (option.value.includes(STACK_MARK) ? Holds.stack : 0);
    else if (option.kind === 'array') holds |= inAll(option.items);
    else if (option.kind === 'object')
      holds |= inAll(partsOf(option).map((part) => ('key' in part ? part.value : part.spread)));
    else if (option.kind === 'unknown') holds |= inAll(option.carries ?? []);
    else if (option.kind === 'external') holds |= inAll(option.calls.flatMap(({ args }) => args));
  }
  return holds;
}

/** Code outside the probe cannot have seen the error, so its values are not worked out. */
export function errorInThunk(thunk: Thunk, depth = 0): number {
  const isOutside = thunk.frame !== undefined && thunk.frame.probe === undefined;
  return isOutside ? Holds.nothing : errorIn(force(thunk), depth);
}

export function isWordingOfError(value: Value): boolean {
  return value.kind === 'literal' && value.value === MESSAGE_MARK;
}
