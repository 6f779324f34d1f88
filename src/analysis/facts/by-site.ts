/** Finds what is written at a site. One file can declare thousands of routes, so it is not searched for each. */
import { cached } from '../cached.ts';
import type { CallExpr, ElementExpr, Entry, FileFacts, Site } from './facts.ts';

interface Index {
  expressions: Map<Site, ElementExpr | CallExpr>;
  entries: Map<Site, Entry>;
}

const indexes = new WeakMap<FileFacts, Index>();

export function expressionAt(site: Site, facts: FileFacts): ElementExpr | CallExpr | undefined {
  return indexOf(facts).expressions.get(site);
}

/** The property or attribute whose value is written there. */
export function entryAt(site: Site, facts: FileFacts): Entry | undefined {
  return indexOf(facts).entries.get(site);
}

function indexOf(facts: FileFacts): Index {
  return cached(indexes, facts, () => {
    const { elements, objects, calls } = facts;
    const index: Index = { expressions: new Map(), entries: new Map() };
    for (const expression of [...elements, ...calls]) index.expressions.set(expression.at, expression);
    for (const { entries } of [...elements.map(({ props }) => props), ...objects])
      for (const entry of entries) if (entry.kind === 'entry') index.entries.set(entry.at, entry);
    return index;
  });
}
