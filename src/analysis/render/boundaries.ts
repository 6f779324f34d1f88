/** Makes the graph's boundaries. Each is judged where it is used, by following a plain `Error` through it. */
import type { Handling } from '../crash/crash.ts';
import { readsRouteError } from '../crash/hooks.ts';
import { followThroughClass } from '../crash/through-class.ts';
import {
  fallbacksOf,
  followThroughLibrary,
  followThroughScreen,
  type Fallback,
  type Fallbacks,
} from '../crash/through-library.ts';
import { ErrorUses } from '../crash/uses.ts';
import type { Site } from '../facts/facts.ts';
import { callBack } from '../values/calls.ts';
import { force } from '../values/evaluate.ts';
import { member } from '../values/members.ts';
import { lookUp } from '../values/objects.ts';
import { opened } from '../values/props.ts';
import { isNullish, optionsOf } from '../values/values.ts';
import type { ClassValue, ElementValue, Probe, Thunk, Value } from '../values/values.ts';
import type { GraphBuilder } from './builder.ts';
import { isBoundaryClass } from './classes.ts';
import { placeOfUse } from './components.ts';
import type { LibraryBoundaryUse } from './library-boundaries.ts';
import { childrenOf, componentsIn, EMPTY, fillOf, oneOf, TEXT } from './nodes.ts';
import type { Body, Boundary, RenderNode } from './nodes.ts';

/** A component that always throws, or that asks the router for the error, is looked for this far down a fallback. */
const MAX_FALLBACK_DEPTH = 4;

export function classBoundary(
  graph: GraphBuilder,
  definition: ClassValue,
  element: ElementValue,
): Boundary | undefined {
  if (!isBoundaryClass(definition)) return undefined;
  const follow = (probe: Probe): ReturnType<typeof followThroughClass> =>
    followThroughClass(definition, element, probe);
  const handling = follow({});
  return listed(graph, {
    kind: 'boundary',
    name: definition.fact.name ?? element.name,
    at: placeOfUse(element.at, element.type.frame),
    fallback: handling.rendersAgain ? graph.component(definition, element, 'failed') : EMPTY,
    lacksFallback: !handling.rendersAgain,
    handling,
    follow,
    element,
    definition,
  });
}

export function renderLibraryBoundary(
  graph: GraphBuilder,
  { library, wrapping, madeWith }: LibraryBoundaryUse,
  element: ElementValue,
): RenderNode {
  const props = wrapping?.props ?? element.props;
  const child = wrapping ? graph.retyped(wrapping.component, element) : graph.renderChildren(element);
  const fallbacks: Fallbacks = madeWith
    ? { given: [{ value: madeWith, how: 'mounted with the error second' }], mayLack: false }
    : fallbacksOf(library, props);
  const at = wrapping?.at ?? placeOfUse(element.at, element.type.frame);
  const follow = (probe: Probe): Handling => followThroughLibrary(library, props, fallbacks, at, probe);
  const unset = library.withoutFallback === 'built-in' ? TEXT : EMPTY;
  const shown = fallbacks.given.filter(({ how }) => how !== 'blank');
  const boundary = listed(graph, {
    kind: 'boundary',
    name: wrapping?.name ?? element.name,
    at,
    fallback: shown.length > 0 ? renderFallbacks(graph, shown, element.at) : unset,
    lacksFallback: shown.length === 0 && unset === EMPTY,
    handling: follow({}),
    follow,
    element: { ...element, props },
    library,
  });
  return { kind: 'boundary', boundary, child };
}

export interface ScreenOptions {
  /** Whether the setting takes an element, and not a component. */
  takesElement?: boolean;
  getsErrorProp?: boolean;
  lateProp?: string;
  /** Draws what stands around the screen, such as the document. */
  around?(screen: RenderNode): RenderNode;
}

