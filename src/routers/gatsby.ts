/** Gatsby renders each page through two functions that `gatsby-browser` may export. */
import { join } from 'node:path';
import type { Entry, RouterAdapter } from '../analysis/adapter.ts';
import { startOf } from '../analysis/facts/facts.ts';
import { wrapReturns } from '../analysis/protections.ts';
import type { Remedy, RemedyContext } from '../analysis/remedy.ts';
import type { GraphBuilder } from '../analysis/render/builder.ts';
import { innermostOf, withWrappedStatics } from '../analysis/render/components.ts';
import { routeNodes, type Route } from '../analysis/render/nodes.ts';
import { callBack } from '../analysis/values/calls.ts';
import { exportOf } from '../analysis/values/modules.ts';
import type { Module } from '../analysis/values/program.ts';
import {
  isNullish,
  objectOf,
  optionsOf,
  union,
  UNKNOWN,
  UNKNOWN_TEXT,
  type Value,
} from '../analysis/values/values.ts';
import { isSourceFile } from '../source/file-kinds.ts';
import { relativePath, withoutExtension } from '../text/paths.ts';
import { PAGE_GUARDS } from './declarations.ts';
import { pluginLayoutOf } from './gatsby-layout.ts';
import { wrapHandedContent } from './handed-content.ts';
import { guardExport } from './page-export.ts';
import { filesIn, moduleAt, renderRouteFile, type RouteFile } from './route-files.ts';

type Hook = 'wrapPageElement' | 'wrapRootElement';
/** A stand-in for pages that cannot be listed has no file. */
type PageFile = Pick<RouteFile, 'at' | 'page' | 'content'> & Partial<RouteFile>;

const HOOKS: Hook[] = ['wrapPageElement', 'wrapRootElement'];
const CREATES_PAGES = /\bcreatePage\b/;
const NOT_A_PAGE = /(?:^|\/)(?:_|template-)|\.(?:test|spec)\./;

export const gatsby: RouterAdapter = {
  name: 'Gatsby',
  isUsed: ({ dependencies, root }) =>
    dependencies.has('gatsby') &&
    moduleAt(root, ['gatsby-config', 'gatsby-node', 'src/pages/index']) !== undefined,
  framework: {
    packages: ['gatsby'],
    appFiles: ['src/pages', 'gatsby-config.js', 'gatsby-config.ts'],
    definesProcess: true,
    devPort: 8000,
    configName: 'gatsby-{node,config}',
  },
  entries: (graph) => [entryOf(graph)],
  kit: () => ({ templates: ['routers/gatsby/gatsbyWrappers.tsx', ...PAGE_GUARDS] }),
};

function entryOf(graph: GraphBuilder): Entry {
  const { program } = graph;
  const { root, files, manifestFile } = program.project;
  const file =
    moduleAt(root, ['gatsby-browser']) ??
    files.find((planned) => planned === join(root, 'gatsby-browser.js'));
  const browser = file === undefined ? undefined : program.module(file);
  const rootAt = startOf(file ?? manifestFile);
  const layout = pluginLayoutOf(program);
  // The app's own `wrapPageElement` stands outside the plugin's layout.
  const hooks = HOOKS.filter((hook) => !layout || hook !== 'wrapPageElement');
  const through = (hook: Hook, element: Value): Value => {
    const wrap = browser && exportOf(browser, hook);
    if (!wrap) return element;
    // Where the function returns nothing, Gatsby renders what it gave it.
    const results = optionsOf(callBack(wrap, [objectOf({ element }, UNKNOWN)]));
    return union(results.map((result) => (isNullish(result) ? element : result)));
  };
  const routeOf = (path: string, { at, page, content: own, file: source, component }: PageFile): Route => {
    // The app's code may pick a layout by the statics of the element's type.
    const children = graph.elementOf(
      { kind: 'rendered', render: () => own, standsFor: component && withWrappedStatics(component) },
      at,
      'page',
    );
    const element = layout
      ? graph.elementOf(layout, at, 'Layout', objectOf({ children }, UNKNOWN))
      : children;
    const content = graph.renderUnit(through('wrapPageElement', element));
    const protectAlone = source === undefined ? undefined : guardExport.bind(undefined, source);
    const protect: Route['protect'] = (context) => {
      const shared = layout
        ? protectInLayout(layout, context)
        : protectWith('wrapPageElement', file, browser, hooks, context);
      return 'edits' in shared ? shared : (protectAlone?.(context) ?? shared);
    };
    const unknown = layout?.kind === 'unknown' ? layout.reason : page?.unknown;
    return {
      path,
      absolute: true,
      isSection: true,
      at,
      content,
      children: [],
      page: page && { ...page, unknown },
      protect,
      sharedAt: rootAt,
      protectAlone,
    };
  };
  const routeOfFile = (path: string, source: string): Route[] => {
    const found = renderRouteFile(graph, source);
    return found?.page ? [routeOf(path, found)] : [];
  };
  const folder = join(root, 'src/pages');
  const pages = filesIn(folder)
    .filter((page) => (isSourceFile(page) || page.endsWith('.mdx')) && !NOT_A_PAGE.test(page))
    .flatMap((page) =>
      routeOfFile(`/${withoutExtension(page).replace(/(?:^|\/)index$/, '')}`, join(folder, page)),
    );
  const templates = templatesOf(graph).flatMap((template) =>
    routeOfFile(withoutExtension(relativePath(root, template)), template),
  );
  const others = otherPagesOf(graph, templates.length > 0).map((standIn) => routeOf(UNKNOWN_TEXT, standIn));
  const routes = routeNodes([...pages, ...templates, ...others]);
  return {
    name: 'App root',
    at: rootAt,
    content: graph.renderUnit(through('wrapRootElement', { kind: 'rendered', render: () => routes })),
    protect: (context) => protectWith('wrapRootElement', file, browser, hooks, context),
  };
}

