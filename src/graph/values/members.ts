import { force, thunk } from './evaluate.ts';
import { exportOf } from './modules.ts';
import { opened } from './props.ts';
import { ABSENT, later, literal, optionsOf, ready, UNDEFINED, union, UNKNOWN } from './values.ts';
import type { ClassValue, External, ObjectValue, Part, Thunk, Value } from './values.ts';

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

/** An object's own property, without working out its value. */
export function lookUp(holder: Value, key: string, depth = 0): Lookup {
  const value = opened(holder);
  switch (value.kind) {
    case 'object':
      return depth > MAX_SPREAD_DEPTH ? MAYBE : lookUpParts(value, key, depth);
    case 'props':
      return value.props.lookUp(key);
    case 'module': {
      const exported = exportOf(value.module, key);
      return exported
        ? { found: [{ value: exported, at: value.module.facts.exports.get(key)?.at }], certain: true }
        : MISSING;
    }
    case 'union': {
      const lookups = value.options.map((option) => lookUp(option, key, depth));
      return {
        found: lookups.flatMap(({ found }) => found),
        certain: lookups.length > 0 && lookups.every(({ certain }) => certain),
      };
    }
    case 'unknown':
    case 'external':
      return MAYBE;
    default:
      return MISSING;
  }
}

function lookUpParts({ parts, omitted }: ObjectValue, key: string, depth: number): Lookup {
  if (omitted?.includes(key)) return MISSING;
  const found: Thunk[] = [];
  for (let index = parts.length - 1; index >= 0; index--) {
    const part = parts[index]!;
    if ('spread' in part) {
      const inner = lookUp(force(part.spread), key, depth + 1);
      found.push(...inner.found);
      if (inner.certain) return { found, certain: true };
    } else if (keyOf(part) === key) {
      return { found: [...found, part.value], certain: true };
    }
  }
  return { found, certain: false };
}

function keyOf(part: Extract<Part, { key: unknown }>): string | undefined {
  const { key } = part;
  if (typeof key === 'string') return key;
  const value = force(key);
  // Tables keyed by an enum are searched many times, so a key that is plain text takes the expression's place.
  if (value.kind === 'literal' && typeof value.value === 'string') return (part.key = value.value);
  return value.kind === 'unknown' || value.kind === 'external' ? undefined : stringsOf(value)[0];
}

/** The names of the properties that are known to be there. */
export function keysOf(holder: Value, depth = 0): string[] {
  const value = opened(holder);
  if (value.kind === 'props') return value.props.keys();
  if (value.kind === 'module') return [...value.module.facts.exports.keys()];
  if (value.kind === 'union') return [...new Set(value.options.flatMap((option) => keysOf(option, depth)))];
  if (value.kind !== 'object' || depth > MAX_SPREAD_DEPTH) return [];
  const keys = value.parts.flatMap((part) =>
    'spread' in part ? keysOf(force(part.spread), depth + 1) : (keyOf(part) ?? []),
  );
  return [...new Set(keys)].filter((key) => !value.omitted?.includes(key));
}

/** Whether `keysOf` may have missed some. */
export function hasUnknownKeys(value: Value): boolean {
  return lookUp(value, '\0').found.length > 0;
}

export function member(holder: Value, key: string): Value {
  const value = opened(holder);
  const assigned = 'statics' in value ? value.statics?.get(key) : undefined;
  if (assigned) return force(assigned);
  switch (value.kind) {
    case 'union':
      return union(value.options.map((option) => member(option, key)));
    case 'object':
    case 'module':
    case 'props': {
      const { found, certain } = lookUp(value, key);
      const isWrittenOut = value.kind === 'object' && value.parts.every((part) => 'key' in part);
      return union([...found.map(force), ...(certain ? [] : [isWrittenOut ? UNDEFINED : ABSENT])]);
    }
    case 'array':
      if (key === 'length') return value.exact ? literal(value.items.length) : UNKNOWN;
      if (!/^\d+$/.test(key)) return UNKNOWN;
      return value.exact
        ? force(value.items[Number(key)] ?? ready(UNDEFINED))
        : union(value.items.map(force));
    case 'element':
      value.inspected = true;
      return key === 'props' ? value.props : key === 'type' ? force(value.type) : UNKNOWN;
    case 'class':
      return staticOf(value, key) ?? ABSENT;
    case 'rendered':
      return value.standsFor ? member(value.standsFor, key) : UNKNOWN;
    case 'function':
    case 'lazy':
      return ABSENT;
    case 'external':
      return externalMember(value, key);
    case 'literal':
      return value.value === undefined || value.value === null ? value : UNKNOWN;
    default:
      return value.kind === 'unknown' && value.reason ? { kind: 'unknown', reason: value.reason } : UNKNOWN;
  }
}

/** `holder[key]` for a key that is only known at run time. */
export function anyMember(holder: Value): Value {
  const members = optionsOf(opened(holder)).flatMap((value) => {
    if (value.kind === 'array') return value.items.map(force);
    if (value.kind !== 'object' && value.kind !== 'module') return [UNKNOWN];
    return [...valuesOf(value).map(force), ...(hasUnknownKeys(value) ? [UNKNOWN] : [])];
  });
  return members.length > 0 ? union(members) : UNKNOWN;
}

/** Every value of an object, also those under keys that are only known at run time. */
export function valuesOf(object: Value): Thunk[] {
  const unnamed =
    object.kind === 'object'
      ? object.parts.flatMap((part) => ('key' in part && keyOf(part) === undefined ? [part.value] : []))
      : [];
  return [...keysOf(object).map((key) => later(() => member(object, key))), ...unnamed];
}

export function staticOf(value: ClassValue, key: string): Value | undefined {
  for (const { fact, frame } of ancestryOf(value)) {
    const entry = fact.statics.find((candidate) => candidate.key === key);
    if (entry) return force(thunk(entry.value, frame));
  }
  return undefined;
}

/** A class, then the project's classes that it extends. */
export function ancestryOf(value: ClassValue): ClassValue[] {
  const ancestry = [value];
  for (const { fact, frame } of ancestry) {
    const parent = fact.superClass && force(thunk(fact.superClass, frame));
    if (parent?.kind === 'class' && !ancestry.some((known) => known.fact === parent.fact))
      ancestry.push(parent);
  }
  return ancestry;
}

function externalMember(value: External, key: string): Value {
  if (key === 'default' && value.name === '') return value;
  return {
    kind: 'external',
    from: value.from,
    name: value.name === '' ? key : `${value.name}.${key}`,
    calls: value.calls,
  };
}

/** A property's value with props opened and empty options dropped: what it is when it is set. */
export function settings(object: Value, key: string): Value[] {
  return optionsOf(opened(member(object, key))).filter(
    (value) => value.kind !== 'literal' || Boolean(value.value),
  );
}

export function stringsOf(value: Value): string[] {
  return optionsOf(opened(value)).flatMap((option) =>
    option.kind === 'literal' && (typeof option.value === 'string' || typeof option.value === 'number')
      ? [String(option.value)]
      : [],
  );
}

/** The items of a list at any depth, with every option of each. Empty values are left out. */
export function flatItems(value: Value, seen = new Set<Value>()): Value[] {
  return optionsOf(opened(value)).flatMap((option) => {
    if (option.kind !== 'array') return option.kind === 'literal' ? [] : [option];
    if (seen.has(option)) return [];
    seen.add(option);
    return option.items.flatMap((item) => flatItems(force(item), seen));
  });
}
