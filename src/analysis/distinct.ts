/** Most lists in the graph hold two or three items, for which a Set costs more than a search. */
const MAX_SEARCHED = 16;

export function hasRepeats(items: unknown[]): boolean {
  if (items.length > MAX_SEARCHED) return new Set(items).size < items.length;
  for (let index = 1; index < items.length; index++) if (items.indexOf(items[index]) < index) return true;
  return false;
}

/** Always a copy. */
export function distinct<Item>(items: Item[]): Item[] {
  if (items.length > MAX_SEARCHED) return [...new Set(items)];
  return (hasRepeats(items) ? items.filter(isFirst) : items).slice();
}

function isFirst(item: unknown, index: number, items: unknown[]): boolean {
  return items.indexOf(item) === index;
}
