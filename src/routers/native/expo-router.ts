import { posix } from 'node:path';
import { unknownEntry } from '../../analysis/census/stand-ins.ts';
import { startOf } from '../../analysis/facts/facts.ts';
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
import { isAtLeast } from '../../project/packages.ts';
import type { Entry, RouterAdapter } from '../../analysis/adapter.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { declared } from '../declarations.ts';
import { exportScreen } from '../../analysis/protections.ts';
import { exportedScreen, firstExisting, renderRouteFile } from '../route-files.ts';
import { textOf, unreadSetting } from '../settings.ts';
import { filesByPlatform, rootSetting, type RouteFiles } from './expo-files.ts';
import { exportOfScreen, ownScreenAbove } from '../screens.ts';

const NAVIGATOR =
  /^(?:(?:Experimental)?Stack|(?:Top|Native)?Tabs|Slot|Drawer|TabSlot|Navigator\.Slot|withLayoutContext\(\)|)$/;
/** Before this version, `screenErrorBoundary` is ignored. */
const SCREEN_BOUNDARY_SINCE = '57.0.17';
/** What `ExpoRoot` provides is known by the package's name. It is above every route, whoever renders it. */
const PROVIDED_BY_ROOT = ['expo-router'];

/** The `unstable_screenErrorBoundary` of the navigator in the layout that was last rendered. */
const navigatorScreens = new WeakMap<GraphBuilder, Boundary | undefined>();

export const expoRouter: RouterAdapter = {
  name: 'Expo Router',
  isUsed: ({ dependencies }) => dependencies.has('expo-router'),
  framework: { packages: ['expo'], appFiles: ['app', 'src/app', 'App.tsx', 'App.js'], bringsReact: true },
  packages: { names: /^expo(?:-|$)/, locationHooks: ['usePathname', 'useSegments'] },

  entries(graph) {
    const setting = rootSetting(graph.program);
    const configured = setting && textOf(setting.value);
    if (setting && configured === undefined) return [unknownEntry(setting.at, ...unreadSetting(setting))];
    const folder = firstExisting(
      graph.program.project.root,
      configured === undefined ? ['src/app', 'app'] : [configured],
    );
    if (!folder) return [];
    const roots = filesByPlatform(folder, graph).map((files) => routeOf('.', files, undefined, graph));
    const layouts = new Set(roots.map(({ at }) => at.file));
    return [...layouts].flatMap((layout): Entry[] => {
      const same = roots.filter(({ at }) => at.file === layout);
      const [root] = same;
      if (!root) return [];
      const lastResorts = same.map((route) => ({
        ...route,
        handler: route.handler && { ...route.handler, lastResort: true },
      }));
      const protect = (context: RemedyContext): Remedy =>
        root.layout
          ? root.protect(context)
          : { reason: 'the app has no root _layout to export an ErrorBoundary from' };
      const content = routeNodes(lastResorts);
      return [{ name: 'App root', at: root.at, content, provides: PROVIDED_BY_ROOT, protect }];
    });
  },

  renderElement(type, element, graph) {
    if (!/^expo-router(?:\/(?!head|html)|$)/.test(type.from)) return undefined;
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
  if (!isAtLeast(graph.program.project, 'expo-router', SCREEN_BOUNDARY_SINCE)) return undefined;
  const at = declared(holder, key) && originOf(holder, key)?.at;
  return at && screenBoundary(graph, holder, key, at);
}

function routeOf(
  folder: string,
  routeFiles: RouteFiles,
  inherited: Boundary | undefined,
  graph: GraphBuilder,
): Route {
  const files = [...routeFiles.keys()];
  const pathOf = (file: string): string => routeFiles.get(file) ?? file;
  const own = files.filter((file) => posix.dirname(file) === folder);
  const stemOf = (file: string): string => posix.basename(file);
  const layoutFile = own.find((file) => stemOf(file) === '_layout');
  navigatorScreens.delete(graph);
  const layout = layoutFile === undefined ? undefined : renderRouteFile(graph, pathOf(layoutFile));
  const module = layout && graph.program.module(layout.file);
  const settings = module && exportOf(module, 'unstable_settings');
  const setsOwn = settings?.kind === 'object' && lookUp(settings, 'screenErrorBoundary').certain;
  const forScreens =
    navigatorScreens.get(graph) ?? (setsOwn ? screenIn(settings, 'screenErrorBoundary', graph) : inherited);

  const screens = own
    .filter((file) => stemOf(file) !== '_layout')
    .flatMap((file): Route[] => {
      const screen = renderRouteFile(graph, pathOf(file));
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
    at: layout?.at ?? startOf(pathOf(own[0] ?? files[0] ?? folder)),
    content: layout?.content ?? OUTLET,
    children: [
      ...screens,
      ...[...subfolders].map((subfolder) => routeOf(subfolder, routeFiles, forScreens, graph)),
    ],
    page: undefined,
    layout: layout?.name,
    handler: layout && exportedScreen(graph, layout.file, 'ErrorBoundary'),
    protect: (context) => (layout ? protectModule(layout.file, context) : { reason: 'it has no _layout' }),
  };
}

function protectModule(file: string, context: RemedyContext): Remedy {
  const module = context.graph.program.module(file);
  if (!module) return { reason: `${context.graph.program.shown(file)} could not be parsed` };
  if (module.facts.directives.includes('use dom'))
    return {
      reason:
        "a 'use dom' file may have only a default export; move its content to a component, and render that from the screen",
    };
  const above = context.avoidsOwnScreen ? undefined : ownScreenAbove(context);
  return exportScreen(file, above ? exportOfScreen(above, file, context) : context.use('RouteError', file));
}