/** A router's own error handler, named by `key` on a route's options or module. */
export function screenBoundary(
  graph: GraphBuilder,
  holder: Value,
  key: string,
  at: Site,
  { takesElement = false, getsErrorProp = true, lateProp, around = (screen) => screen }: ScreenOptions = {},
): Boundary | undefined {
  const options = optionsOf(opened(member(holder, key)));
  const isSet = (option: Value): boolean => option.kind !== 'literal' || Boolean(option.value);
  // An unknown spread beside a written screen is no reason to doubt that screen.
  const known = options.filter((option) => isSet(option) && (option.kind !== 'unknown' || option.reason));
  const [value] = known;
  if (!value) return undefined;
  const given = known.map((option): Fallback => ({ value: option, how: takesElement ? 'shown' : 'mounted' }));
  const screen = renderFallbacks(graph, given, at);
  const readers = componentsIn(screen, MAX_FALLBACK_DEPTH).filter(
    (inner) => inner.kind === 'function' && readsRouteError(inner),
  );
  const use = { given, mayLack: !options.every(isSet), getsErrorProp, lateProp, readers };
  const follow = (probe: Probe): Handling => followThroughScreen(use, at, probe);
  return listed(graph, {
    kind: 'boundary',
    name: key,
    at,
    fallback: around(screen),
    handling: follow({}),
    follow,
    screen: { value, key },
  });
}

export function routerDefault(at: Site): Boundary {
  const handling = { failure: undefined, uses: new ErrorUses(), met: new Set<never>() };
  return {
    kind: 'router-default',
    name: "the router's default screen",
    at,
    fallback: TEXT,
    handling,
    follow: () => handling,
    lastResort: true,
    isClearedByRouter: true,
  };
}

function listed(graph: GraphBuilder, boundary: Boundary): Boundary {
  const thrower = boundary.handling.failure?.isSure ? undefined : alwaysThrowing(boundary.fallback, []);
  if (thrower)
    boundary.handling = { ...boundary.handling, failure: { isSure: true, cause: 'throws', at: thrower } };
  boundary.hasResetKeys = resetKeysOf(boundary);
  graph.boundaries.push(boundary);
  return boundary;
}

function resetKeysOf({ element, library }: Boundary): Boundary['hasResetKeys'] {
  if (!element) return undefined;
  const { found, certain } = lookUp(element.props, library?.resetProp ?? 'resetKeys');
  // A wrapper hands its prop on, though it may not have been given one.
  const isEmpty = (keys: Thunk): boolean =>
    keys.expr?.kind !== 'array' && optionsOf(force(keys)).every(isNullish);
  if (found.every(isEmpty)) return undefined;
  return certain ? 'surely' : 'perhaps';
}

function renderFallbacks(graph: GraphBuilder, fallbacks: Fallback[], at: Site): RenderNode {
  return oneOf(
    fallbacks.map(({ value, how }) => {
      if (how === 'shown') return value.kind === 'function' ? EMPTY : graph.render(value);
      return graph.render(
        how === 'mounted' || value.kind !== 'function' || value.fact.name
          ? graph.elementOf(value, at)
          : callBack(value),
      );
    }),
  );
}

/** Finds a component that is sure to render and can only throw. The error's own way does not lead into such ones. */
function alwaysThrowing(node: RenderNode, inside: Body[]): Site | undefined {
  if (
    node.kind === 'choice' ||
    node.kind === 'list' ||
    node.kind === 'boundary' ||
    node.kind === 'placeholder'
  )
    return undefined;
  if (node.kind !== 'component')
    return childrenOf(node).reduce<Site | undefined>(
      (found, child) => found ?? alwaysThrowing(child, inside),
      undefined,
    );
  if (node.boundary || inside.length >= MAX_FALLBACK_DEPTH || inside.includes(node.body)) return undefined;
  if (node.body.root.kind === 'throw') return node.component.fact.at;
  const children = fillOf(node, 'children');
  return (
    alwaysThrowing(node.body.root, [...inside, node.body]) ?? (children && alwaysThrowing(children, inside))
  );
}
