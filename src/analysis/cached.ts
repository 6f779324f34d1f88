interface Cache<Key, Result> {
  has(key: Key): boolean;
  get(key: Key): Result | undefined;
  set(key: Key, result: Result): unknown;
}

/** Returns what the cache holds for the key, and works it out first if that is nothing yet. */
export function cached<Key, Result>(
  cache: Cache<Key, Result>,
  key: Key,
  compute: () => NoInfer<Result>,
): Result {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known!;
  const result = compute();
  cache.set(key, result);
  return result;
}

/** Lists each item under each of its keys, in the order of the items. */
export function indexBy<Item, Key>(
  items: Iterable<Item>,
  keysOf: (item: Item, place: number) => Iterable<Key>,
): Map<Key, Item[]> {
  const index = new Map<Key, Item[]>();
  let place = 0;
  for (const item of items) {
    for (const key of keysOf(item, place++)) {
      const listed = index.get(key);
      if (listed) listed.push(item);
      else index.set(key, [item]);
    }
  }
  return index;
}

export function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  return indexBy(items, (item) => [keyOf(item)]);
}
