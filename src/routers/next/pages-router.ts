import { join } from 'node:path';
import type { GraphBuilder } from '../../graph/render/builder.ts';
import { innermostOf, isLocal } from '../../graph/render/components.ts';
import { oneOf, routeNodes, type RenderNode, type Route } from '../../graph/render/nodes.ts';
import { member } from '../../graph/values/members.ts';
import { exportOf } from '../../graph/values/modules.ts';
import { objectOf, UNKNOWN, type ElementValue, type Value } from '../../graph/values/values.ts';
import { readTemplate } from '../../init/templates.ts';
import { isAtLeast } from '../../project/packages.ts';
import { isInside } from '../../project/paths.ts';
import type { Entry, Remedy, RemedyContext, RouterAdapter } from '../adapter.ts';
import { wrapperOf } from '../declarations.ts';
import { allOf, wrapAt, wrapReturns } from '../remedies.ts';
import { filesIn, renderRouteFile, startOf, type RouteFile } from '../route-files.ts';
import { pageNamesOf, reExport, routerFolder } from './conventions.ts';

interface Pages {
  folder: string;
  /** By path without extension. */
  files: Map<string, string>;
  /** What a new special file must end in. */
  extension: string;
}

const NOT_A_PAGE = /^(?:api(?:\/|$)|_(?:app|document|error|middleware)$|500$)/;

export const nextPagesRouter: RouterAdapter = {
  name: 'Next.js pages router',
  isUsed(project) {
    const folder = routerFolder(project, 'pages');
    return (
      folder !== undefined &&
      project.files.some((file) => isInside(folder, file) && !isInside(join(folder, 'api'), file))
    );
  },
  entries: (graph) => [entryOf(readPages(graph), graph)],
  kit: (project) => ({
    templates: ['routers/next-pages/RouteBoundary.tsx', 'routers/next-pages/ErrorPage.tsx'],
    packages: {
      'next/compat/router': isAtLeast(project, 'next', '13.4.0') ? 'next/compat/router' : 'next/router',
    },
  }),
};

function readPages({ program }: GraphBuilder): Pages {
  const folder = routerFolder(program.project, 'pages')!;
  const nameOf = pageNamesOf(program);
  const named = filesIn(folder).flatMap((file) => (nameOf(file) ? [{ file, ...nameOf(file)! }] : []));
  const extension =
    (
      named.find((page) => /[jt]sx$/.test(page.extension)) ??
      named.find((page) => page.extension.endsWith('js'))
    )?.extension ?? '.js';
  return { folder, files: new Map(named.map(({ file, stem }) => [stem, join(folder, file)])), extension };
}

function entryOf(pages: Pages, graph: GraphBuilder): Entry {
  const appFile = pages.files.get('_app');
  const module = appFile === undefined ? undefined : graph.program.module(appFile);
  const app = module && exportOf(module, 'default');
  const shell = app && innermostOf(app);
  const at =
    shell && isLocal(shell) && shell.fact.at.file === appFile
      ? shell.fact.at
      : startOf(appFile ?? pages.files.values().next().value ?? pages.folder);
  const rendered = [...pages.files].flatMap(([stem, file]) =>
    NOT_A_PAGE.test(stem) ? [] : withStem(stem, renderRouteFile(graph, file)),
  );
  const readsPage = rendered.find(({ component }) => readsPageElement(component, graph));

  const content = rendered.map((page): RenderNode => {
    const route = (element?: ElementValue): RenderNode =>
      routeNodes([routeOf(page, element, (context) => protectPage(pages, element, readsPage, context))]);
    if (!app) return route();
    // Each page gets an _app of its own, because its getLayout decides what stands around it.
    const Component: Value = { kind: 'rendered', render: route, standsFor: page.component };
    return graph.render(graph.elementOf(app, at, 'App', objectOf({ Component }, UNKNOWN)));
  });
  const hasErrorPage = pages.files.has('_error') || pages.files.has('500');
  const errorPage = join(pages.folder, `_error${pages.extension}`);
  return {
    name: 'Pages root',
    at,
    content: oneOf(content),
    shell: shell && isLocal(shell) ? shell : undefined,
    lacks: hasErrorPage ? undefined : 'there is no _error or 500 page for errors on the server',
    protect: (context, { needsBoundary }) =>
      allOf([
        ...(needsBoundary
          ? [appFile ? wrapReturns(shell ?? UNKNOWN, context) : createApp(pages, context)]
          : []),
        { edits: [], files: hasErrorPage ? [] : [reExport(errorPage, context.use('ErrorPage', errorPage))] },
      ]),
  };
}

function withStem(stem: string, page: RouteFile | undefined): (RouteFile & { stem: string })[] {
  return page ? [{ ...page, stem }] : [];
}

function routeOf(
  { stem, at, content, page }: RouteFile & { stem: string },
  element: ElementValue | undefined,
  protect: Route['protect'],
): Route {
  const path = `/${stem.replace(/(?:^|\/)index$/, '')}`;
  return {
    path,
    absolute: true,
    isSection: true,
    at,
    content,
    children: [],
    page,
    wrapperAt: element && wrapperOf(element),
    protect,
  };
}

function readsPageElement(page: Value, { program }: GraphBuilder): boolean {
  const getLayout = member(page, 'getLayout');
  return (
    getLayout.kind === 'function' && /\b(?!this)\w+\.(?:props|type)\b/.test(program.textAt(getLayout.fact.at))
  );
}

function protectPage(
  pages: Pages,
  element: ElementValue | undefined,
  readsPage: RouteFile | undefined,
  context: RemedyContext,
): Remedy {
  if (!pages.files.has('_app')) return createApp(pages, context);
  if (!element?.fact) return { reason: 'the place where _app renders the page could not be found' };
  const hazard =
    readsPage &&
    `the getLayout of ${context.graph.program.shown(readsPage.file)} reads the page element's props, which a wrapper in _app would hide`;
  const reason = hazard ?? context.graph.hazardAt(element.at);
  if (!reason) return wrapAt(element.at, 'RouteBoundary', context);
  // A wrapper takes over the element's key, which is all that a transition library reads.
  const isKeyed = element.fact.props.entries.some((entry) => entry.kind === 'entry' && entry.key === 'key');
  return !hazard && isKeyed && reason.includes('AnimatePresence')
    ? wrapAt(element.at, 'RouteBoundary', context)
    : { reason };
}

function createApp({ folder, extension }: Pages, context: RemedyContext): Remedy {
  const file = join(folder, `_app${extension}`);
  const parts = ['AppBoundary', 'RouteBoundary'] as const;
  const imports = parts.map((part) => context.use(part, file));
  const lines = [...new Set(imports.map(({ from }) => from))].map((from) => {
    const names = imports.flatMap((request, index) =>
      request.from !== from
        ? []
        : request.name === parts[index]
          ? [request.name]
          : [`${request.name} as ${parts[index]}`],
    );
    return `import { ${names.join(', ')} } from ${JSON.stringify(from)};\n`;
  });
  const source = readTemplate('routers/next-pages/_app.tsx', new Set()).replace(
    /^import \{ AppBoundary.*\n/m,
    () => lines.join(''),
  );
  return { edits: [], files: [{ file, source, imports }] };
}
