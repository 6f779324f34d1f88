/** react-admin makes its routes from `Resource` elements, and its own `Layout` holds a boundary. */
import type { RouterAdapter } from '../../analysis/adapter.ts';
import { renderUnreached } from '../../analysis/census/unreached.ts';
import { routerDefault, screenBoundary } from '../../analysis/render/boundaries.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import {
  behind,
  oneOf,
  routeNodes,
  TEXT,
  together,
  type Boundary,
  type RenderNode,
} from '../../analysis/render/nodes.ts';
import { originOf } from '../../analysis/values/props.ts';
import {
  isExternal,
  objectOf,
  UNKNOWN,
  type ElementValue,
  type External,
  type Value,
} from '../../analysis/values/values.ts';
import { isAtLeast } from '../../project/packages.ts';
import { COMPONENT_GUARDS, declared } from '../declarations.ts';
import { adminRoutes, REACT_ADMIN, resourceRoutes } from './routes.ts';

const PACKAGES = ['react-admin', 'ra-core'];
const ADMINS = ['Admin', 'AdminUI', 'CoreAdmin', 'CoreAdminUI'];
/** What the library draws beside a page. */
const APP_BAR: RenderNode = { kind: 'group', children: [TEXT, TEXT], look: undefined };

export const reactAdmin: RouterAdapter = {
  name: 'react-admin',
  isUsed: ({ dependencies }) => PACKAGES.some((name) => dependencies.has(name)),
  packages: {
    names: REACT_ADMIN,
    containers: /^(?:react-admin|ra-core)#(?:Core)?AdminContext$/,
    locationHooks: ['useResetErrorBoundaryOnLocationChange'],
    contexts: [
      {
        name: 'an Admin',
        from: REACT_ADMIN,
        consumers: /^use[A-Z]/,
        providers: /^(?:react-admin|ra-core)#(?:Core)?Admin(?:Context)?$/,
      },
    ],
  },

  renderElement(type, element, graph) {
    if (isExternal(type, REACT_ADMIN, ...ADMINS)) return renderAdmin(type, element, graph);
    if (isExternal(type, REACT_ADMIN, 'Layout')) return renderLayout(element, graph);
    return isExternal(type, REACT_ADMIN, 'Resource') ? routeNodes(resourceRoutes(element, graph)) : undefined;
  },

  unreached: (graph) =>
    renderUnreached(graph, {
      mentions: /<(?:\w*Admin\w*|Resource)\b/,
      onlyElements: true,
      isWanted: (used) => isExternal(used, REACT_ADMIN, 'Resource', ...ADMINS),
    }),

  kit(project) {
    const from = PACKAGES.find((name) => project.dependencies.has(name)) ?? 'react-admin';
    const own = ['RouteBoundary', 'OnNavigation'].map((name) => `routers/react-admin/${name}.tsx`);
    return {
      templates: [...(isAtLeast(project, from, '4.0.0') ? own : []), ...COMPONENT_GUARDS],
      packages: { 'ra-core': from },
    };
  },
};

function renderAdmin(type: External, element: ElementValue, graph: GraphBuilder): RenderNode {
  const { props, at } = element;
  const { framed, bare } = adminRoutes(element, graph);
  const stock: Value | undefined = type.name.startsWith('Core') ? undefined : { ...type, name: 'Layout' };
  const layout = declared(props, 'layout') ?? stock;
  const children: Value = { kind: 'rendered', render: () => pages };
  const pages = routeNodes(framed);
  const inLayout = layout
    ? graph.renderUnit(graph.elementOf(layout, at, 'Layout', objectOf({ children }, UNKNOWN)))
    : pages;

  const own = ownScreenOf(element, graph);
  const child = behind(
    own ? { ...own, lastResort: true } : routerDefault(at),
    oneOf([inLayout, routeNodes(bare)]),
  );
  // It is a library's element too, since its providers stand outside its boundary.
  const node: RenderNode = { kind: 'library', element, source: type, child };
  for (const key of graph.needs.providedBy(node)) graph.provided.add(key);
  return node;
}

function renderLayout(element: ElementValue, graph: GraphBuilder): RenderNode {
  const { props, at } = element;
  const stock: Boundary = { ...routerDefault(at), kind: 'boundary', name: "react-admin's Layout" };
  // The layout keeps errorInfo in its state, which is set only after the screen has rendered once.
  const boundary = { ...(ownScreenOf(element, graph, 'errorInfo') ?? stock), lastResort: false };
  const frame = ['appBar', 'menu', 'sidebar'].flatMap((key) => {
    const given = declared(props, key);
    return given ? graph.renderGiven(given, undefined) : [];
  });
  return {
    kind: 'host',
    element,
    tag: 'div',
    child: together([APP_BAR, ...frame, behind(boundary, graph.renderChildren(element))]),
  };
}

function ownScreenOf(
  { props, at }: ElementValue,
  graph: GraphBuilder,
  lateProp?: string,
): Boundary | undefined {
  return (
    declared(props, 'error') &&
    screenBoundary(graph, props, 'error', originOf(props, 'error')?.at ?? at, { lateProp })
  );
}
