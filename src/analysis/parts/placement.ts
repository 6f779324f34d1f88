/** Finds the place for a part's boundary: around the part if that is safe, else around something just above it. */
import type { ElementExpr, Site } from '../facts/facts.ts';
import type { GraphBuilder } from '../render/builder.ts';
import { isOtherRenderer } from './hosts.ts';

/** What the walk saw at the elements where a boundary cannot go. */
export interface Obstacles {
  confined: Map<Site, string>;
  /** Elements that are all there is on their page. */
  alone: Set<Site>;
}

const MAX_STEPS_UP = 3;

export function placeFor(
  element: ElementExpr,
  graph: GraphBuilder,
  { confined, alone }: Obstacles,
): { at: Site } | { reason: string } {
  const { facts } = graph.program.module(element.at.file)!;
  const isOutermost = ({ start, end }: Site): boolean =>
    !facts.elements.some(({ at }) => at.start < start && end < at.end);
  const objection = ({ at }: ElementExpr): string | undefined =>
    graph.hazardAt(at) ??
    (graph.program.project.isLoneFile && isOutermost(at)
      ? 'what stands around it is in another file'
      : undefined) ??
    (confined.has(at) ? `a <div> fallback is not valid inside ${confined.get(at)}` : undefined);
  // Elements are listed children first, so these run from the parent outwards.
  const around = facts.elements.filter(
    (other) => other !== element && other.at.start <= element.at.start && element.at.end <= other.at.end,
  );
  const renderer = facts.imports.find(isOtherRenderer);
  if (
    renderer &&
    !facts.elements.some(({ type }) => type.kind === 'literal' && type.value === 'div') &&
    !/^(?:Canvas|Stage|PDFViewer|Application)$/.test(element.name)
  ) {
    return { reason: `it may render in ${renderer}, where a <div> fallback is not valid` };
  }

  const suspense = suspenseAround(element, around, facts.elements);
  if (suspense && !objection(suspense) && !alone.has(suspense.at)) return { at: suspense.at };
  const reason = objection(element);
  if (!reason) return { at: element.at };
  // A callback's result goes wherever its caller puts it, so only markup in the same function is nearby.
  const nearby = around
    .filter(({ owner }) => owner === element.owner || element.owner?.iterates)
    .slice(0, MAX_STEPS_UP);
  const safe = nearby.find((candidate) => candidate.name !== '' && !objection(candidate));
  return safe && !alone.has(safe.at) ? { at: safe.at } : { reason };
}

/** The Suspense that is there for this element, with no other component inside. */
function suspenseAround(
  element: ElementExpr,
  around: ElementExpr[],
  all: ElementExpr[],
): ElementExpr | undefined {
  const suspense = around.find(({ name }) => !/^[a-z]|^$/.test(name));
  const children = suspense?.props.entries.find(
    (entry) => entry.kind === 'entry' && entry.key === 'children',
  );
  if (!suspense || !/(?:^|\.)Suspense$/.test(suspense.name) || children?.kind !== 'entry') return undefined;
  const components = all.filter(
    ({ name, at }) => /^[A-Z]/.test(name) && children.at.start <= at.start && at.end <= children.at.end,
  );
  return components.every(({ at }) => at.start >= element.at.start && at.end <= element.at.end)
    ? suspense
    : undefined;
}
