/** How a boundary behaves once it has caught an error. */
import { expressionAt } from './facts/by-site.ts';
import type { Catcher, RouteVisit } from './coverage/render-context.ts';
import { hooksOf } from './crash/hooks.ts';
import { apiNameOf, contains, type ElementExpr, type Entry, type Expr, type Site } from './facts/facts.ts';
import { isMadeFrom, readsProperty } from './facts/search.ts';
import type { GraphBuilder } from './render/builder.ts';
import { childrenOf, componentsIn, type Boundary, type RenderNode } from './render/nodes.ts';
import { holdsNavigation } from './render/visibility.ts';
import { force } from './values/evaluate.ts';
import { ancestryOf } from './values/members.ts';
import { lookUp } from './values/objects.ts';
import type { Program } from './values/program.ts';

/** How a boundary comes to be cleared without the user's help. */
export type Reset = 'by the router' | 'by resetKeys' | 'by its key' | 'by its own code' | undefined;

/** A fallback's own code is taken to lie within this many components of its top. */
const MAX_FALLBACK_DEPTH = 3;

export function resetOf({ boundary, at }: Catcher, graph: GraphBuilder): Reset {
  const { screen, library, definition, element } = boundary;
  if (screen || library?.belongsToRouter || boundary.isClearedByRouter) return 'by the router';
  const has = (prop: string): boolean =>
    element !== undefined && lookUp(element.props, prop).found.length > 0;
  const classes = (definition ? ancestryOf(definition) : []).map(({ fact }) => fact);
  const watchesProps = classes.some(({ members, statics }) =>
    [...members, ...statics].some(({ key }) =>
      /DidUpdate|FromProps|ReceiveProps|DidMount/.test(key as string),
    ),
  );
  // A class that supports resetKeys does nothing with them unless it is given some.
  const readsKeys = classes.some((fact) => isMadeFrom(fact, (part) => readsProperty(part, 'resetKeys')));
  const takesKeys = library?.resetProp ?? (readsKeys ? 'resetKeys' : undefined);
  if (takesKeys && boundary.hasResetKeys) return 'by resetKeys';
  const isRekeyed =
    element && lookUp(element.props, 'key').found.some((key) => force(key).kind !== 'literal');
  if (isRekeyed || [at, element?.at].some((site) => site && hasKeyAround(site, graph.program)))
    return 'by its key';
  const fallbackWatches = componentsIn(boundary.fallback, MAX_FALLBACK_DEPTH).some((component) => {
    const hooks = component.kind === 'function' ? hooksOf(component).map(({ name }) => name) : [];
    return (
      hooks.some((name) => isLocationHook(name, graph)) &&
      hooks.some((name) => ['useEffect', 'useLayoutEffect'].includes(name))
    );
  });
  return has('ref') || fallbackWatches || (watchesProps && !takesKeys) ? 'by its own code' : undefined;
}

/** Whether `inner` is the only child of `outer`, which can then never show. */
export function doubledBy(inner: Catcher, outer: Catcher | undefined, graph: GraphBuilder): boolean {
  const isOnlyChild = (outer && elementAt(outer.at, graph.program))?.props.entries.some(
    (entry) =>
      entry.kind === 'entry' &&
      entry.key === 'children' &&
      entry.value.kind === 'element' &&
      entry.value.at === inner.at,
  );
  // The last resort around a boundary that resets on navigation is two levels with nothing between, not one twice.
  return Boolean(outer && isOnlyChild && (outer.isNested || outer.sparesApp || !resetOf(inner, graph)));
}

/** Whether its fallback brings what only the top of an app may have: the document, or a router. */
export function drawsDocument({ fallback }: Boundary): boolean {
  const draws = (node: RenderNode, depth: number): boolean =>
    (node.kind === 'host' && /^(?:html|body)$/.test(node.tag)) ||
    (node.kind === 'library' && /Router(?:Provider)?$/.test(node.source?.name ?? '')) ||
    (node.kind === 'component' && depth < MAX_FALLBACK_DEPTH && draws(node.body.root, depth + 1)) ||
    childrenOf(node).some((child) => draws(child, depth));
  return draws(fallback, 0);
}

