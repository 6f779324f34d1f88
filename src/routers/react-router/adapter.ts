import { unknownRoutes } from '../../analysis/census/stand-ins.ts';
import { renderUnreached } from '../../analysis/census/unreached.ts';
import { apiNameOf } from '../../analysis/facts/facts.ts';
import { routerDefault } from '../../analysis/render/boundaries.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { REDIRECT, routeNodes, type RenderNode } from '../../analysis/render/nodes.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { member } from '../../analysis/values/members.ts';
import { opened } from '../../analysis/values/props.ts';
import { anyOf } from '../../analysis/values/text-search.ts';
import {
  isExternal,
  optionsOf,
  type ElementValue,
  type External,
  type Matched,
  type Value,
} from '../../analysis/values/values.ts';
import { isAtLeast, usesPackage } from '../../project/packages.ts';
import type { Project } from '../../project/project.ts';
import type { RouterAdapter, RouterKit } from '../../analysis/adapter.ts';
import { COMPONENT_GUARDS, declared } from '../declarations.ts';
import { renderRoute, renderSwitch } from '../switch-routes.ts';
import {
  DATA_ROUTER,
  isRouterExport,
  isRouting,
  REACT_ROUTER,
  REACT_ROUTER_PACKAGES,
  ROUTER,
  THROWN_RESPONSE,
} from './packages.ts';
import { leftOverRouteObjects } from './left-over.ts';
import { readRoutes } from './route-objects.ts';
import { isVersion3 } from './version-3.ts';

const CREATE_ROUTER = ['createBrowserRouter', 'createHashRouter', 'createMemoryRouter'];
const PACKAGES = ['@remix-run/react', 'react-router-dom', 'react-router-native', 'react-router'];

export const reactRouter: RouterAdapter = {
  name: 'React Router',
  isUsed: (project) => packageInUse(project) !== undefined && !isVersion3(project),
  packages: REACT_ROUTER_PACKAGES,

  renderElement(type, element, graph) {
    if (!REACT_ROUTER.test(type.from)) return undefined;
    switch (type.name) {
      case 'Routes':
        return routeNodes(
          readRoutes(member(element.props, 'children'), { graph, isDataRouter: false, at: element.at }),
        );
      case 'RouterProvider':
        return renderProvider(element, graph);
      case 'Switch':
        return renderSwitch(element, graph, { isRouting, provides: [ROUTER] });
      case 'Route':
      case 'CompatRoute':
        // Out of sight of its `Routes`, a newer Route can still be told by its props.
        if (['element', 'Component', 'lazy'].some((key) => declared(element.props, key))) {
          return routeNodes(
            readRoutes(element, { graph, isDataRouter: false, isGuess: true, at: element.at }),
          );
        }
        return renderRoute(element, graph, { isRouting, provides: [ROUTER] });
      case 'Outlet':
        return { kind: 'outlet', at: element.fact && element.at };
      case 'Navigate':
      case 'Redirect':
        return REDIRECT;
      default:
        return undefined;
    }
  },

  renderCall(result, graph) {
    if (isExternal(result, REACT_ROUTER, 'useOutlet()')) return { kind: 'outlet', at: null };
    if (isDataRouter(result)) return renderDataRouter(result, graph);
    const isUseRoutes =
      isExternal(result, REACT_ROUTER, 'useRoutes()') || /^wrapUseRoutes\w*\(\)\(\)$/.test(result.name);
    const call = result.calls.at(-1);
    if (!isUseRoutes || !call?.args[0]) return undefined;
    graph.reached.add(call.at);
    return routeNodes(readRoutes(force(call.args[0]), { graph, isDataRouter: false, at: call.at }));
  },

  unreached: (graph) =>
    renderUnreached(graph, {
      // The first is quick, and spares most files the second.
      mentions: [
        anyOf('Route', 'Switch'),
        /^(?=[^]*?react-router)[^]*?\b(?:Route|Routes|Switch|useRoutes|create\w+Router)\b|<\w*Route\b/,
      ],
      isWanted: (used) => isRouterExport(used, 'Route', 'Routes', 'Switch', 'useRoutes', ...CREATE_ROUTER),
    }),

  leftOver: leftOverRouteObjects,

  signalThrownBy({ fact }, catcher) {
    const throwsResponse = fact.throws.some(
      ({ value }) => value.kind === 'call' && /^(?:Response|data|json)$/.test(apiNameOf(value) ?? ''),
    );
    // A boundary outside every route is outside the data router too, which catches first.
    return throwsResponse && (!catcher || catcher.visit) ? THROWN_RESPONSE : undefined;
  },

  kit: reactRouterKit,
};

