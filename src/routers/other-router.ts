/** A router that boundary does not know. The config can name its pages; otherwise its routes are reported as unknown. */
import { basename, join } from 'node:path';
import picomatch from 'picomatch';
import { unknownRoutes } from '../analysis/census/stand-ins.ts';
import { startOf } from '../analysis/facts/facts.ts';
import { renderUnreached } from '../analysis/census/unreached.ts';
import type { GraphBuilder } from '../analysis/render/builder.ts';
import { innermostOf, isComponent, isLocal } from '../analysis/render/components.ts';
import { routeNodes, type Component, type RenderNode } from '../analysis/render/nodes.ts';
import { nameOf } from '../analysis/render/pages.ts';
import { evaluate, force } from '../analysis/values/evaluate.ts';
import { exportOf } from '../analysis/values/modules.ts';
import type { ElementValue, Value } from '../analysis/values/values.ts';
import { CONFIG_FILE } from '../project/config.ts';
import { relativePath, withoutExtension } from '../text/paths.ts';
import { importedPackagesOf } from '../project/packages.ts';
import type { Project } from '../project/project.ts';
import type { RouterAdapter } from '../analysis/adapter.ts';
import { wrapperOf } from './declarations.ts';
import { wrapAt } from '../analysis/protections.ts';

const ROUTER_PACKAGE =
  /^(?:universal-router|@reach\/router|found|navi|raviger|hookrouter|router5|type-route|@tanstack\/react-location|@uirouter\/react|@swan-io\/chicane|@redwoodjs\/router|react-native-navigation|react-navigation|react-native-router-flux|vike|waku|@docusaurus\/core|@modern-js\/runtime|@ice\/runtime|one|rakkasjs|generouted|@generouted\/[\w-]+|vite-plugin-pages)$/;

interface Pages {
  /** Each page's component, with the value that its file exports. */
  exported: Map<Component, Value>;
  claimed: Set<Component>;
}

const pagesByGraph = new WeakMap<GraphBuilder, Pages>();

export const otherRouter: RouterAdapter = {
  name: 'another router',
  isUsed: (project) => Boolean(project.config.pages?.length) || routerPackageOf(project) !== undefined,

  claimPage(element, rendered, graph) {
    const { exported, claimed } = pagesOf(graph);
    const component = exported.size > 0 && element.fact ? innermostOf(force(element.type)) : undefined;
    if (!component || !isLocal(component) || !exported.has(component)) return undefined;
    claimed.add(component);
    return pageRoute(component, element, rendered, graph);
  },

  unreached(graph) {
    const { project } = graph.program;
    if (!project.config.pages?.length) {
      return [
        routeNodes([
          unknownRoutes(
            startOf(project.manifestFile),
            `${routerPackageOf(project)} is a router that boundary cannot read`,
          ),
        ]),
      ];
    }
    const { exported, claimed } = pagesOf(graph);
    if (exported.size === 0)
      return [
        routeNodes([
          unknownRoutes(startOf(join(project.root, CONFIG_FILE)), '"pages" matches no file with a component'),
        ]),
      ];
    const names = [...exported.keys()].flatMap(({ fact }) =>
      [fact.name ?? [], withoutExtension(basename(fact.at.file))].flat(),
    );
    const mentions = new RegExp(names.map((name) => name.replace(/\W/g, '\\$&')).join('|'));
    const used = renderUnreached(graph, {
      mentions,
      isWanted: (value) => isComponent(value) && exported.has(innermostOf(value) as Component),
    });
    // One that has rendered and was not claimed is the page of a router that boundary reads.
    const unused = [...exported].filter(
      ([component]) => !claimed.has(component) && !graph.hasRendered(component),
    );
    return [
      ...used,
      ...unused.map(([component, value]) => {
        const element = graph.elementOf(value, component.fact.at);
        return pageRoute(component, element, graph.render(element), graph);
      }),
    ];
  },

  kit: () => ({ templates: [] }),
};

/** Beside a router that boundary knows, another one's package is a leftover unless the source imports it. */
export function isImported(project: Project): boolean {
  return [...project.dependencies.keys()].some(
    (name) =>
      ROUTER_PACKAGE.test(name) && importedPackagesOf(project).has(name) && mayDeclareRoutes(name, project),
  );
}

/** Gatsby's own links and hooks come from Reach Router, so there only its `Router` means routes of the app's own. */
function mayDeclareRoutes(name: string, { dependencies, files, sources }: Project): boolean {
  if (name !== '@reach/router' || !dependencies.has('gatsby')) return true;
  return files.some((file) => /\bRouter\b[^;'"]*['"]@reach\/router/.test(sources.textOf(file)));
}

function routerPackageOf({ dependencies }: Project): string | undefined {
  return [...dependencies.keys()].find((name) => ROUTER_PACKAGE.test(name));
}

function pagesOf(graph: GraphBuilder): Pages {
  let pages = pagesByGraph.get(graph);
  if (pages) return pages;
  pagesByGraph.set(graph, (pages = { exported: new Map(), claimed: new Set() }));
  const { program } = graph;
  const { root, files, config } = program.project;
  const matches = picomatch((config.pages ?? []).map((glob) => glob.replace(/^\.\//, '')));
  for (const file of files.filter((path) => matches(relativePath(root, path)))) {
    const module = program.module(file);
    if (!module) continue;
    // The default export; else the component named after the file; else the first one exported.
    const binding = module.facts.bindings.get(withoutExtension(basename(file)));
    const named = binding && evaluate({ kind: 'name', name: binding.name, binding }, module.frame);
    const candidates = [
      exportOf(module, 'default'),
      named,
      ...[...module.facts.exports.keys()]
        .filter((name) => /^[A-Z]/.test(name))
        .map((name) => exportOf(module, name)),
    ];
    const value = candidates.find(
      (candidate): candidate is Value => Boolean(candidate) && isComponent(candidate as Value),
    );
    const component = value && innermostOf(value);
    if (component && isLocal(component)) pages.exported.set(component, value);
  }
  return pages;
}

function pageRoute(
  component: Component,
  element: ElementValue,
  content: RenderNode,
  graph: GraphBuilder,
): RenderNode {
  const { name, at } = component.fact;
  return routeNodes([
    {
      path: withoutExtension(relativePath(graph.program.project.root, at.file)),
      absolute: true,
      isSection: true,
      at: element.at,
      content,
      children: [],
      page: { name: nameOf(name, at), at, parts: [{ element, component }] },
      wrapperAt: wrapperOf(element),
      protect(context) {
        const reason = element.fact
          ? graph.hazardAt(element.at)
          : 'no element that renders it was found; put RouteBoundary where your router renders its pages';
        return reason ? { reason } : wrapAt(element.at, 'RouteBoundary', context);
      },
    },
  ]);
}
