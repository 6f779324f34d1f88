/** React Router's framework mode, and Remix 2. */
import { resolve } from 'node:path';
import { routerDefault } from '../../analysis/render/boundaries.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { behind, OUTLET, routeNodes, type Route } from '../../analysis/render/nodes.ts';
import { exportOf } from '../../analysis/values/modules.ts';
import type { Program } from '../../analysis/values/program.ts';
import { objectOf } from '../../analysis/values/values.ts';
import { isAtLeast } from '../../project/packages.ts';
import { isSourceFile } from '../../source/file-kinds.ts';
import type { Entry, RouterAdapter } from '../../analysis/adapter.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { isSection, unknownRoutes } from '../declarations.ts';
import { exportScreen } from '../../analysis/protections.ts';
import { exportedScreen, moduleAt, renderRouteFile, settingIn, startOf } from '../route-files.ts';
import { ownScreenAbove, reuseExport } from '../screens.ts';
import type { RouteEntry } from './file-conventions.ts';
import { readRouteConfig } from './route-config.ts';

const RUNS_DATA_CODE = ['loader', 'clientLoader', 'action', 'clientAction', 'middleware', 'clientMiddleware'];

export const frameworkMode: RouterAdapter = {
  name: 'React Router framework mode',
  isUsed: ({ dependencies }) => dependencies.has('@react-router/dev') || dependencies.has('@remix-run/react'),
  framework: {
    packages: ['@react-router/dev', '@remix-run/dev', '@remix-run/react'],
    appFiles: ['app', 'src/app', 'src/routes'],
    componentsFolder: 'app/components',
  },
  entries(graph) {
    const { program } = graph;
    const appFolder = resolve(
      program.project.root,
      settingIn(program, ['react-router.config', 'remix.config', 'vite.config'], 'appDirectory') ?? 'app',
    );
    const root = moduleAt(appFolder, ['root']);
    return root ? [entryOf(root, readRouteConfig(program, appFolder), graph)] : [];
  },
  kit: () => ({
    templates: ['routers/framework/DocumentError.tsx', 'routers/framework/withResponseScreen.tsx'],
  }),
};

function entryOf(file: string, entries: RouteEntry[], graph: GraphBuilder): Entry {
  const app = renderRouteFile(graph, file);
  const at = app?.at ?? startOf(file);
  const module = graph.program.module(file);
  const layout = module && exportOf(module, 'Layout');
  const inner = app?.content ?? OUTLET;
  const handler = screenOf(file, graph);
  // Without a Layout export, the screen replaces the component that draws the document, so it must draw one itself.
  const protect = (context: RemedyContext): Remedy =>
    isAtLeast(graph.program.project, '@remix-run/react', '2.0.0')
      ? exportScreen(file, context.use(layout ? 'RouteError' : 'DocumentError', file))
      : { reason: "Remix 1 handles errors in another way, which boundary's kit does not fit" };
  const root: Route = {
    path: '/',
    absolute: true,
    isSection: false,
    at,
    content: layout
      ? graph.render(
          graph.elementOf(
            layout,
            at,
            'Layout',
            objectOf({ children: { kind: 'rendered', render: () => inner } }),
          ),
        )
      : inner,
    children: routesOf(entries, file, graph),
    page: undefined,
    layout: app?.name ?? 'root',
    handler: handler && { ...handler, lastResort: true },
    protect,
  };
  return { name: 'App root', at, content: behind(routerDefault(at), routeNodes([root])), protect };
}

function screenOf(file: string, graph: GraphBuilder): Route['handler'] {
  return exportedScreen(graph, file, 'ErrorBoundary') ?? exportedScreen(graph, file, 'ServerErrorBoundary');
}

function routesOf(entries: RouteEntry[], rootFile: string, graph: GraphBuilder): Route[] {
  return entries.flatMap(({ file, path, children: nested, unknown }): Route[] => {
    if (unknown) return [unknownRoutes(startOf(rootFile), unknown)];
    const rendered = file === undefined ? undefined : renderRouteFile(graph, file);
    const children = routesOf(nested, rootFile, graph);
    // A module with no component is a resource route: an ErrorBoundary export would turn its data into an HTML page.
    if (!rendered && children.length === 0) return [];
    const route: Route = {
      path,
      absolute: false,
      isSection: isSection(path, entries.length),
      at: rendered?.at ?? startOf(file ?? rootFile),
      content: rendered?.content ?? OUTLET,
      children,
      page: rendered?.page,
      layout: rendered?.name,
      handler: file === undefined ? undefined : screenOf(file, graph),
      protect: (context) =>
        rendered ? protectModule(rendered.file, context) : { reason: 'it has no component' },
    };
    return [route];
  });
}

/** On the server a screen cannot throw an error on to the next one, so the app's own screen is brought down here. */
function protectModule(file: string, context: RemedyContext): Remedy {
  const { program } = context.graph;
  if (isSourceFile(file) && !program.module(file))
    return { reason: `${program.shown(file)} could not be parsed` };
  const above = ownScreenAbove(context);
  if (!above || (!above.isIrreplaceable && !above.drawsResponses))
    return exportScreen(file, context.use('RouteError', file));

  const { at } = above.boundary;
  if (exportsAny(at.file, ['Layout'], program)) {
    return above.isIrreplaceable
      ? exportScreen(file, reuseExport(above, file, context))
      : exportScreen(file, reuseExport(above, file, context), context.use('withResponseScreen', file));
  }
  if (!above.isIrreplaceable && !exportsAny(file, RUNS_DATA_CODE, program))
    return exportScreen(file, context.use('NestedRouteError', file));
  return {
    reason: `the ErrorBoundary in ${program.shown(at.file)} has cases of its own and draws a whole document, so it cannot show inside a layout; move the document into a Layout export`,
  };
}

function exportsAny(file: string, names: string[], program: Program): boolean {
  const module = isSourceFile(file) ? program.module(file) : undefined;
  return module !== undefined && names.some((name) => exportOf(module, name));
}