/** The pages that `createPage` makes have their addresses from data, so each template stands for its own. */
function templatesOf({ program }: GraphBuilder): string[] {
  const { root, files } = program.project;
  const makers = program.modulesMatching(CREATES_PAGES).map(({ facts }) => facts);
  const named = makers.map(({ file }) => program.text(file)).join('\n');
  // One maker of pages may name another.
  const helpers = makers.filter(({ elements }) => elements.length === 0).map(({ file }) => file);
  return files.filter((file) => {
    const path = relativePath(root, file);
    const isTemplate =
      /^(?:src\/)?templates\//.test(path) ||
      named.includes(path) ||
      named.includes(`${withoutExtension(path)}'`);
    return named !== '' && isTemplate && !path.startsWith('src/pages/') && !helpers.includes(file);
  });
}

/** Stands for the pages whose files could not be listed. They pass through the same functions, so they can be covered. */
function otherPagesOf(graph: GraphBuilder, hasTemplates: boolean): PageFile[] {
  const { program } = graph;
  const [maker] = [
    ...program.modulesMatching(/['"`]gatsby-plugin-page-creator['"`]/),
    ...(hasTemplates ? [] : program.modulesMatching(CREATES_PAGES)),
  ];
  if (!maker) return [];
  const at = startOf(maker.facts.file);
  const element = graph.elementOf(
    { kind: 'external', from: 'asset', name: '', calls: [] },
    at,
    'other pages',
  );
  return [
    {
      at,
      content: graph.render(element),
      page: { name: element.name, at, parts: [{ element, component: undefined }] },
    },
  ];
}

function protectInLayout(layout: Value, context: RemedyContext): Remedy {
  const component = innermostOf(layout);
  return component.kind === 'function'
    ? wrapHandedContent(component, (children) => objectOf({ children }, UNKNOWN), 'RouteBoundary', context)
    : { reason: "its layout is no function; put RouteBoundary around the layout's children" };
}

/** `hooks` are those that a new file exports. */
function protectWith(
  hook: Hook,
  file: string | undefined,
  browser: Module | undefined,
  hooks: Hook[],
  context: RemedyContext,
): Remedy {
  if (file === undefined) {
    const created = join(context.graph.program.project.root, 'gatsby-browser.js');
    return {
      edits: [],
      files: [{ file: created, reExports: hooks.map((name) => context.use(name, created)) }],
    };
  }
  const own = browser && exportOf(browser, hook);
  if (!own)
    return {
      edits: [
        {
          file,
          edit: {
            kind: 'export',
            start: 0,
            end: 0,
            name: hook,
            value: context.use(hook, file),
            mayBeCommonJs: true,
          },
        },
      ],
    };
  if (own.kind !== 'function') return { reason: `${hook} could not be followed` };
  return hook === 'wrapRootElement'
    ? wrapReturns(own, context)
    : wrapHandedContent(own, (element) => objectOf({ element }, UNKNOWN), 'RouteBoundary', context);
}
