/** Routes of React Router 6 and later, which are data whether they are written as objects or as `<Route>`. */
import { unknownRoutes } from '../../analysis/census/stand-ins.ts';
import type { Site } from '../../analysis/facts/facts.ts';
import { screenBoundary } from '../../analysis/render/boundaries.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { OUTLET, type Boundary, type Route } from '../../analysis/render/nodes.ts';
import { branchesOf, mountsOf, pageOf } from '../../analysis/render/pages.ts';
import { callBack } from '../../analysis/values/calls.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { member } from '../../analysis/values/members.ts';
import { hasUnknownKeys, keysOf } from '../../analysis/values/objects.ts';
import { opened, originOf } from '../../analysis/values/props.ts';
import { isExternal, later, optionsOf, ready, type Value } from '../../analysis/values/values.ts';
import { routeItems } from '../added-routes.ts';
import { declared, layoutName, elementFrom, isSection, opaqueIn, pathOf } from '../declarations.ts';
import { enhanceAt, wrapPages } from '../../analysis/protections.ts';
import { addErrorElement } from './error-element.ts';
import { addPathlessRoute, wrapOutlet } from './one-place.ts';
import { DATA_ROUTER, isRouterExport, isRouting, REACT_ROUTER, ROUTER } from './packages.ts';

export interface RouteTable {
  graph: GraphBuilder;
  /** `errorElement` and `lazy` work only in a data router. */
  isDataRouter: boolean;
  /** Set for a route that was found without the router that holds it. */
  isGuess?: boolean;
  at: Site;
}

interface Declaration {
  options: Value;
  at: Site;
}

const MAX_NESTING = 20;

export function readRoutes(list: Value, table: RouteTable, depth = 0): Route[] {
  if (depth > MAX_NESTING) return [unknownRoutes(table.at, `routes nest more than ${MAX_NESTING} deep here`)];
  const items = declarationsIn(list, table);
  return items.map((item) => ('options' in item ? readRoute(item, items.length, table, depth) : item));
}

function declarationsIn(list: Value, table: RouteTable): (Declaration | Route)[] {
  return routeItems(list).flatMap((item): (Declaration | Route)[] => {
    if (item.kind === 'object') return [{ options: item, at: item.at ?? table.at }];
    if (
      isExternal(item, REACT_ROUTER, 'createRoutesFromElements()', 'createRoutesFromChildren()') &&
      item.calls[0]?.args[0]
    ) {
      return declarationsIn(force(item.calls[0].args[0]), table);
    }
    if (item.kind !== 'element') return [unknownRoutes(table.at, item)];
    table.graph.reached.add(item.at);
    const type = opened(force(item.type));
    if (isExternal(type, 'react', 'Fragment')) return declarationsIn(member(item.props, 'children'), table);
    return [
      isRouterExport(type, 'Route') ? { options: item.props, at: item.at } : unknownRoutes(item.at, type),
    ];
  });
}

function readRoute(
  { options: written, at }: Declaration,
  siblings: number,
  table: RouteTable,
  depth: number,
): Route {
  const { graph, isDataRouter } = table;
  graph.census.declarations.add(at);
  const loaded = isDataRouter ? lazyOptions(written) : undefined;
  const options: Value = loaded
    ? { kind: 'object', parts: [{ spread: ready(loaded) }, { spread: ready(written) }] }
    : written;
  const component = elementFrom(options, 'Component', graph, at);
  const content = component ?? declared(options, 'element');
  const branches = content ? branchesOf(content, isRouting) : [];
  const page = pageOf(branches);
  const nested = declared(written, 'children');
  const children = nested ? readRoutes(nested, { ...table, at }, depth + 1) : [];
  const path = pathOf(written);
  const handler = isDataRouter ? handlerOf(options, at, graph) : undefined;

  const ignored =
    isDataRouter || table.isGuess
      ? undefined
      : ['errorElement', 'ErrorBoundary'].find((key) => declared(written, key));
  if (ignored)
    graph.mistakes.push({
      rule: 'ignored-error-element',
      at: originOf(written, ignored)?.at ?? at,
      subject: ignored,
    });

  const isOpaque = content
    ? opaqueIn(content) !== undefined
    : children.length === 0 && hasUnknownKeys(options);
  const cause = optionsOf(content ?? loaded ?? written).find((value) => value.kind === 'unknown');
  const unknown =
    !page && isOpaque && children.length === 0
      ? (cause?.reason ?? 'what this route renders is only known at run time')
      : undefined;
  return {
    path,
    absolute: false,
    isSection: isSection(path, siblings),
    at,
    declaration: at,
    provides: isDataRouter ? [ROUTER, DATA_ROUTER] : [ROUTER],
    content: content ? graph.renderUnit(content) : OUTLET,
    children,
    page,
    layout: content && layoutName(content, page),
    unknown,
    handler,
    mounts: content && !handler ? mountsOf('RenderedRoute', content, branches) : undefined,
    protectPages: (context, visit) =>
      isDataRouter && !context.ownTag ? addPathlessRoute(written, context) : wrapOutlet(visit, context),
    protect(context) {
      // Where the app's own boundary catches today, an errorElement would take the error from it.
      // Nor can one be added to an object whose type has no room for it.
      if (isDataRouter && !((context.ownTag ?? context.hasOwnType(at)) && branches.length > 0)) {
        // A static errorElement would hide one that the unknown part may hold.
        const mayHaveOne =
          hasUnknownKeys(options) ||
          declared(options, 'errorElement') !== undefined ||
          declared(options, 'ErrorBoundary') !== undefined;
        return mayHaveOne
          ? {
              reason:
                unknown ??
                (handler
                  ? 'its own error screen has to be mended first'
                  : 'it may set its own errorElement in a way that could not be followed'),
            }
          : addErrorElement(at, context);
      }
      const componentAt = component && originOf(options, 'Component')?.at;
      return componentAt ? enhanceAt(componentAt, context) : wrapPages(branches, context);
    },
  };
}

/** What `lazy` adds to a route: the result of one function, or since 7.5 of one function for each property. */
function lazyOptions(route: Value): Value | undefined {
  const lazy = declared(route, 'lazy');
  if (lazy?.kind !== 'object') return lazy && callBack(lazy, []);
  return {
    kind: 'object',
    parts: keysOf(lazy).map((key) => ({ key, value: later(() => callBack(member(lazy, key), [])) })),
  };
}

function handlerOf(options: Value, at: Site, graph: GraphBuilder): Boundary | undefined {
  const key = ['ErrorBoundary', 'errorElement'].find((candidate) => declared(options, candidate));
  return key === undefined
    ? undefined
    : screenBoundary(graph, options, key, originOf(options, key)?.at ?? at, {
        takesElement: key === 'errorElement',
        getsErrorProp: false,
      });
}
