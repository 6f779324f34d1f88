/** Decides whether something that looks like a boundary really stops an error. */
import { callBack } from '../values/calls.ts';
import { force } from '../values/evaluate.ts';
import { settings } from '../values/members.ts';
import { lookUp } from '../values/objects.ts';
import { opened } from '../values/props.ts';
import { optionsOf, type ClassValue, type ElementValue, type Value } from '../values/values.ts';
import type { GraphBuilder } from './builder.ts';
import { alwaysRethrows, assignsOnCatch, isBoundaryClass, setsErrorState } from './classes.ts';
import { isComponent, placeOfUse } from './components.ts';
import type { LibraryBoundaryUse } from './library-boundaries.ts';
import { EMPTY, oneOf, TEXT, THROW } from './nodes.ts';
import type { Body, Boundary, RenderNode } from './nodes.ts';
import type { Site } from '../facts/facts.ts';

const MAX_FALLBACK_DEPTH = 4;

export function classBoundary(
  graph: GraphBuilder,
  definition: ClassValue,
  element: ElementValue,
): Boundary | undefined {
  if (!isBoundaryClass(definition) || alwaysRethrows(definition)) return undefined;
  const name = definition.fact.name ?? element.name;
  const boundary: Boundary = {
    kind: 'boundary',
    name,
    at: placeOfUse(element.at, element.type.frame),
    fallback: EMPTY,
    element,
    definition,
  };
  // With no state to set, it shows a fallback only if something else re-renders it, as MobX does.
  if (!setsErrorState(definition))
    return {
      ...boundary,
      fallback: definition.fact.instance.hasJsx && assignsOnCatch(definition) ? TEXT : EMPTY,
    };

  const fallback = graph.component(definition, element, 'failed');
  // Rendering the children again throws again, as does a fallback that throws.
  const passesUp = failsAgain(
    fallback.body.root,
    (key) => key === 'children' || alwaysThrows(fallback.fills.get(key) ?? EMPTY),
  );
  return passesUp ? undefined : { ...boundary, fallback };
}

export function renderLibraryBoundary(
  graph: GraphBuilder,
  { library, wrapping }: LibraryBoundaryUse,
  element: ElementValue,
): RenderNode {
  const props = wrapping?.props ?? element.props;
  const child = wrapping ? graph.retyped(wrapping.component, element) : graph.renderChildren(element);
  const given = library.fallbackProps
    .flatMap((key) => lookUp(props, key).found.flatMap((prop) => optionsOf(opened(force(prop)))))
    .filter(isSet);
  if (given.length === 0 && library.withoutFallback === 'passes-up') return child;

  const unset = library.withoutFallback === 'built-in' ? TEXT : EMPTY;
  const fallback =
    given.length > 0 ? oneOf(given.map((value) => renderFallback(graph, value, element.at))) : unset;
  if (alwaysThrows(fallback)) return child;
  const at = wrapping?.at ?? placeOfUse(element.at, element.type.frame);
  const boundary: Boundary = {
    kind: 'boundary',
    name: wrapping?.name ?? element.name,
    at,
    fallback,
    element: { ...element, props },
    library,
  };
  return { kind: 'boundary', boundary, child };
}

/** A router's own error handler, named by `key` on a route's options or module. */
export function screenBoundary(
  graph: GraphBuilder,
  holder: Value,
  key: string,
  at: Site,
): Boundary | undefined {
  const value = settings(holder, key).find(
    (option) => option.kind !== 'unknown' || option.reason !== undefined,
  );
  if (!value) return undefined;
  const fallback = renderFallback(graph, value, at);
  return alwaysThrows(fallback)
    ? undefined
    : { kind: 'boundary', name: key, at, fallback, screen: { value, key } };
}

export function routerDefault(at: Site): Boundary {
  return {
    kind: 'router-default',
    name: "the router's default screen",
    at,
    fallback: TEXT,
    lastResort: true,
  };
}

function renderFallback(graph: GraphBuilder, value: Value, at: Site): RenderNode {
  if (value.kind === 'function' && !isComponent(value)) {
    const output = callBack(value);
    return optionsOf(output).length === 0 ? THROW : graph.render(output);
  }
  return graph.render(isComponent(value) ? graph.elementOf(value, at) : value);
}

/** An undefined fallback counts as none: most versions of most libraries then pass the error up. */
function isSet(value: Value): boolean {
  return value.kind !== 'literal' || value.value !== undefined;
}

function alwaysThrows(node: RenderNode): boolean {
  return failsAgain(node, () => false);
}

function failsAgain(node: RenderNode, slotFails: (key: string) => boolean, inside: Body[] = []): boolean {
  const fails = (child: RenderNode): boolean => failsAgain(child, slotFails, inside);
  switch (node.kind) {
    case 'throw':
      return true;
    case 'slot':
      return slotFails(node.key);
    case 'group':
      return node.children.some(fails);
    case 'choice':
      return node.children.every((child) => child.kind === 'placeholder' || fails(child));
    case 'host':
    case 'library':
    case 'lazy':
      return fails(node.child);
    case 'component':
      // A fallback that throws does so near its top; looking deeper would walk most of the app for each boundary.
      if (node.boundary || inside.length >= MAX_FALLBACK_DEPTH || inside.includes(node.body)) return false;
      return failsAgain(node.body.root, (key) => fails(node.fills.get(key) ?? EMPTY), [...inside, node.body]);
    default:
      return false;
  }
}
