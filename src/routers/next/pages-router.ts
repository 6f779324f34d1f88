import { join } from 'node:path';
import { startOf, type Site } from '../../analysis/facts/facts.ts';
import { flowFrom } from '../../analysis/flow/start.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { innermostOf, isLocal, withWrappedStatics } from '../../analysis/render/components.ts';
import { oneOf, routeNodes, type RenderNode, type Route } from '../../analysis/render/nodes.ts';
import { exportOf } from '../../analysis/values/modules.ts';
import { evaluate } from '../../analysis/values/evaluate.ts';
import {
  isExternal,
  objectOf,
  UNKNOWN,
  type ElementValue,
  type Value,
} from '../../analysis/values/values.ts';
import { isAtLeast } from '../../project/packages.ts';
import { isInside } from '../../text/paths.ts';
import type { Entry, RouterAdapter } from '../../analysis/adapter.ts';
import type { NewFile, Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { PAGE_GUARDS, wrapperOf } from '../declarations.ts';
import { allOf, lacksEnhancer, wrapAt, wrapReturns } from '../../analysis/protections.ts';
import { guardExport } from '../page-export.ts';
import { filesIn, renderRouteFile, type RouteFile } from '../route-files.ts';
import { errorPageListeners } from './error-page.ts';
import { PAGES_ROUTER } from './packages.ts';
import { routerFolder, withPageNames, type PageNames } from './conventions.ts';

interface Pages {
  folder: string;
  /** By path without extension. */
  files: Map<string, string>;
  /** What a new special file must end in. */
  extension: string;
}

const MOTION = /^(?:framer-motion|motion\/react)$/;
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
  entries: (graph) => [withPageNames(graph.program, (nameOf) => entryOf(readPages(graph, nameOf), graph))],
  listeners: errorPageListeners,
  kit: (project) => ({
    templates: [
      ...['RouteBoundary', 'OnNavigation', 'ErrorPage', 'GuardedPage'].map(
        (name) => `routers/next-pages/${name}.tsx`,
      ),
      ...PAGE_GUARDS,
    ],
    packages: {
      'next/compat/router': isAtLeast(project, 'next', '13.4.0') ? 'next/compat/router' : 'next/router',
    },
  }),
};

function readPages({ program }: GraphBuilder, nameOf: PageNames): Pages {
  const folder = routerFolder(program.project, 'pages')!;
  const named = filesIn(folder, { dot: true, planned: program.project.planned }).flatMap((file) =>
    nameOf(file) ? [{ file, ...nameOf(file)! }] : [],
  );
  const extension =
    (
      named.find((page) => /[jt]sx$/.test(page.extension)) ??
      named.find((page) => page.extension.endsWith('js'))
    )?.extension ?? '.js';
  // Next takes `_app/index` for `_app`, as it does with any page.
  const files = new Map(named.map(({ file, stem }) => [stem.replace(/\/index$/, ''), join(folder, file)]));
  return { folder, files, extension };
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

  const content = runsOf(rendered).map((run): RenderNode => {
    // An _app may render the page at several places, such as with and without a layout.
    const routes = (element?: ElementValue): RenderNode =>
      routeNodes(run.map((page) => routeOf(page, element, element?.at ?? at, pages)));
    if (!app) return routes();
    const Component: Value = {
      kind: 'rendered',
      render: routes,
      standsFor: withWrappedStatics(run[0]!.component),
    };
    return graph.render(graph.elementOf(app, at, 'App', objectOf({ Component }, UNKNOWN)));
  });
  const hasErrorPage = pages.files.has('_error') || pages.files.has('500');
  const errorPage = join(pages.folder, `_error${pages.extension}`);
  return {
    name: 'Pages root',
    at,
    content: oneOf(content),
    provides: [PAGES_ROUTER],
    shell: shell && isLocal(shell) ? shell : undefined,
    lacks: hasErrorPage ? undefined : 'there is no _error or 500 page for errors on the server',
    protect: (context, { needsBoundary }) =>
      allOf([
        ...(needsBoundary
          ? [appFile ? wrapReturns(shell ?? UNKNOWN, context) : createApp(pages, context)]
          : []),
        {
          edits: [],
          files: hasErrorPage
            ? []
            : [
                {
                  file: errorPage,
                  defaultExport: context.use('ErrorPage', errorPage),
                  isClientModule: false,
                },
                ...staticNotFound(pages, context),
              ],
        },
      ]),
  };
}

