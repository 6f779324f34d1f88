/** Most lists in the graph hold two or three items, for which a Set costs more than a search. */
const MAX_SEARCHED = 16;

export function hasRepeats(items: unknown[]): boolean {
  if (items.length > MAX_SEARCHED) return new Set(items).size < items.length;
  for (let index = 1; index < items.length; index++) if (items.indexOf(items[index]) < index) return true;
  return false;
}

/** Always a copy. */
export function distinct<Item>(items: Item[]): Item[] {
  return items.length > MAX_SEARCHED || hasRepeats(items) ? [...new Set(items)] : items.slice();
}
