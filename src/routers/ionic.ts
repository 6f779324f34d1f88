/** Ionic stacks React Router's pages in an outlet, and shows only what registers there as an `IonPage`. */
import type { RouterAdapter } from '../analysis/adapter.ts';
import { nodesBelow, type Boundary, type RenderNode, type Route } from '../analysis/render/nodes.ts';
import { member } from '../analysis/values/members.ts';
import { isExternal } from '../analysis/values/values.ts';
import { isAtLeast } from '../project/packages.ts';
import { isRouting, ROUTER } from './react-router/packages.ts';
import { renderRoute, renderSwitch } from './switch-routes.ts';

const IONIC = '@ionic/react';
const ROUTER_PACKAGE = '@ionic/react-router';
const DIALECT = { isRouting, provides: [ROUTER] };

export const ionic: RouterAdapter = {
  name: 'Ionic',
  isUsed: ({ dependencies }) => dependencies.has(ROUTER_PACKAGE),
  packages: { names: /^@ionic\/react/, containers: /^@ionic\/react#Ion(?:Page|Content)$/ },
  renderElement(type, element, graph) {
    if (isExternal(type, IONIC, 'IonRoute')) return renderRoute(element, graph, DIALECT);
    if (!isExternal(type, IONIC, 'IonRouterOutlet')) return undefined;
    const routes = isAtLeast(graph.program.project, ROUTER_PACKAGE, '9.0.0')
      ? graph.renderUnit(
          member(element.props, 'children'),
          'IonRouterOutlet reads the path from this element',
        )
      : renderSwitch(element, graph, DIALECT);
    // Each route gets a view of its own, so no two keep a component mounted between them.
    for (const route of routesIn(routes)) Object.assign(route, { hides: whyHidden, mounts: undefined });
    return routes;
  },
  kit: () => ({
    templates: ['routers/ionic/RouteBoundary.tsx'],
  }),
};

function routesIn(node: RenderNode, seen = new Set<RenderNode>()): Route[] {
  if (node.kind === 'route') return [node.route, ...node.route.children];
  if (seen.has(node) || node.kind === 'host') return [];
  seen.add(node);
  return nodesBelow(node).flatMap((child) => routesIn(child, seen));
}

function whyHidden({ name, fallback }: Boundary): string | undefined {
  return holdsPage(fallback, new Set())
    ? undefined
    : `the fallback of ${name} is no IonPage, so Ionic leaves the last page on top of it`;
}

function holdsPage(node: RenderNode, seen: Set<RenderNode>): boolean {
  if (node.kind === 'library' && node.source && isExternal(node.source, IONIC, 'IonPage')) return true;
  if (seen.has(node)) return false;
  seen.add(node);
  return nodesBelow(node).some((child) => holdsPage(child, seen));
}
