import { join, posix } from 'node:path';
import { screenBoundary } from '../../analysis/render/boundaries.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import {
  OUTLET,
  REDIRECT,
  routeNodes,
  together,
  type Boundary,
  type Route,
} from '../../analysis/render/nodes.ts';
import { lookUp } from '../../analysis/values/objects.ts';
import { exportOf } from '../../analysis/values/modules.ts';
import { originOf } from '../../analysis/values/props.ts';
import type { Value } from '../../analysis/values/values.ts';
import { withoutExtension } from '../../text/paths.ts';
import { isSourceFile } from '../../source/file-kinds.ts';
import type { RouterAdapter } from '../../analysis/adapter.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { declared } from '../declarations.ts';
import { exportScreen } from '../../analysis/protections.ts';
import { exportedScreen, filesIn, firstExisting, renderRouteFile, startOf } from '../route-files.ts';
import { ownScreenAbove, reuseExport } from '../screens.ts';

const NAVIGATOR = /^(?:Stack|Tabs|Slot|Drawer|NativeTabs|TabSlot|Navigator\.Slot|withLayoutContext\(\)|)$/;
const NOT_A_SCREEN = /\+(?:api|html|native-intent|middleware)\b|\.web\.\w+$/;

/** The `unstable_screenErrorBoundary` of the navigator in the layout that was last rendered. */
const navigatorScreens = new WeakMap<GraphBuilder, Boundary | undefined>();

export const expoRouter: RouterAdapter = {
  name: 'Expo Router',
  isUsed: ({ dependencies }) => dependencies.has('expo-router'),
  framework: { packages: ['expo'], appFiles: ['app', 'src/app', 'App.tsx', 'App.js'], bringsReact: true },
  packages: { names: /^expo(?:-|$)/ },

  entries(graph) {
    const folder = firstExisting(graph.program.project.root, ['src/app', 'app']);
    if (!folder) return [];
    const root = routeOf(
      folder,
      '.',
      filesIn(folder).filter((file) => isSourceFile(file) && !NOT_A_SCREEN.test(file)),
      undefined,
      graph,
    );
    const lastResort = { ...root, handler: root.handler && { ...root.handler, lastResort: true } };
    const protect = (context: RemedyContext): Remedy =>
      root.layout
        ? root.protect(context)
        : { reason: 'the app has no root _layout to export an ErrorBoundary from' };
    return [{ name: 'App root', at: root.at, content: routeNodes([lastResort]), protect }];
  },

  renderElement(type, element, graph) {
    if (!/^expo-router(?:\/|$)/.test(type.from)) return undefined;
    if (type.name === 'Redirect') return REDIRECT;
    if (!NAVIGATOR.test(type.name)) return undefined;
    const screen = screenIn(element.props, 'unstable_screenErrorBoundary', graph);
    if (screen) navigatorScreens.set(graph, screen);
    return together([
      OUTLET,
      graph.renderChildren(element, 'a navigator accepts only its own Screen elements'),
    ]);
  },

  kit: () => ({ templates: ['routers/expo/RouteError.tsx'] }),
};

function screenIn(holder: Value, key: string, graph: GraphBuilder): Boundary | undefined {
  const at = declared(holder, key) && originOf(holder, key)?.at;
  return at && screenBoundary(graph, holder, key, at);
}

function routeOf(
  appFolder: string,
  folder: string,
  files: string[],
  inherited: Boundary | undefined,
  graph: GraphBuilder,
): Route {
  const own = files.filter((file) => posix.dirname(file) === folder);
  const stemOf = (file: string): string =>
    withoutExtension(posix.basename(file)).replace(/\.(?:native|ios|android)$/, '');
  const layoutFile = own.find((file) => stemOf(file) === '_layout');
  navigatorScreens.delete(graph);
  const layout = layoutFile === undefined ? undefined : renderRouteFile(graph, join(appFolder, layoutFile));
  const module = layout && graph.program.module(layout.file);
  const settings = module && exportOf(module, 'unstable_settings');
  const setsOwn = settings?.kind === 'object' && lookUp(settings, 'screenErrorBoundary').certain;
  const forScreens =
    navigatorScreens.get(graph) ?? (setsOwn ? screenIn(settings, 'screenErrorBoundary', graph) : inherited);

  const screens = own
    .filter((file) => stemOf(file) !== '_layout')
    .flatMap((file): Route[] => {
      const screen = renderRouteFile(graph, join(appFolder, file));
      if (!screen) return [];
      const { at, content, page } = screen;
      const handler = exportedScreen(graph, screen.file, 'ErrorBoundary') ?? forScreens;
      const path = stemOf(file) === 'index' ? undefined : stemOf(file);
      return [
        {
          path,
          absolute: false,
          isSection: true,
          at,
          content,
          children: [],
          page,
          handler,
          protect: (context) => protectModule(screen.file, context),
        },
      ];
    });
  const prefix = folder === '.' ? '' : `${folder}/`;
  const subfolders = new Set(
    files.flatMap((file) =>
      file.startsWith(prefix) && !own.includes(file)
        ? [prefix + file.slice(prefix.length).split('/')[0]!]
        : [],
    ),
  );
  const name = posix.basename(folder);
  return {
    path: /^\(.*\)$|^\.$/.test(name) ? undefined : name,
    absolute: false,
    isSection: folder !== '.',
    at: layout?.at ?? startOf(join(appFolder, own[0] ?? folder)),
    content: layout?.content ?? OUTLET,
    children: [
      ...screens,
      ...[...subfolders].map((subfolder) => routeOf(appFolder, subfolder, files, forScreens, graph)),
    ],
    page: undefined,
    layout: layout?.name,
    handler: layout && exportedScreen(graph, layout.file, 'ErrorBoundary'),
    protect: (context) => (layout ? protectModule(layout.file, context) : { reason: 'it has no _layout' }),
  };
}

function protectModule(file: string, context: RemedyContext): Remedy {
  if (!context.graph.program.module(file))
    return { reason: `${context.graph.program.shown(file)} could not be parsed` };
  const above = ownScreenAbove(context);
  return exportScreen(
    file,
    above?.isIrreplaceable ? reuseExport(above, file, context) : context.use('RouteError', file),
  );
}
