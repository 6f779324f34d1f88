/** React Router's framework mode, and Remix 2. */
import { dirname, resolve } from 'node:path';
import { unknownEntry, unknownRoutes } from '../../analysis/census/stand-ins.ts';
import type { RouteVisit } from '../../analysis/coverage/render-context.ts';
import { startOf } from '../../analysis/facts/facts.ts';
import { findRenderCalls } from '../../analysis/census/render-calls.ts';
import { routerDefault, type ScreenOptions } from '../../analysis/render/boundaries.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import {
  behind,
  componentsIn,
  OUTLET,
  routeNodes,
  type Boundary,
  type RenderNode,
  type Route,
} from '../../analysis/render/nodes.ts';
import { exportOf } from '../../analysis/values/modules.ts';
import type { Program } from '../../analysis/values/program.ts';
import { objectOf } from '../../analysis/values/values.ts';
import { isAtLeast } from '../../project/packages.ts';
import { isSourceFile } from '../../source/file-kinds.ts';
import type { Entry, RouterAdapter } from '../../analysis/adapter.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { isSection } from '../declarations.ts';
import { exportScreen } from '../../analysis/protections.ts';
import { exportedScreen, moduleAt, renderRouteFile } from '../route-files.ts';
import { wrapOutlet } from '../react-router/one-place.ts';
import { DATA_ROUTER, REACT_ROUTER, ROUTER } from '../react-router/packages.ts';
import { settingIn, textOf, unreadSetting } from '../settings.ts';
import { exportOfScreen, ownScreenAbove } from '../screens.ts';
import type { RouteEntry } from './file-conventions.ts';
import { CONFIGS, readRouteConfig } from './route-config.ts';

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
    const setting = settingIn(program, CONFIGS, 'appDirectory');
    const folder = setting ? textOf(setting.value) : 'app';
    if (setting && folder === undefined) return [unknownEntry(setting.at, ...unreadSetting(setting))];
    const appFolder = resolve(program.project.root, folder ?? 'app');
    const root = moduleAt(appFolder, ['root']);
    if (!root) return [];
    const entry = entryOf(root, readRouteConfig(program, appFolder), graph);
    return [{ ...entry, provides: [ROUTER, DATA_ROUTER, ...providedByClientEntry(appFolder, graph)] }];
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
  const inLayout = (node: RenderNode): RenderNode =>
    layout
      ? graph.render(
          graph.elementOf(
            layout,
            at,
            'Layout',
            objectOf({ children: { kind: 'rendered', render: () => node } }),
          ),
        )
      : node;
  const handler = screenOf(file, graph, inLayout);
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
    content: inLayout(inner),
    children: routesOf(entries, file, graph),
    page: undefined,
    layout: app?.name ?? 'root',
    handler: handler && { ...handler, lastResort: true },
    protectPages,
    protect,
  };
  return { name: 'App root', at, content: behind(routerDefault(at), routeNodes([root])), protect };
}

/** Remix gives its screens no props. */
function screenOf(file: string, graph: GraphBuilder, around?: ScreenOptions['around']): Route['handler'] {
  const options = { around, getsErrorProp: !graph.program.project.dependencies.has('@remix-run/react') };
  return (
    exportedScreen(graph, file, 'ErrorBoundary', options) ??
    exportedScreen(graph, file, 'ServerErrorBoundary', options)
  );
}

/** The app's client entry can put providers around the whole router, which every error screen can then use. */
function providedByClientEntry(appFolder: string, graph: GraphBuilder): string[] {
  const isRouter = (node: RenderNode): boolean =>
    node.kind === 'library' && REACT_ROUTER.test(node.source?.from ?? '');
  return findRenderCalls(graph.program)
    .filter(({ at, container }) => container === 'document' && dirname(at.file) === appFolder)
    .flatMap(({ content }) => graph.needs.providedAround(graph.render(content), isRouter) ?? []);
}

function routesOf(entries: RouteEntry[], rootFile: string, graph: GraphBuilder): Route[] {
  return entries.flatMap(({ file, path, children: nested, unknown, unknownAt }): Route[] => {
    if (unknown) return [unknownRoutes(unknownAt ?? startOf(rootFile), unknown)];
    const rendered = file === undefined ? undefined : renderRouteFile(graph, file);
    const children = routesOf(nested, rootFile, graph);
    // A module with no component is a resource route: an ErrorBoundary export would turn its data into an HTML page.
    // As an index, such a module stays in the tree, because it answers at its layout's address.
    if (!rendered && children.length === 0 && (path !== undefined || file === undefined)) return [];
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
      protectPages,
      protect: (context) =>
        rendered ? protectModule(rendered.file, context) : { reason: 'it has no component' },
    };
    return [route];
  });
}

/** A screen that draws the whole document cannot be brought down. A boundary at the outlet leaves it the loaders' errors. */
function protectPages(context: RemedyContext, layout: RouteVisit): Remedy | undefined {
  const above = ownScreenAbove(context);
  const isWholeDocument = above && !exportsAny(above.at.file, ['Layout'], context.graph.program);
  return isWholeDocument && drawsResponses(above) ? wrapOutlet(layout, context) : undefined;
}

/** A screen that never looks at the error may still be the app's page for a 404. */
function drawsResponses({ handling, fallback }: Boundary): boolean {
  return handling.uses.readsResponses || componentsIn(fallback, 2).length > 1;
}

/** On the server a screen cannot throw an error on to the next one, so the app's own screen is brought down here. */
function protectModule(file: string, context: RemedyContext): Remedy {
  const { program } = context.graph;
  if (isSourceFile(file) && !program.module(file))
    return { reason: `${program.shown(file)} could not be parsed` };
  const above = ownScreenAbove(context);
  if (!above) return exportScreen(file, context.use('RouteError', file));

  const { at } = above;
  if (at.file === file) return { reason: 'its own ErrorBoundary has to be mended first' };
  if (exportsAny(at.file, ['Layout'], program))
    return exportScreen(
      file,
      exportOfScreen(above, file, context),
      context.avoidsOwnScreen ? context.use('withResponseScreen', file) : undefined,
    );
  if (!exportsAny(file, RUNS_DATA_CODE, program))
    return exportScreen(file, context.use('NestedRouteError', file));
  return drawsResponses(above)
    ? {
        reason: `the ErrorBoundary in ${program.shown(at.file)} has cases of its own and draws a whole document, so it cannot show inside a layout; move the document into a Layout export`,
      }
    : exportScreen(file, context.use('RouteError', file));
}

function exportsAny(file: string, names: string[], program: Program): boolean {
  const module = isSourceFile(file) ? program.module(file) : undefined;
  return module !== undefined && names.some((name) => exportOf(module, name));
}
