/** Inertia: the server names a page, and the app looks it up among its files. */
import { unknownRoutes } from '../../analysis/census/stand-ins.ts';
import type { Entry, RouterAdapter } from '../../analysis/adapter.ts';
import { contains, startOf } from '../../analysis/facts/facts.ts';
import { isMadeFrom } from '../../analysis/facts/search.ts';
import { wrapReturns } from '../../analysis/protections.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import {
  layoutBoundariesOf,
  oneOf,
  routeNodes,
  type RenderNode,
  type Route,
} from '../../analysis/render/nodes.ts';
import { callBack } from '../../analysis/values/calls.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { knownTexts } from '../../analysis/values/loaders.ts';
import { member } from '../../analysis/values/members.ts';
import { lookUp } from '../../analysis/values/objects.ts';
import {
  objectOf,
  UNKNOWN,
  type ElementValue,
  type Thunk,
  type Value,
} from '../../analysis/values/values.ts';
import { COMPONENT_GUARDS, declared } from '../declarations.ts';
import { addWithApp, appsOf, INERTIA, type InertiaApp } from './apps.ts';
import { pagesOf } from './pages.ts';
import { INERTIA_PAGE, routeOf } from './routes.ts';

const PACKAGE = '@inertiajs/react';
const OLD_PACKAGE = '@inertiajs/inertia-react';

export const inertia: RouterAdapter = {
  name: 'Inertia',
  isUsed: ({ dependencies }) => dependencies.has(PACKAGE) || dependencies.has(OLD_PACKAGE),
  framework: {
    packages: [PACKAGE, OLD_PACKAGE],
    devPort: 8000,
    appFiles: ['resources/js', 'app/frontend', 'app/javascript', 'inertia'],
    componentsFolder: 'resources/js/components',
  },
  packages: {
    names: /^@inertiajs\//,
    calls: [
      [/^(?:laravel-vite-plugin\/inertia-helpers|@adonisjs\/inertia\/helpers)$/, { resolvePageComponent }],
    ],
    contexts: [{ name: INERTIA_PAGE, from: INERTIA, consumers: /^(?:usePage|Head)$/, providers: /^$/ }],
    locationHooks: ['usePage'],
  },

  // With `setup` the app makes its own render call, which is found like any other.
  entries: (graph) => appsOf(graph).flatMap((app) => (app.setup ? [] : entryOf(app, graph))),

  claimPage(element, _, graph) {
    const app = appsOf(graph).find((candidate) => isAppElement(element, candidate));
    if (!app) return undefined;
    app.isRendered = true;
    return routesOf(app, graph, declared(element.props, 'children'));
  },

  unreached(graph) {
    const apps = appsOf(graph);
    const { manifestFile } = graph.program.project;
    if (apps.length === 0)
      return [routeNodes([unknownRoutes(startOf(manifestFile), 'no call of createInertiaApp was found')])];
    return apps.flatMap((app) => (app.setup && !app.isRendered ? routesOf(app, graph) : []));
  },

  kit: ({ dependencies }) => ({
    templates: [
      ...['PageBoundaries.tsx', 'withBoundaries.tsx', 'withPageBoundaries.ts'].map(
        (file) => `routers/inertia/${file}`,
      ),
      ...(dependencies.has(PACKAGE) ? ['routers/inertia/RouteBoundary.tsx'] : []),
      ...COMPONENT_GUARDS,
    ],
  }),
};

function resolvePageComponent([path, table]: Thunk[]): Value | undefined {
  const paths = path && table && knownTexts(force(path));
  const found = paths?.find((key) => lookUp(force(table!), key).certain);
  if (found === undefined) return undefined;
  const page = member(force(table!), found);
  return page.kind === 'function' && page.fact.loadsModule && !page.fact.hasJsx ? callBack(page, []) : page;
}

/** Whether this is `<App />`, of `setup({ App })`. */
function isAppElement({ at, type }: ElementValue, { setup }: InertiaApp): boolean {
  if (setup?.kind !== 'function' || !contains(setup.fact.at, at)) return false;
  const read = type.expr?.kind === 'name' ? type.expr.binding?.values[0]?.value : type.expr;
  return (
    read?.kind === 'member' &&
    read.key.kind === 'literal' &&
    read.key.value === 'App' &&
    isMadeFrom(read.object, ({ kind }) => kind === 'argument')
  );
}

function routesOf(app: InertiaApp, graph: GraphBuilder, renderPage?: Value): RenderNode {
  const pages = pagesOf(app, graph);
  return routeNodes(
    pages.length > 0
      ? pages.map((page) => routeOf(page, page.component, app, graph, renderPage))
      : [noPages(app)],
  );
}

function noPages({ at }: InertiaApp): Route {
  return unknownRoutes(
    at,
    'the files that resolve may load could not be listed',
    'Look the pages up in an import.meta.glob.',
  );
}

function entryOf(app: InertiaApp, graph: GraphBuilder): Entry {
  const { withApp, at } = app;
  const pages = pagesOf(app, graph);
  const routes: Route[] = [];
  // Each page gets an element of its own, since the app's code may put another component in its place.
  const contents = pages.map((page) => {
    const render = (element?: ElementValue): RenderNode => {
      const route = routeOf(
        page,
        element ? member(element.props, 'initialComponent') : page.component,
        app,
        graph,
      );
      routes.push(route);
      return routeNodes([route]);
    };
    const props = objectOf({ initialComponent: page.component, resolveComponent: UNKNOWN });
    const element = graph.elementOf({ kind: 'rendered', render }, at, 'App', props);
    return graph.renderUnit(withApp ? callBack(withApp, [element, UNKNOWN]) : element);
  });
  return {
    name: 'App root',
    at,
    content: pages.length > 0 ? oneOf(contents) : routeNodes([noPages(app)]),
    protect(context) {
      if (withApp) return wrapReturns(withApp, context);
      // The one option guards the pages too, which would take their errors from a layout's boundary.
      return routes.some((route) => layoutBoundariesOf(route).size > 0)
        ? {
            reason:
              'a layout has a boundary of its own; give createInertiaApp withApp: (app) => <>{app}</>, and run wrap again',
          }
        : addWithApp(app, context);
    },
  };
}
