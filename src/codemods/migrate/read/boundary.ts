/** Gathers all that is read from one class, before anything is written. */
import type * as t from '@babel/types';
import { Refusal, SPLIT_IT } from '../refusal.ts';
import type { Bindings } from './bindings.ts';
import { Conditions } from './conditions.ts';
import { Places } from './places.ts';
import { Purity } from './purity.ts';
import { readClass, type BoundaryClass } from './read-class.ts';
import { Timing } from './timing.ts';

export interface Boundary {
  parts: BoundaryClass;
  bindings: Bindings;
  places: Places;
  purity: Purity;
  timing: Timing;
  /** Nothing calls these methods, so they have been taken out of `parts`. */
  unused: Map<string, t.Node>;
}

export function readBoundary(node: t.Class, name: string, bindings: Bindings): Boundary {
  const parts = readClass(node, name, bindings);
  const places = new Places(parts, bindings);
  const timing = new Timing(parts, bindings, places);
  const boundary = {
    parts,
    bindings,
    places,
    purity: new Purity(bindings),
    timing,
    unused: new Map<string, t.Node>(),
  };

  const { render, didCatch, didMount, didUpdate, willUnmount, fields, initialState } = parts;
  const used = new Set<string | undefined>();
  let hasChildren = false;
  const roots = [
    ...[render, didCatch, didMount, didUpdate, willUnmount].map((method) => method?.fn),
    ...[...fields.values()].map(({ value }) => value),
    initialState,
  ];
  visitReached(boundary, roots, (inner) => {
    used.add(places.memberOf(inner));
    hasChildren ||= inner.type === 'Identifier' && inner.name === 'children';
  });
  if (!hasChildren && didMount)
    throw new Refusal(
      node,
      'It renders and starts things of its own, so it is a component with another job too',
      SPLIT_IT,
    );
  for (const [key, { member }] of parts.methods)
    if (!used.has(key) && parts.methods.delete(key)) boundary.unused.set(key, member);
  return boundary;
}

/** Visits the code of these methods, and of the methods that they use. */
export function visitReached(
  boundary: Boundary,
  roots: (t.Node | undefined)[],
  visit: (node: t.Node) => void,
): void {
  for (const root of roots) if (root) new Conditions(boundary, () => undefined).visitLive(root, visit);
}
