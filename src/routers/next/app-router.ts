import { dirname, join } from 'node:path';
import { startOf } from '../../analysis/facts/facts.ts';
import { routerDefault } from '../../analysis/render/boundaries.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { innermostOf, isLocal } from '../../analysis/render/components.ts';
import {
  behind,
  OUTLET,
  routeNodes,
  type Boundary,
  type RenderNode,
  type Route,
} from '../../analysis/render/nodes.ts';
import { Visibility, visibilityOf } from '../../analysis/render/visibility.ts';
import { objectOf, UNKNOWN, type Value } from '../../analysis/values/values.ts';
import { isAtLeast } from '../../project/packages.ts';
import { dottedPath, isInside } from '../../text/paths.ts';
import type { Project } from '../../project/project.ts';
import type { Entry, RouterAdapter, RouterKit } from '../../analysis/adapter.ts';
import type { NewFile, Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { exportedScreen, filesIn, renderRouteFile } from '../route-files.ts';
import { routerFolder, withPageNames, type PageNames } from './conventions.ts';
import { NEXT, NEXT_PACKAGES } from './packages.ts';
import { isClientModule, runsOnServer, signalThrownBy } from './server.ts';

/** A folder of the app router, with its special files by name. */
interface Segment {
  name: string;
  folder: string;
  parent: Segment | undefined;
  files: Map<string, { path: string; extension: string }>;
  children: Map<string, Segment>;
}

const SPECIAL_FILES = ['page', 'default', 'layout', 'template', 'error', 'global-error'];

export const nextAppRouter: RouterAdapter = {
  name: 'Next.js app router',
  isUsed(project) {
    const folder = routerFolder(project, 'app');
    return (
      folder !== undefined &&
      project.files.some((file) => isInside(folder, file) && /[\\/](?:layout|page)\.[^\\/]+$/.test(file))
    );
  },
  framework: NEXT,
  packages: NEXT_PACKAGES,
  entries: (graph) => [withPageNames(graph.program, (nameOf) => entryOf(readSegments(graph, nameOf), graph))],
  signals: [{ kind: 'thrown', fields: { digest: 'NEXT_REDIRECT;replace;/;307;', message: 'NEXT_REDIRECT' } }],
  signalThrownBy,
  runsOnServer,
  kit: appRouterKit,
};

function appRouterKit(project: Project): RouterKit {
  const has = (version: string): boolean => isAtLeast(project, 'next', version);
  const replacements: RouterKit['replacements'] = [["level !== 'app' && isRouterSignal", 'isRouterSignal']];
  if (has('16.2.0') && !has('16.3.0'))
    replacements.push(
      ['  retry: () => void', '  unstable_retry: () => void'],
      ['const { retry } = props', 'const { unstable_retry: retry } = props'],
      ['props.retry()', 'props.unstable_retry()'],
    );
  return {
    templates: [
      'RouteError.tsx',
      'WidgetBoundary.tsx',
      'DocumentError.tsx',
      'OnNavigation.tsx',
      'isRouterSignal.ts',
    ].map((file) => `routers/next/${file}`),
    features: [
      'useClient',
      ...(has('16.2.0') ? ['nextRetry'] : []),
      ...(has('14.1.0') ? [] : ['nextCatchesSignals']),
    ],
    replacements,
    unsafeHooks: /^next\/navigation#use/,
  };
}

function readSegments({ program, census }: GraphBuilder, nameOf: PageNames): Segment {
  const folder = routerFolder(program.project, 'app')!;
  const root: Segment = { name: '', folder, parent: undefined, files: new Map(), children: new Map() };
  for (const file of filesIn(folder, { dot: true, planned: program.project.planned })) {
    const names = file.split('/');
    const special = nameOf(names.pop()!);
    if (!special || !SPECIAL_FILES.includes(special.stem)) continue;
    if (names.some((name) => name.startsWith('_'))) {
      census.exclude(
        file,
        startOf(join(folder, file)),
        'it is in a private folder, which Next does not route',
      );
      continue;
    }
    const segment = names.reduce((parent, name) => {
      if (!parent.children.has(name))
        parent.children.set(name, {
          name,
          folder: join(parent.folder, name),
          parent,
          files: new Map(),
          children: new Map(),
        });
      return parent.children.get(name)!;
    }, root);
    segment.files.set(special.stem, { path: join(folder, file), extension: special.extension });
  }
  return root;
}

function entryOf(root: Segment, graph: GraphBuilder): Entry {
  const layout = topLayouts(root)[0]?.files.get('layout');
  const at = startOf(layout?.path ?? root.folder);
  const homes = homesOfGlobalError(root, graph.program.project);
  const screens = homes.map((home) => screenOf(home, 'global-error', graph));
  const present = screens.filter((other) => other !== undefined);
  const failing = present.find(({ handling }) => handling.failure);
  const missing = homes.filter((_, index) => !screens[index]);
  const [first] = present;
  const screen = failing ?? (first && missing[0] ? notUsedUnder(missing[0], first, graph) : first);
  const protect = (context: RemedyContext): Remedy => ({
    edits: [],
    files: homes
      .filter((_, index) => !screens[index] || screens[index] === failing)
      .map(({ folder }) => join(folder, `global-error${layout?.extension ?? '.js'}`))
      .map((file) => ({
        file,
        isClientModule: true,
        // The app keeps one last resort, with its reports and its look, wherever Next looks for it.
        ...(first && !failing
          ? { defaultExport: { from: context.specifier(first.at.file, file), name: 'default' } }
          : {
              defaultExport: context.use('DocumentError', file),
              styleSheets: styleSheetsOf(layout?.path, file, graph),
            }),
      })),
  });
  const routes = routeNodes([routeOf(root, graph)]);
  const content = behind(routerDefault(at), behind(screen && { ...screen, lastResort: true }, routes));
  return { name: 'App root', at, content, protect };
}

function topLayouts(segment: Segment): Segment[] {
  return segment.files.has('layout') ? [segment] : [...segment.children.values()].flatMap(topLayouts);
}

/** Before 14.1, Next looks beside the innermost layout of each page. Since then it looks only at the top of the folder. */
function homesOfGlobalError(root: Segment, project: Project): Segment[] {
  const withLayouts = (segment: Segment): Segment[] => [
    ...(segment.files.has('layout') ? [segment] : []),
    ...[...segment.children.values()].flatMap(withLayouts),
  ];
  const homes = isAtLeast(project, 'next', '14.1.0') ? [] : withLayouts(root);
  return homes.length > 0 ? homes : [root];
}

function notUsedUnder(home: Segment, screen: Boundary, { program }: GraphBuilder): Boundary {
  const layout = home.files.get('layout')!.path;
  const cause = `is not used under ${program.shown(layout)}, since before 14.1 Next looks for it beside a page's innermost layout`;
  return {
    ...screen,
    handling: { ...screen.handling, failure: { isSure: true, cause, at: startOf(layout) } },
  };
}

/** `global-error` replaces the root layout, and with it the style sheets that the layout imports. */
function styleSheetsOf(layout: string | undefined, importer: string, { program }: GraphBuilder): string[] {
  const imports = (layout === undefined ? undefined : program.module(layout)?.facts.imports) ?? [];
  return imports
    .filter((specifier) => /(?<!\.module)\.(?:css|s[ac]ss)$/.test(specifier))
    .map((sheet) =>
      sheet.startsWith('.') ? dottedPath(dirname(importer), join(layout!, '..', sheet)) : sheet,
    );
}

function screenOf(segment: Segment, name: string, graph: GraphBuilder): Boundary | undefined {
  const file = segment.files.get(name);
  const screen = file && exportedScreen(graph, file.path, 'default');
  if (screen && !isClientModule(file.path, graph.program)) {
    // A file that only re-exports a client component is one too.
    const component = innermostOf(screen.screen!.value);
    if (isLocal(component) && !isClientModule(component.fact.at.file, graph.program))
      graph.mistakes.push({ rule: 'error-file-not-client', at: startOf(file.path), subject: name });
  }
  return screen && { ...screen, name: `${name} file`, lastResort: false };
}

function routeOf(segment: Segment, graph: GraphBuilder): Route {
  const subfolders = [...segment.children.values()];
  const errorFile = screenOf(segment, 'error', graph);
  const given = (node: RenderNode): Value => ({ kind: 'rendered', render: () => node });
  const inside = (name: string, props: Record<string, Value>): RenderNode | undefined => {
    const file = segment.files.get(name);
    return file && renderRouteFile(graph, file.path, objectOf(props, UNKNOWN))?.content;
  };
  // The error file is inside the layout and the template, and is applied to each slot on its own.
  const guarded = (node: RenderNode): RenderNode =>
    inside('template', { children: given(behind(errorFile, node)) }) ?? behind(errorFile, node);
  const slots = subfolders
    .filter(({ name }) => name.startsWith('@'))
    .map((slot) => [slot.name.slice(1), given(guarded(routeNodes([routeOf(slot, graph)])))] as const);
  const main = guarded(OUTLET);
  const layoutFile = segment.files.get('layout');
  const layout =
    layoutFile &&
    renderRouteFile(
      graph,
      layoutFile.path,
      objectOf({ ...Object.fromEntries(slots), children: given(main) }, UNKNOWN),
    );

  const nested = subfolders
    .filter(({ name }) => !layout || !name.startsWith('@'))
    .map((child) => routeOf(child, graph));
  return {
    path: /^\(.*\)$|^@|^$/.test(segment.name)
      ? undefined
      : segment.name.replace(/^(?:\(\.+\))+/, '').replace(/^%5F/, '_'),
    absolute: false,
    isSection: (segment.parent?.children.size ?? 0) + Number(segment.parent?.files.has('page') ?? 0) > 1,
    at: layout?.at ?? startOf(segment.folder),
    content: layout?.content ?? main,
    children: [...pageRoutes(segment, graph), ...nested],
    page: undefined,
    layout: layout?.name,
    protect: (context) => addErrorFiles(segment, context),
  };
}

function pageRoutes(segment: Segment, graph: GraphBuilder): Route[] {
  // A slot shows its default file at the addresses for which it has no page.
  const file = segment.files.get('page') ?? segment.files.get('default');
  const rendered = file && renderRouteFile(graph, file.path);
  if (!rendered || (!segment.files.has('page') && visibilityOf(rendered.content) === Visibility.none))
    return [];
  const { at, content, page } = rendered;
  return [
    {
      path: undefined,
      absolute: false,
      isSection: true,
      at,
      content,
      children: [],
      page,
      protect: (context) => addErrorFiles(segment, context),
    },
  ];
}

/** One beside each layout above the page: an error file does not cover its own layout, so the next one up has to. */
function addErrorFiles(page: Segment, context: RemedyContext): Remedy {
  const files: NewFile[] = [];
  for (let segment: Segment | undefined = page; segment; segment = segment.parent) {
    const layout = segment.files.get('layout');
    if (!layout || segment.files.has('error')) continue;
    const file = join(segment.folder, `error${layout.extension}`);
    files.push({ file, defaultExport: context.use('RouteError', file), isClientModule: true });
  }
  return files.length > 0
    ? { edits: [], files }
    : { reason: 'no layout above it is without an error file, and none of those was seen to catch' };
}
