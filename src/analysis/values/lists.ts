import type { Site } from '../facts/facts.ts';
import { flatMap } from '../flat-map.ts';
import { call, type Caller } from './calls.ts';
import { force } from './evaluate.ts';
import { member, stringsOf } from './members.ts';
import { truthInProbe, valueOfTruth } from './probe-conditions.ts';
import { opened } from './props.ts';
import { later, literal, optionsOf, ready, union, UNKNOWN, UNKNOWN_TEXT } from './values.ts';
import type { Thunk, Value } from './values.ts';

/** A menu built by recursion can have hundreds of options for one item, so an unknown item stands for those past this many. */
const MAX_ROW_OPTIONS = 8;
const MAX_ITEMS = 5000;
const KEEPS_ITEMS = new Set(['filter', 'slice', 'sort', 'toSorted', 'reverse', 'toReversed', 'values']);
const PICKS_ITEM = new Set(['find', 'findLast', 'at', 'pop', 'shift']);

/** What a list may hold. A list that is not known holds one unknown item. */
export function itemsOf(list: Value): Thunk[] {
  const options = optionsOf(opened(list));
  const known = knownItemsOf(options);
  if (known.length > MAX_ITEMS)
    return [
      ...known.slice(0, MAX_ITEMS),
      ready({ kind: 'unknown', reason: `a list has more than ${MAX_ITEMS} items` }),
    ];
  const other = options.find(({ kind }) => kind !== 'array' && kind !== 'literal');
  if (!other) return known;
  return [
    ...known,
    ready(
      other.kind === 'unknown' || other.kind === 'element' || other.kind === 'external' ? other : UNKNOWN,
    ),
  ];
}

/** Versions of one table share most of their rows, so the rows of several are never gathered with their repeats. */
function knownItemsOf(options: Value[]): Thunk[] {
  const [only] = options;
  if (options.length === 1) return only?.kind === 'array' ? only.items.slice() : [];
  const known = new Set<Thunk>();
  let longest: Thunk[] = [];
  for (const option of options) {
    if (option.kind !== 'array') continue;
    const { items } = option;
    // They mostly share them at the same places too, and a comparison costs far less than a search of the set.
    for (let index = 0; index < items.length; index++)
      if (index >= longest.length || items[index] !== longest[index]) known.add(items[index]!);
    if (items.length > longest.length) longest = items;
  }
  return [...known];
}

/** Returns undefined where `name` is not a method of arrays, or `list` is surely no array. */
export function callListMethod(list: Value, name: string, args: Thunk[], caller: Caller): Value | undefined {
  const isOpaque = list.kind === 'unknown' || (list.kind === 'external' && list.calls.length > 0);
  if (list.kind !== 'array' && !(isOpaque && (name === 'map' || name === 'flatMap'))) return undefined;
  const items = list.kind === 'array' && list.items.length <= MAX_ITEMS ? list.items : itemsOf(list);
  const sample = (some: Thunk[]): Value => ({ kind: 'array', items: some, exact: false });
  const flattened = (some: Thunk[]): Value => sample(flatMap(some, (item) => spreadOut(force(item))));

  if (list.kind === 'array' && list.isMap) {
    const values = items.map((pair) => later(() => member(force(pair), '1')));
    // Other files may add to a Map that a module holds.
    if (name === 'get') return union([...values.map(force), ...(list.frame?.fn ? [] : [UNKNOWN])]);
    return name === 'values'
      ? sample([...values, ...(list.frame?.fn ? [] : [ready(UNKNOWN)])])
      : name === 'entries'
        ? sample(items)
        : UNKNOWN;
  }
  if (name === 'map')
    return {
      kind: 'array',
      items: mapItems(items, args[0], caller),
      exact: list.kind === 'array' && list.exact,
    };
  const { probe } = caller.frame;
  if (probe && list.kind === 'array' && list.exact && args[0] && (name === 'some' || name === 'includes')) {
    const given = force(args[0]);
    const truths = items.map((item) =>
      name === 'some' ? truthInProbe(call(given, [item], caller), probe) : isSameLiteral(force(item), given),
    );
    return valueOfTruth(truths.includes(true) || (truths.includes(undefined) ? undefined : false));
  }
  if (name === 'flatMap') return flattened(mapItems(items, args[0], caller));
  if (name === 'flat') return flattened(items);
  if (name === 'concat') return flattened([ready(list), ...args]);
  if (KEEPS_ITEMS.has(name)) return sample(items);
  if (PICKS_ITEM.has(name)) return union([...items.map(force), literal(undefined)]);
  if ((name === 'reduce' || name === 'reduceRight') && args[0] && args[1]) {
    const reducer = force(args[0]);
    const order = name === 'reduce' ? items : items.toReversed();
    return order.reduce(
      (sum, item) => call(reducer, [ready(sum), item, ready(UNKNOWN)], caller),
      force(args[1]),
    );
  }
  if (name === 'join' && list.kind === 'array' && list.exact) {
    const separator = args[0] ? (stringsOf(force(args[0]))[0] ?? UNKNOWN_TEXT) : ',';
    return literal(items.map((item) => stringsOf(force(item))[0] ?? UNKNOWN_TEXT).join(separator));
  }
  return UNKNOWN;
}

export function mapItems(items: Thunk[], callback: Thunk | undefined, caller: Caller): Thunk[] {
  if (!callback) return items;
  const resultFor = (row: Thunk): Value =>
    call(force(callback), [row, ready(UNKNOWN), ready(UNKNOWN)], caller);
  const mapping = { at: caller.at, resultFor, any: later(() => resultFor(ready(UNKNOWN))) };
  return items.map((item) => new MappedItem(item, mapping));
}

interface Mapping {
  at: Site;
  resultFor: (row: Thunk) => Value;
  any: Thunk;
}

/** Tables make these by the hundred thousand and few are worked out, so each holds as little as it can. */
class MappedItem implements Thunk {
  value: Value | undefined;
  readonly item: Thunk;
  private readonly mapping: Mapping;

  constructor(item: Thunk, mapping: Mapping) {
    this.item = item;
    this.mapping = mapping;
  }

  get mappedAt(): Site {
    return this.mapping.at;
  }

  get anyRow(): Thunk {
    return this.mapping.any;
  }

  compute(): Value {
    const { resultFor, any } = this.mapping;
    // One call for each option keeps the fields of a row together.
    const value = force(this.item);
    if (value.kind !== 'union' || !value.options.some(({ kind }) => kind === 'object'))
      return resultFor(this.item);
    const rows = value.options.slice(0, MAX_ROW_OPTIONS).map((row) => resultFor(ready(row)));
    return union(value.options.length > MAX_ROW_OPTIONS ? [...rows, force(any)] : rows);
  }
}

function isSameLiteral(a: Value, b: Value): boolean | undefined {
  if (a.kind !== 'literal' || b.kind !== 'literal') return undefined;
  return `${a.value}${b.value}`.includes(UNKNOWN_TEXT) ? undefined : a.value === b.value;
}

function spreadOut(value: Value): Thunk[] {
  return flatMap(optionsOf(opened(value)), (option) =>
    option.kind === 'array' ? option.items : [ready(option)],
  );
}
