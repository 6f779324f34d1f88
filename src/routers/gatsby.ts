/** Gatsby renders each page through two functions that `gatsby-browser` may export. */
import { basename, join } from 'node:path';
import type { Entry, RouterAdapter } from '../analysis/adapter.ts';
import { unknownRoutes } from '../analysis/census/stand-ins.ts';
import { startOf } from '../analysis/facts/facts.ts';
import { wrapReturns } from '../analysis/protections.ts';
import type { Remedy, RemedyContext } from '../analysis/remedy.ts';
import type { GraphBuilder } from '../analysis/render/builder.ts';
import { routeNodes, type Route } from '../analysis/render/nodes.ts';
import { callBack } from '../analysis/values/calls.ts';
import { exportOf } from '../analysis/values/modules.ts';
import type { Module } from '../analysis/values/program.ts';
import { objectOf, UNKNOWN, type Value } from '../analysis/values/values.ts';
import { isSourceFile } from '../source/file-kinds.ts';
import { relativePath, withoutExtension } from '../text/paths.ts';
import { wrapHandedContent } from './handed-content.ts';
import { filesIn, moduleAt, renderRouteFile } from './route-files.ts';

type Hook = 'wrapPageElement' | 'wrapRootElement';

const HOOKS: Hook[] = ['wrapPageElement', 'wrapRootElement'];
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
  kit: () => ({ templates: ['routers/gatsby/gatsbyWrappers.tsx'] }),
};

function entryOf(graph: GraphBuilder): Entry {
  const { program } = graph;
  const { root, files, manifestFile } = program.project;
  const file =
    moduleAt(root, ['gatsby-browser']) ??
    files.find((planned) => planned === join(root, 'gatsby-browser.js'));
  const browser = file === undefined ? undefined : program.module(file);
  const through = (hook: Hook, element: Value): Value => {
    const wrap = browser && exportOf(browser, hook);
    return wrap ? callBack(wrap, [objectOf({ element }, UNKNOWN)]) : element;
  };
  const routeOf = (path: string, source: string): Route[] => {
    const found = renderRouteFile(graph, source);
    if (!found?.page) return [];
    const content = graph.renderUnit(
      through('wrapPageElement', { kind: 'rendered', render: () => found.content }),
    );
    const protect: Route['protect'] = (context) => protectWith('wrapPageElement', file, browser, context);
    return [
      {
        path,
        absolute: true,
        isSection: true,
        at: found.at,
        content,
        children: [],
        page: found.page,
        protect,
      },
    ];
  };
  const folder = join(root, 'src/pages');
  const pages = filesIn(folder)
    .filter((page) => (isSourceFile(page) || page.endsWith('.mdx')) && !NOT_A_PAGE.test(page))
    .flatMap((page) =>
      routeOf(`/${withoutExtension(page).replace(/(?:^|\/)index$/, '')}`, join(folder, page)),
    );
  const routes = routeNodes([...pages, ...createdRoutes(graph, routeOf)]);
  return {
    name: 'App root',
    at: startOf(file ?? manifestFile),
    content: graph.renderUnit(through('wrapRootElement', { kind: 'rendered', render: () => routes })),
    protect: (context) => protectWith('wrapRootElement', file, browser, context),
  };
}

/** The pages that `createPage` makes have their addresses from data, so each template stands for its own. */
function createdRoutes({ program }: GraphBuilder, routeOf: (path: string, file: string) => Route[]): Route[] {
  const { root, files } = program.project;
  const creators = program.modulesMatching(/\bcreatePage\s*\(/);
  const named = creators.map(({ facts }) => program.text(facts.file)).join('\n');
  const templates = files.filter((file) => {
    const path = relativePath(root, file);
    const isNamed =
      named.includes(path) ||
      named.includes(`${withoutExtension(path)}'`) ||
      (/(?:^|\/)templates\//.test(path) && named.includes(basename(path)));
    return isNamed && !path.startsWith('src/pages/');
  });
  const routes = templates.flatMap((file) => routeOf(withoutExtension(relativePath(root, file)), file));
  return routes.length > 0 || !creators[0]
    ? routes
    : [
        unknownRoutes(
          startOf(creators[0].facts.file),
          'the templates that createPage is given could not be listed',
          'Write the path of each template out in full.',
        ),
      ];
}

function protectWith(
  hook: Hook,
  file: string | undefined,
  browser: Module | undefined,
  context: RemedyContext,
): Remedy {
  if (file === undefined) {
    const created = join(context.graph.program.project.root, 'gatsby-browser.js');
    return {
      edits: [],
      files: [{ file: created, reExports: HOOKS.map((name) => context.use(name, created)) }],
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
