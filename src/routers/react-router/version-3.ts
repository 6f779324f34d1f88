/** React Router 3, whose routes are configuration: each component gets the next one down as its children. */
import type { RouterAdapter } from '../../analysis/adapter.ts';
import { unknownRoutes } from '../../analysis/census/stand-ins.ts';
import { renderUnreached } from '../../analysis/census/unreached.ts';
import type { Site } from '../../analysis/facts/facts.ts';
import { enhanceAt } from '../../analysis/protections.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { OUTLET, routeNodes, type Route } from '../../analysis/render/nodes.ts';
import { branchesOf, mountsOf, pageOf } from '../../analysis/render/pages.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { opened, originOf } from '../../analysis/values/props.ts';
import { isExternal, objectOf, UNKNOWN, type Value } from '../../analysis/values/values.ts';
import { isAtLeast } from '../../project/packages.ts';
import type { Project } from '../../project/project.ts';
import { routeItems } from '../added-routes.ts';
import { COMPONENT_GUARDS, declared, isSection, pathOf } from '../declarations.ts';
import { ROUTER } from './packages.ts';

const PACKAGE = 'react-router';
const MAX_NESTING = 20;
const LOADED_LATER = ['getComponent', 'getComponents', 'components', 'getChildRoutes', 'getIndexRoute'];

export function isVersion3(project: Project): boolean {
  return (
    project.dependencies.has(PACKAGE) &&
    !project.dependencies.has('react-router-dom') &&
    !isAtLeast(project, PACKAGE, '4.0.0')
  );
}

export const reactRouter3: RouterAdapter = {
  name: 'React Router 3',
  isUsed: isVersion3,
  renderElement(type, element, graph) {
    const { props, at } = element;
    if (isExternal(type, PACKAGE, 'Route')) return routeNodes(routesIn(element, at, graph, 0));
    if (!isExternal(type, PACKAGE, 'Router')) return undefined;
    return routeNodes(
      routesIn(declared(props, 'routes') ?? declared(props, 'children') ?? UNKNOWN, at, graph, 0),
    );
  },
  unreached: (graph) =>
    renderUnreached(graph, {
      mentions: /<Router?\b/,
      onlyElements: true,
      isWanted: (used) => isExternal(used, PACKAGE, 'Route', 'Router'),
    }),
  // The router renders a page again on each navigation, which is all that the plain RouteBoundary needs.
  kit: () => ({ templates: COMPONENT_GUARDS }),
};

function routesIn(list: Value, at: Site, graph: GraphBuilder, depth: number): Route[] {
  const items = routeItems(list);
  return items.flatMap((item) => {
    if (depth > MAX_NESTING || (item.kind !== 'element' && item.kind !== 'object'))
      return [unknownRoutes(at, item)];
    if (item.kind === 'object') return [routeOf(item, item.at ?? at, items.length, graph, depth)];
    graph.reached.add(item.at);
    const type = opened(force(item.type));
    if (isExternal(type, PACKAGE, 'Redirect', 'IndexRedirect')) return [];
    return [
      isExternal(type, PACKAGE, 'Route', 'IndexRoute')
        ? routeOf(item.props, item.at, items.length, graph, depth)
        : unknownRoutes(item.at, type),
    ];
  });
}

function routeOf(options: Value, at: Site, siblings: number, graph: GraphBuilder, depth: number): Route {
  graph.census.declarations.add(at);
  const children = ['indexRoute', 'childRoutes', 'children'].flatMap((key) => {
    const nested = declared(options, key);
    return nested ? routesIn(nested, at, graph, depth + 1) : [];
  });
  const component = declared(options, 'component');
  const componentAt = originOf(options, 'component')?.at;
  const props =
    children.length > 0
      ? objectOf({ children: { kind: 'rendered', render: () => OUTLET } }, UNKNOWN)
      : UNKNOWN;
  const element = component && graph.elementOf(component, componentAt ?? at, 'page', props);
  const branches = element ? branchesOf(element, () => false) : [];
  const page = pageOf(branches);
  const later = LOADED_LATER.find((key) => declared(options, key));
  const path = pathOf(options);
  return {
    path,
    absolute: path?.startsWith('/') ?? false,
    isSection: isSection(path, siblings),
    at,
    declaration: at,
    provides: [ROUTER],
    content: element ? graph.renderUnit(element) : OUTLET,
    children,
    page: children.length > 0 ? undefined : page,
    layout: page?.name,
    unknown: later && `what its ${later} gives is only known at run time`,
    advice: 'Pass the component through withRouteBoundary.',
    mounts: element && mountsOf('Route', element, branches),
    protect: (context) =>
      componentAt ? enhanceAt(componentAt, context) : { reason: 'it names no component' },
  };
}