function packageInUse(project: Project): string | undefined {
  return (
    PACKAGES.find((name) => project.dependencies.has(name)) ??
    PACKAGES.find((name) => usesPackage(project, name))
  );
}

function reactRouterKit(project: Project): RouterKit {
  const from = packageInUse(project) ?? 'react-router';
  const has = (version: string): boolean => from === '@remix-run/react' || isAtLeast(project, from, version);
  const folder = has('6.0.0') ? 'react-router' : 'react-router-5';
  const dataRouter = has('6.4.0')
    ? ['RouteError.tsx', 'isRouterSignal.ts', 'withErrorElement.ts'].map((file) => `react-router/${file}`)
    : [];
  return {
    templates: [
      ...[`${folder}/RouteBoundary.tsx`, `${folder}/OnNavigation.tsx`, ...dataRouter].map(
        (file) => `routers/${file}`,
      ),
      ...COMPONENT_GUARDS,
    ],
    features: [...(has('6.4.0') ? ['notFound'] : []), ...(has('5.2.0') ? ['routerIsOptional'] : [])],
    replacements: [
      // Only from version 7 may `navigate` return a promise.
      ...(from !== '@remix-run/react' && has('7.0.0') ? [] : [['void navigate', 'navigate']]),
      ...(has('5.2.0') ? [] : [[', useHistory }', ' }']]),
    ] as RouterKit['replacements'],
    unsafeHooks: /router.*#use(?:Location|Navigate)$|^@remix-run\/react#use/,
    packages: { 'react-router': from, 'react-router-dom': from },
  };
}

function isDataRouter(value: Value): value is Matched {
  if (value.kind !== 'external') return false;
  return (
    isExternal(value, REACT_ROUTER, ...CREATE_ROUTER.map((name) => `${name}()`)) ||
    /^wrapCreate\w+Router\w*\(\)\(\)$/.test(value.name)
  );
}

function renderProvider(element: ElementValue, graph: GraphBuilder): RenderNode {
  const given = optionsOf(opened(member(element.props, 'router')));
  // Tracing libraries take a router and hand it back.
  const passedThrough = given.flatMap((value) =>
    value.kind === 'external' && value.calls[0]?.args[0] && !isDataRouter(value)
      ? [force(value.calls[0].args[0])]
      : [],
  );
  const routers = [...given, ...passedThrough].filter(isDataRouter);
  if (routers.length > 0)
    return { kind: 'choice', children: routers.map((router) => renderDataRouter(router, graph)) };
  return {
    kind: 'boundary',
    boundary: routerDefault(element.at),
    child: routeNodes([unknownRoutes(element.at, given[0] ?? 'it has no router')]),
  };
}

function renderDataRouter({ calls }: External, graph: GraphBuilder): RenderNode {
  const { args, at } = calls.at(-1)!;
  graph.reached.add(at);
  graph.provided.add(ROUTER).add(DATA_ROUTER);
  const [list, options] = args.map(force);
  const routes = list ? readRoutes(list, { graph, isDataRouter: true, at }) : [];
  if (options?.kind === 'object' && declared(options, 'patchRoutesOnNavigation'))
    routes.push(unknownRoutes(at, 'patchRoutesOnNavigation adds routes at run time'));
  return { kind: 'boundary', boundary: routerDefault(at), child: routeNodes(routes) };
}
