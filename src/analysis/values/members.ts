import { flatMap } from '../flat-map.ts';
import { force, forceAll, thunk } from './evaluate.ts';
import { hasUnknownKeys, keyOf, keysOf, listedProperties, lookUp, propertyOf } from './objects.ts';
import { propertyOfThrown } from './thrown.ts';
import { opened } from './props.ts';
import { ABSENT, later, literal, optionsOf, ready, UNDEFINED, union, UNKNOWN } from './values.ts';
import type { ClassValue, External, Statics, Thunk, Value } from './values.ts';

export function member(holder: Value, key: string): Value {
  const value = opened(holder);
  switch (value.kind) {
    case 'union':
      return memberOfEach(value.options, key);
    case 'object': {
      if (!value.keys) return propertyValue(value, key);
      const property = propertyOf(value, key);
      return property ? force(property) : UNDEFINED;
    }
    case 'thrown':
      return propertyOfThrown(value, key);
    case 'module':
    case 'props':
      return propertyValue(value, key);
    case 'array':
      if (key === 'length') return value.exact ? literal(value.items.length) : UNKNOWN;
      if (!/^\d+$/.test(key)) return UNKNOWN;
      return value.exact ? force(value.items[Number(key)] ?? ready(UNDEFINED)) : forceAll(value.items);
    case 'element':
      return key === 'props' ? value.props : key === 'type' ? force(value.type) : UNKNOWN;
    case 'class':
      return assignedTo(value, key) ?? staticOf(value, key) ?? ABSENT;
    case 'rendered':
      return value.standsFor ? member(value.standsFor, key) : UNKNOWN;
    case 'function':
    case 'lazy':
      return assignedTo(value, key) ?? ABSENT;
    case 'external':
      return assignedTo(value, key) ?? externalMember(value, key);
    case 'literal':
      return value.value === undefined || value.value === null ? value : UNKNOWN;
    default:
      return value.kind === 'unknown' && value.reason ? { kind: 'unknown', reason: value.reason } : UNKNOWN;
  }
}

function memberOfEach(options: Value[], key: string): Value {
  return union(options.map((option) => member(option, key)));
}

function propertyValue(holder: Value, key: string): Value {
  const { found, certain } = lookUp(holder, key);
  if (certain) return forceAll(found);
  const missing = (listedProperties(holder) ?? listsItsExports(holder)) ? UNDEFINED : ABSENT;
  return found.length === 0 ? missing : union([...found.map(force), missing]);
}

/** CommonJS and `export *` can give a module names that its own text does not show. */
function listsItsExports(holder: Value): boolean {
  if (holder.kind !== 'module') return false;
  const { exports, exportsAllOf } = holder.module.facts;
  return exports.has('default') && exportsAllOf.length === 0 && !exports.has('module.exports');
}

function assignedTo({ statics }: { statics?: Statics }, key: string): Value | undefined {
  const assigned = statics?.get(key);
  return assigned && force(assigned);
}

/** `holder[key]` for a key that is only known at run time. */
export function anyMember(holder: Value): Value {
  const members = flatMap(optionsOf(opened(holder)), (value) => {
    if (value.kind === 'array') return value.items.map(force);
    if (value.kind !== 'object' && value.kind !== 'module') return [UNKNOWN];
    return (
      listedProperties(value) ?? [...valuesOf(value), ...(hasUnknownKeys(value) ? [ready(UNKNOWN)] : [])]
    ).map(force);
  });
  return members.length > 0 ? union(members) : UNKNOWN;
}

/** Every value of an object, also those under keys that are only known at run time. */
export function valuesOf(object: Value): Thunk[] {
  const unnamed =
    object.kind === 'object' && !object.keys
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
  const strings: string[] = [];
  for (const option of optionsOf(opened(value))) {
    const string = stringOf(option);
    if (string !== undefined) strings.push(string);
  }
  return strings;
}

/** Undefined for all but a literal text or number. */
export function stringOf(option: Value): string | undefined {
  if (option.kind !== 'literal') return undefined;
  return typeof option.value === 'string' || typeof option.value === 'number'
    ? String(option.value)
    : undefined;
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
