/** Umi writes its own entry and router at build time, so its pages can be listed, but not what stands above them. */
import { dirname, join } from 'node:path';
import type { Entry, RouterAdapter } from '../analysis/adapter.ts';
import { unknownEntry, unknownRoutes } from '../analysis/census/stand-ins.ts';
import { startOf, type Site } from '../analysis/facts/facts.ts';
import { wrapReturns } from '../analysis/protections.ts';
import type { GraphBuilder } from '../analysis/render/builder.ts';
import { routeNodes, type Route } from '../analysis/render/nodes.ts';
import { callBack } from '../analysis/values/calls.ts';
import { force } from '../analysis/values/evaluate.ts';
import { member, stringsOf } from '../analysis/values/members.ts';
import { exportOf } from '../analysis/values/modules.ts';
import type { Module } from '../analysis/values/program.ts';
import { UNKNOWN_TEXT, type Value } from '../analysis/values/values.ts';
import { withoutExtension } from '../text/paths.ts';
import { routeItems } from './added-routes.ts';
import { COMPONENT_GUARDS, declared, pathOf } from './declarations.ts';
import { filesIn, firstExisting, moduleAt, renderRouteFile } from './route-files.ts';

const PACKAGES = ['umi', '@umijs/max'];
const REASON = 'Umi and its plugins decide what stands above this, and boundary cannot read them';
const ADVICE = 'Run "boundary init", and export the page as withRouteBoundary(Page).';
const NOT_A_PAGE = /(?:^|\/)(?:[._]|(?:components?|utils?|models|services)\/)|\.(?:test|spec|e2e)\./;

export const umi: RouterAdapter = {
  name: 'Umi',
  isUsed: ({ dependencies }) => PACKAGES.some((name) => dependencies.has(name)),
  framework: {
    packages: PACKAGES,
    appFiles: ['src/pages', 'pages'],
    bringsReact: true,
    definesProcess: true,
    devPort: 8000,
  },
  entries: (graph) => [entryOf(graph)],
  unreached(graph) {
    const { root } = graph.program.project;
    const folder = firstExisting(root, ['src/pages', 'src/page', 'pages']) ?? join(root, 'src/pages');
    const table = configuredRoutes(graph);
    const patched = patchedRoutes(graph);
    if (table) return [routeNodes([...readTable(table.routes, '', folder, table.at, graph), ...patched])];
    const files = filesIn(folder).filter((file) => /\.[jt]sx$|\.js$/.test(file) && !NOT_A_PAGE.test(file));
    const urlOf = (file: string): string =>
      `/${withoutExtension(file)
        .replace(/(?:^|\/)index$/, '')
        .replace(/\$(\w+)|\[(\w+)\]/g, ':$1$2')}`;
    return [
      routeNodes([...files.flatMap((file) => routeOf(urlOf(file), join(folder, file), graph)), ...patched]),
    ];
  },
  kit: () => ({ templates: COMPONENT_GUARDS }),
};

function runtimeConfig({ program }: GraphBuilder): Module | undefined {
  const file = moduleAt(program.project.root, ['src/app', 'app']);
  return file === undefined ? undefined : program.module(file);
}

function patchedRoutes(graph: GraphBuilder): Route[] {
  const exports = runtimeConfig(graph)?.facts.exports;
  return ['patchRoutes', 'patchClientRoutes'].flatMap((name) => {
    const at = exports?.get(name)?.at;
    return at ? [unknownRoutes(at, `${name} may add routes at run time`)] : [];
  });
}

/** `rootContainer` is the one place that is sure to stand above everything. */
function entryOf(graph: GraphBuilder): Entry {
  const { program } = graph;
  const module = runtimeConfig(graph);
  const container = module && exportOf(module, 'rootContainer');
  if (container?.kind !== 'function')
    return unknownEntry(
      startOf(program.project.manifestFile),
      'Umi writes the code that starts the app',
      'Export a rootContainer from src/app that puts its argument in a fragment, and run wrap.',
    );
  const { at } = container.fact;
  const app = graph.elementOf({ kind: 'external', from: 'umi', name: 'App', calls: [] }, at, "Umi's app");
  return {
    name: 'App root',
    at,
    content: graph.render(callBack(container, [app])),
    protect: (context) => wrapReturns(container, context),
  };
}

function configuredRoutes({ program }: GraphBuilder): { routes: Value; at: Site } | undefined {
  const file = moduleAt(program.project.root, ['.umirc', 'config/config']);
  const module = file === undefined ? undefined : program.module(file);
  const exported = module && exportOf(module, 'default');
  // `defineConfig` returns what it is given.
  const given = exported?.kind === 'external' ? exported.calls[0]?.args[0] : undefined;
  const config = given ? force(given) : exported;
  const routes = config && declared(config, 'routes');
  return routes && file ? { routes, at: startOf(file) } : undefined;
}

function readTable(list: Value, base: string, folder: string, at: Site, graph: GraphBuilder): Route[] {
  return routeItems(list).flatMap((item) => {
    if (item.kind !== 'object') return [unknownRoutes(at, item)];
    const own = pathOf(item) ?? '*';
    const path = own.startsWith('/') ? own : `${base.replace(/\/$/, '')}/${own}`;
    const nested = declared(item, 'routes') ?? declared(item, 'children');
    if (nested) return readTable(nested, declared(item, 'path') ? path : base, folder, at, graph);
    if (!declared(item, 'component')) return [];
    const [name = UNKNOWN_TEXT] = stringsOf(member(item, 'component'));
    const from = name.startsWith('@/') ? dirname(folder) : folder;
    const stem = name.replace(/^@\//, '').replace(/\.[jt]sx?$/, '');
    const file = moduleAt(from, [stem, `${stem}/index`]);
    return file
      ? routeOf(path, file, graph)
      : [
          {
            ...unknownRoutes(item.at ?? at, `its component, "${name}", was not found`),
            path,
            absolute: true,
          },
        ];
  });
}

function routeOf(path: string, file: string, graph: GraphBuilder): Route[] {
  const found = renderRouteFile(graph, file);
  if (!found?.page) return [];
  const { at, content, page } = found;
  const protect = (): { reason: string } => ({
    reason: `${REASON}; export the page as withRouteBoundary(Page) by hand`,
  });
  return [
    {
      path,
      absolute: true,
      isSection: true,
      at,
      content,
      children: [],
      page: { ...page, unknown: page.unknown ?? REASON },
      advice: ADVICE,
      protect,
    },
  ];
}