/** A page with statics, such as a getLayout, gets an _app of its own. Plain ones in a row look alike to it, and share one. */
function runsOf<Page extends RouteFile>(pages: Page[]): Page[][] {
  const runs: Page[][] = [];
  let followsPlain = false;
  for (const page of pages) {
    const component = withWrappedStatics(page.component);
    const isPlain = component.kind === 'function' && !component.statics?.size;
    if (followsPlain && isPlain) runs.at(-1)!.push(page);
    else runs.push([page]);
    followsPlain = isPlain;
  }
  return runs;
}

/** Next builds its 404 page statically only while `_error` has no getInitialProps, or there is a page for it. */
function staticNotFound({ folder, files, extension }: Pages, context: RemedyContext): NewFile[] {
  if (files.has('404') || routerFolder(context.graph.program.project, 'app')) return [];
  const file = join(folder, `404${extension}`);
  const parts = { withRouteBoundary: context.use('withRouteBoundary', file) };
  const guarded = lacksEnhancer(context)
    ? undefined
    : { file, template: 'routers/next-pages/guarded-404.tsx', parts };
  return [{ file, template: 'routers/next-pages/404.tsx', parts: {}, guarded }];
}

function withStem(stem: string, page: RouteFile | undefined): (RouteFile & { stem: string })[] {
  return page ? [{ ...page, stem }] : [];
}

function routeOf(
  { stem, file, at, content, page }: RouteFile & { stem: string },
  element: ElementValue | undefined,
  sharedAt: Site,
  pages: Pages,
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
    protect: (context) => protectPage(pages, element, context),
    sharedAt,
    protectAlone: (context) => guardExport(file, context),
  };
}

function protectPage(pages: Pages, element: ElementValue | undefined, context: RemedyContext): Remedy {
  if (!pages.files.has('_app')) return createApp(pages, context);
  if (!element?.fact) return { reason: 'the place where _app renders the page could not be found' };
  const reason = context.graph.hazardAt(element.at);
  if (!reason) return wrapAt(element.at, 'RouteBoundary', context);
  // A wrapper takes over the element's key, which is all that a transition library reads.
  const isKeyed = element.fact.props.entries.some((entry) => entry.kind === 'entry' && entry.key === 'key');
  if (isKeyed && isInsideAnimatePresence(element)) return wrapAt(element.at, 'RouteBoundary', context);
  const { file, start, end } = element.at;
  // A host has the page's own props, so only code that asks for the element's type could tell the two apart.
  const isHostable = !flowFrom(element.at, 'hosted element', context.graph)?.hazard;
  return isHostable && !context.graph.program.project.config.components?.route && !context.plainErrorsOnly
    ? {
        edits: [
          {
            file,
            edit: {
              kind: 'host',
              start,
              end,
              component: context.use('GuardedPage', file),
              prop: 'pageComponent',
            },
          },
        ],
      }
    : { reason };
}

function createApp({ folder, extension }: Pages, context: RemedyContext): Remedy {
  const file = join(folder, `_app${extension}`);
  const parts = {
    AppBoundary: context.use('AppBoundary', file),
    RouteBoundary: context.use('RouteBoundary', file),
  };
  return { edits: [], files: [{ file, template: 'routers/next-pages/_app.tsx', parts }] };
}

function isInsideAnimatePresence(element: ElementValue): boolean {
  const { frame } = element.type;
  const { start, end } = element.at;
  // Elements are listed children first, so the first one around it is its parent.
  const parent = frame?.module.facts.elements.find(({ at }) => at.start < start && end < at.end);
  return Boolean(frame && parent && isExternal(evaluate(parent.type, frame), MOTION, 'AnimatePresence'));
}
