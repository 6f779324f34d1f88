import { unknownRoutes } from '../../analysis/census/stand-ins.ts';
import type { Site } from '../../analysis/facts/facts.ts';
import { enhanceAt, wrapPages } from '../../analysis/protections.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { isComponent } from '../../analysis/render/components.ts';
import { childrenOf, OUTLET, type RenderNode, type Route } from '../../analysis/render/nodes.ts';
import { branchesOf, pageOf } from '../../analysis/render/pages.ts';
import { callBack } from '../../analysis/values/calls.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { member, stringsOf } from '../../analysis/values/members.ts';
import { opened, originOf } from '../../analysis/values/props.ts';
import {
  isExternal,
  optionsOf,
  union,
  UNKNOWN_TEXT,
  type ElementValue,
  type Value,
} from '../../analysis/values/values.ts';
import { routeItems } from '../added-routes.ts';
import { declared, elementFrom } from '../declarations.ts';
import { isRouting, ROUTER } from '../react-router/packages.ts';
import { readRoutes } from '../react-router/route-objects.ts';

export const REACT_ADMIN = /^(?:react-admin|ra-core|ra-ui-materialui)$/;

const RESOURCE_PAGES = { list: '', create: '/create', edit: '/:id', show: '/:id/show' };
const FRAMED_PAGES = {
  dashboard: '/',
  catchAll: '/*',
  accessDenied: '/access-denied',
  authenticationError: '/authentication-error',
};
const BARE_PAGES = { loginPage: '/login', authCallbackPage: '/auth-callback' };

/** The props that some row of a table fills with an element, which must not be taken for a component. */
const givenElements = new WeakSet<Site>();

/** `framed` are the routes inside the layout. */
export function adminRoutes(admin: ElementValue, graph: GraphBuilder): { framed: Route[]; bare: Route[] } {
  const framed: Route[] = [];
  const bare = pagesIn(admin, BARE_PAGES, '', graph);
  for (const child of childrenIn(member(admin.props, 'children'))) {
    if (child.kind !== 'element') {
      framed.push(unknownRoutes(admin.at, child));
      continue;
    }
    graph.reached.add(child.at);
    if (isExternal(opened(force(child.type)), REACT_ADMIN, 'CustomRoutes'))
      (declared(child.props, 'noLayout') ? bare : framed).push(...nestedRoutes(child, graph));
    else framed.push(...routesRenderedBy(child, graph));
  }
  // Before version 4, other routes are a list in a prop.
  const custom = declared(admin.props, 'customRoutes');
  for (const route of custom ? routeItems(custom) : [])
    (route.kind === 'element' && declared(route.props, 'noLayout') ? bare : framed).push(
      ...routesIn(graph.renderUnit(route)),
    );
  return { framed: [...framed, ...pagesIn(admin, FRAMED_PAGES, '', graph)], bare };
}

export function resourceRoutes(resource: ElementValue, graph: GraphBuilder): Route[] {
  const path = `/${stringsOf(member(resource.props, 'name'))[0] ?? UNKNOWN_TEXT}`;
  const children = nestedRoutes(resource, graph);
  const group: Route = {
    ...unknownRoutes(resource.at, ''),
    unknown: undefined,
    path,
    absolute: true,
    isSection: true,
    takesNoHandler: true,
    content: OUTLET,
    children,
  };
  return [...pagesIn(resource, RESOURCE_PAGES, path, graph), ...(children.length > 0 ? [group] : [])];
}

/** The children may be a function of the user's permissions. */
function childrenIn(children: Value): Value[] {
  return routeItems(children).flatMap((child) => {
    if (child.kind === 'function') return childrenIn(callBack(child));
    const isFragment = child.kind === 'element' && isExternal(opened(force(child.type)), 'react', 'Fragment');
    return isFragment ? childrenIn(member(child.props, 'children')) : [child];
  });
}

function routesRenderedBy(child: ElementValue, graph: GraphBuilder): Route[] {
  const routes = routesIn(graph.renderUnit(child, 'react-admin reads the props of this element'));
  const isResource = isExternal(opened(force(child.type)), REACT_ADMIN, 'Resource');
  return routes.length > 0 || isResource
    ? routes
    : [unknownRoutes(child.at, `the pages of <${child.name}> could not be listed`)];
}

function routesIn(node: RenderNode): Route[] {
  if (node.kind === 'route') return [node.route];
  const isComplete = node.kind === 'component' && node.body.root.kind !== 'component';
  return (isComplete ? [node.body.root] : childrenOf(node)).flatMap(routesIn);
}

function nestedRoutes({ props, at }: ElementValue, graph: GraphBuilder): Route[] {
  const children = declared(props, 'children');
  return (children ? readRoutes(children, { graph, isDataRouter: false, at }) : []).map((route) => ({
    ...route,
    isSection: true,
    takesNoHandler: true,
  }));
}

/** Each of these props takes a component, and most an element too. */
function pagesIn(
  { props, at }: ElementValue,
  paths: Record<string, string>,
  base: string,
  graph: GraphBuilder,
): Route[] {
  return Object.entries(paths).flatMap(([key, path]): Route[] => {
    const written = originOf(props, key)?.at;
    const given = optionsOf(declared(props, key) ?? union([]));
    const elements = given.filter(({ kind }) => kind === 'element');
    const takesComponent = elements.length === 0;
    if (written && !takesComponent) givenElements.add(written);
    if (
      takesComponent &&
      !given.some((value) => isComponent(value) || (value.kind === 'unknown' && value.reason))
    )
      return [];
    const content = takesComponent ? elementFrom(props, key, graph, at)! : union(elements);
    const branches = branchesOf(content, isRouting);
    return [
      {
        path: base + path,
        absolute: true,
        isSection: true,
        at: written ?? at,
        provides: [ROUTER],
        content: graph.renderUnit(content),
        children: [],
        page: pageOf(branches),
        protect(context) {
          if (!takesComponent) return wrapPages(branches, context);
          if (written && givenElements.has(written))
            return {
              reason: `the same ${key} is also given an element; write each page there as an element`,
            };
          return written
            ? enhanceAt(written, context)
            : { reason: 'its component comes from a spread that could not be followed' };
        },
      },
    ];
  });
}