/** Whether its fallback draws a layout of this route, which from inside that layout would show twice. */
export function drawsLayoutOf(boundary: Boundary, visit: RouteVisit | undefined): boolean {
  if (!visit) return false;
  const { content, children } = visit.route;
  const drawn = componentsIn(boundary.fallback, MAX_FALLBACK_DEPTH);
  const holds = (node: RenderNode, depth: number): boolean =>
    (node.kind === 'component' &&
      ((drawn.includes(node.component) && (node === content || holdsNavigation(node.body.root))) ||
        (depth < 1 && holds(node.body.root, depth + 1)))) ||
    childrenOf(node).some((child) => holds(child, depth));
  return (children.length > 0 && holds(content, 0)) || drawsLayoutOf(boundary, visit.parent);
}

export function elementAt(at: Site, program: Program): ElementExpr | undefined {
  const module = program.module(at.file);
  const written = module && expressionAt(at, module.facts);
  return written?.kind === 'element' ? written : undefined;
}

/** Whether the element at `at`, or one around it, has a key that can change. */
export function hasKeyAround(at: Site, program: Program): boolean {
  const elements = program.module(at.file)?.facts.elements ?? [];
  return elements.some(
    (element) => contains(element.at, at) && (keyOf(element)?.value.kind ?? 'literal') !== 'literal',
  );
}

export function keyOf(element: ElementExpr | undefined): Entry | undefined {
  return element?.props.entries.find(
    (entry): entry is Entry => entry.kind === 'entry' && entry.key === 'key',
  );
}

export function dependsOnLocation(expr: Expr, graph: GraphBuilder): boolean {
  return isMadeFrom(expr, (part) => {
    if (part.kind === 'name') return part.name === 'location' && !part.binding;
    return part.kind === 'call'
      ? isLocationHook(apiNameOf(part), graph)
      : readsProperty(part, 'pathname', 'location');
  });
}

function isLocationHook(name: string | undefined, { routerPackages }: GraphBuilder): boolean {
  return routerPackages.some(({ locationHooks }) => locationHooks?.includes(name ?? ''));
}

/** Names an error screen by its component, where it has one with a name. */
export function screenNameOf({ name, fallback, screen }: Boundary): string {
  const shown = screen?.value;
  if (shown?.kind === 'function' && /^[A-Z]/.test(shown.fact.name ?? '')) return shown.fact.name!;
  const names = componentsIn(fallback, 2).map(({ fact }) => fact.name ?? '');
  return names.find((other) => /^[A-Z]/.test(other)) ?? name;
}

/** Says in words where its errors go. It returns undefined if they go nowhere. */
export function reportsOf({ handling }: Boundary): string | undefined {
  const { services, others, logsToConsole } = handling.uses;
  return [...services, ...others, ...(logsToConsole ? ['the console'] : [])].join(', ') || undefined;
}

/** Where the code that decides a boundary's behaviour is written: its class, its screen, or else its element. */
export function codeOf({ definition, screen, fallback, element, at }: Boundary): Site {
  const dependsOnProps = element?.fact?.props.entries.some(
    (entry) => entry.kind === 'spread' || /fallback|error/i.test(entry.key as string),
  );
  const own = screen ? componentsIn(fallback, 1)[0] : dependsOnProps ? undefined : definition;
  return own?.fact.at ?? element?.at ?? at;
}

/** Returns the elements that are written in a boundary's props, its class and its fallback. */
export function elementsOf(boundary: Boundary, program: Program): ElementExpr[] {
  const attributes = (boundary.element?.fact?.props.entries ?? []).flatMap((entry) =>
    entry.kind === 'entry' && entry.key !== 'children' ? [entry.at] : [],
  );
  const sites = [
    ...(boundary.screen ? [boundary.at] : attributes),
    ...componentsIn(boundary.fallback, MAX_FALLBACK_DEPTH).map(({ fact }) => fact.at),
  ];
  return sites.flatMap(
    (site) => program.module(site.file)?.facts.elements.filter(({ at }) => contains(site, at)) ?? [],
  );
}
