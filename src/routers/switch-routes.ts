/** Routes that render themselves, picked by a `Switch`: React Router 4 and 5, and wouter. */
import { unknownRoutes } from '../analysis/census/stand-ins.ts';
import type { Site } from '../analysis/facts/facts.ts';
import type { GraphBuilder } from '../analysis/render/builder.ts';
import {
  childrenOf,
  EMPTY,
  oneOf,
  routeNodes,
  type RenderNode,
  type Route,
} from '../analysis/render/nodes.ts';
import { branchesOf, mountsOf, pageOf } from '../analysis/render/pages.ts';
import { callBack } from '../analysis/values/calls.ts';
import { force } from '../analysis/values/evaluate.ts';
import { member } from '../analysis/values/members.ts';
import { opened, originOf } from '../analysis/values/props.ts';
import {
  isExternal,
  optionsOf,
  UNDEFINED,
  union,
  type ElementValue,
  type Value,
} from '../analysis/values/values.ts';
import { routeItems } from './added-routes.ts';
import { declared, layoutName, elementFrom, isSection, opaqueIn, pathOf } from './declarations.ts';
import { enhanceAt, wrapPages } from '../analysis/protections.ts';

export interface SwitchDialect {
  /** Whether an element only redirects. */
  isRouting(element: ElementValue): boolean;
  /** Whether a route's path is added to its parent's, as under wouter's `nest`. */
  hasRelativePaths?: boolean;
  provides?: string[];
}

/** A guard renders its own Route within this many nodes of its top. */
const MAX_GUARD_DEPTH = 12;

/** How many routes the `Switch` that holds an element has. */
const switchSizes = new WeakMap<Value, number>();

export function renderSwitch(element: ElementValue, graph: GraphBuilder, dialect: SwitchDialect): RenderNode {
  const children = switchChildren(member(element.props, 'children'));
  return oneOf(
    children.map((child) => {
      if (child.kind !== 'element') return routeNodes([unknownRoutes(element.at, child)]);
      switchSizes.set(child.props, children.length);
      const node = graph.renderUnit(child, 'a Switch reads the path from this element');
      // A Switch matches on any child's path, so a guard is a route even if it renders no Route with that path.
      const isRoute = pathOf(child.props) !== undefined && !dialect.isRouting(child) && !holdsRoute(node, 0);
      return isRoute ? routeNodes([routeOf(child, graph, dialect, node)]) : node;
    }),
  );
}

export function renderRoute(element: ElementValue, graph: GraphBuilder, dialect: SwitchDialect): RenderNode {
  const { props, at } = element;
  if (switchSizes.has(props)) return routeNodes([routeOf(element, graph, dialect)]);
  // Outside a Switch, a Route also serves to read the location, or to show a button or link on some URLs only.
  if (pathOf(props) === undefined) {
    graph.census.exclude(
      element.name,
      at,
      'it has no path and is in no Switch, so it is part of whatever is around it',
    );
    return graph.render(contentOf(props, at, graph).content);
  }
  const route = routeOf(element, graph, dialect);
  const { page } = route;
  if (!page || page.unknown !== undefined || page.parts.some(({ component }) => component))
    return routeNodes([route]);
  graph.census.declarations.delete(at);
  graph.census.exclude(
    route.path ?? element.name,
    at,
    "it is in no Switch and shows none of the app's components, so it only switches a button or a link",
  );
  return route.content;
}

function contentOf(
  props: Value,
  at: Site,
  graph: GraphBuilder,
): { content: Value; component: Value | undefined } {
  const children = declared(props, 'children');
  const component = children ? undefined : elementFrom(props, 'component', graph, at);
  return { content: component ?? called(children ?? declared(props, 'render') ?? UNDEFINED), component };
}

function switchChildren(children: Value): Value[] {
  return routeItems(children).flatMap((child) =>
    child.kind === 'element' && isExternal(opened(force(child.type)), 'react', 'Fragment')
      ? switchChildren(member(child.props, 'children'))
      : [child],
  );
}

function routeOf(
  element: ElementValue,
  graph: GraphBuilder,
  dialect: SwitchDialect,
  rendered?: RenderNode,
): Route {
  const { props, at } = element;
  const { content, component } = contentOf(props, at, graph);
  const branches = branchesOf(content, dialect.isRouting);
  const path = pathOf(props);
  const page = pageOf(branches);
  const isOpaque = !page && opaqueIn(content) !== undefined;
  graph.census.declarations.add(at);
  const componentAt = component && originOf(props, 'component')?.at;
  return {
    path: path ?? '*',
    absolute: path !== undefined && !dialect.hasRelativePaths,
    keepsBase: dialect.hasRelativePaths && !declared(props, 'nest'),
    isSection: isSection(path ?? '*', switchSizes.get(props) ?? 2),
    at: originOf(props, 'path')?.at?.file === at.file ? at : (originOf(props, 'path')?.at ?? at),
    declaration: at,
    provides: dialect.provides,
    content: rendered ?? (content === UNDEFINED ? EMPTY : graph.renderUnit(content)),
    children: [],
    page,
    layout: layoutName(content, page),
    unknown: isOpaque ? 'what this route renders is only known at run time' : undefined,
    mounts: mountsOf('Route', content, branches),
    protect(context) {
      if (!component) return wrapPages(branches, context);
      return componentAt
        ? enhanceAt(componentAt, context)
        : { reason: 'its component comes from a spread that could not be followed' };
    },
  };
}

function called(content: Value): Value {
  return union(optionsOf(content).map((option) => (option.kind === 'function' ? callBack(option) : option)));
}

function holdsRoute(node: RenderNode, depth: number): boolean {
  if (node.kind === 'route') return true;
  // Below DOM, a route is a page's own sub-route, not the one that this element stands for.
  if (node.kind === 'host' || depth > MAX_GUARD_DEPTH) return false;
  const below = node.kind === 'component' ? [node.body.root] : childrenOf(node);
  return below.some((child) => holdsRoute(child, depth + 1));
}
