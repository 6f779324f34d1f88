/** The properties of objects, props and modules, found without working out their values. */
import type { Entry, ObjectExpr } from '../facts/facts.ts';
import { flatMap } from '../flat-map.ts';
import { force, thunk } from './evaluate.ts';
import { stringsOf } from './members.ts';
import { exportOf } from './modules.ts';
import { opened } from './props.ts';
import { ready, UNKNOWN } from './values.ts';
import type { Frame, ObjectValue, Part, Thunk, Value, WrittenObject } from './values.ts';

export interface Lookup {
  /** What the property may be, the winning one first. */
  found: Thunk[];
  /** Whether the property is sure to be there. */
  certain: boolean;
}

const MISSING: Lookup = { found: [], certain: false };
const MAYBE: Lookup = { found: [ready(UNKNOWN)], certain: false };
/** Deeper than any real chain of spreads; it only ends an object that spreads itself. */
const MAX_SPREAD_DEPTH = 40;

export function objectValue({ entries, keys, at }: ObjectExpr, frame: Frame): ObjectValue | WrittenObject {
  if (keys) return { kind: 'object', keys, entries: entries as Entry[], frame, thunks: undefined, at };
  return { kind: 'object', keys, parts: readParts(entries, frame), at };
}

function readParts(entries: ObjectExpr['entries'], frame: Frame): Part[] {
  return entries.map((entry) =>
    entry.kind === 'spread'
      ? { spread: thunk(entry.value, frame) }
      : {
          key: typeof entry.key === 'string' ? entry.key : thunk(entry.key, frame),
          value: thunk(entry.value, frame, entry.at),
        },
  );
}

export function propertyOf(object: WrittenObject, key: string): Thunk | undefined {
  const index = object.keys.indexOf(key);
  return index === -1 ? undefined : propertyAt(object, index);
}

function propertyAt(object: WrittenObject, index: number): Thunk {
  const { value, at } = object.entries[index]!;
  object.thunks ??= new Array<Thunk | undefined>(object.keys.length);
  return (object.thunks[index] ??= thunk(value, object.frame, at));
}

export function partsOf(object: ObjectValue | WrittenObject): Part[] {
  return object.keys
    ? object.keys.map((key, index) => ({ key, value: propertyAt(object, index) }))
    : object.parts;
}

export function lookUp(holder: Value, key: string, depth = 0): Lookup {
  const value = opened(holder);
  switch (value.kind) {
    case 'object': {
      if (!value.keys) return depth > MAX_SPREAD_DEPTH ? MAYBE : lookUpParts(value, key, depth);
      const property = propertyOf(value, key);
      return property ? { found: [property], certain: true } : MISSING;
    }
    case 'props':
      return value.props.lookUp(key);
    case 'module': {
      const exported = exportOf(value.module, key);
      return exported
        ? {
            found: [
              {
                value: exported,
                expr: undefined,
                frame: undefined,
                at: value.module.facts.exports.get(key)?.at,
              },
            ],
            certain: true,
          }
        : MISSING;
    }
    case 'union':
      return lookUpOptions(value.options, key, depth);
    case 'unknown':
    case 'external':
      return MAYBE;
    default:
      return MISSING;
  }
}

function lookUpOptions(options: Value[], key: string, depth: number): Lookup {
  const lookups = options.map((option) => lookUp(option, key, depth));
  return {
    found: flatMap(lookups, ({ found }) => found),
    certain: lookups.length > 0 && lookups.every(({ certain }) => certain),
  };
}

function lookUpParts({ parts, omitted }: ObjectValue, key: string, depth: number): Lookup {
  if (omitted?.includes(key)) return MISSING;
  let later = MISSING;
  for (let index = parts.length - 1; index >= 0 && !later.certain; index--) {
    const part = parts[index]!;
    let here = MISSING;
    if ('spread' in part) here = lookUp(force(part.spread), key, depth + 1);
    else if (keyOf(part) === key) here = { found: [part.value], certain: true };
    if (here.found.length > 0)
      later = later === MISSING ? here : { found: later.found.concat(here.found), certain: here.certain };
  }
  return later;
}

/** Undefined for a key that is only known at run time. */
export function keyOf(part: Extract<Part, { key: unknown }>): string | undefined {
  const { key } = part;
  if (typeof key === 'string') return key;
  const value = force(key);
  // Tables keyed by an enum are searched many times, so a key that is plain text takes the expression's place.
  if (value.kind === 'literal' && typeof value.value === 'string') return (part.key = value.value);
  return value.kind === 'unknown' || value.kind === 'external' ? undefined : stringsOf(value)[0];
}

/** The names of the properties that are known to be there. */
export function keysOf(holder: Value, depth = 0): readonly string[] {
  const value = opened(holder);
  if (value.kind === 'object') return value.keys ?? keysOfParts(value, depth);
  if (value.kind === 'props') return value.props.keys();
  if (value.kind === 'module') return [...value.module.facts.exports.keys()];
  return value.kind === 'union' ? keysOfOptions(value.options, depth) : [];
}

function keysOfOptions(options: Value[], depth: number): string[] {
  return [...new Set(flatMap(options, (option) => keysOf(option, depth)))];
}

function keysOfParts({ parts, omitted }: ObjectValue, depth: number): string[] {
  const keys = new Set<string | undefined>();
  for (const part of depth > MAX_SPREAD_DEPTH ? [] : parts) {
    if ('key' in part) keys.add(keyOf(part));
    else for (const key of keysOf(force(part.spread), depth + 1)) keys.add(key);
  }
  return [...keys].filter((key): key is string => key !== undefined && !omitted?.includes(key));
}

/** Whether `keysOf` may have missed some. */
export function hasUnknownKeys(value: Value): boolean {
  return lookUp(value, '\0').found.length > 0;
}

/** Every property of an object that has no spread. */
export function listedProperties(object: Value): Thunk[] | undefined {
  const parts = object.kind === 'object' ? partsOf(object) : undefined;
  return parts?.every((part) => 'key' in part) ? parts.map(({ value }) => value) : undefined;
}
