/** Finds the route objects in the source that no router was seen to get, so that they stay in the total. */
import { mayBeInUse } from '../../analysis/census/importers.ts';
import { unknownRoutes } from '../../analysis/census/stand-ins.ts';
import type { RouteVisit } from '../../analysis/coverage/render-context.ts';
import type { ObjectExpr, Site } from '../../analysis/facts/facts.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { innermostOf, isComponent, isLocal } from '../../analysis/render/components.ts';
import { routeNodes, type RenderNode, type Route } from '../../analysis/render/nodes.ts';
import { branchesOf, pageOf } from '../../analysis/render/pages.ts';
import { evaluate, force, framesInside } from '../../analysis/values/evaluate.ts';
import { member } from '../../analysis/values/members.ts';
import { keysOf, lookUp } from '../../analysis/values/objects.ts';
import type { Module } from '../../analysis/values/program.ts';
import { optionsOf, type Value } from '../../analysis/values/values.ts';
import { pathOf } from '../declarations.ts';
import { isRouting, ROUTER } from './packages.ts';

const PAGE_KEYS = ['element', 'Component', 'component', 'lazy'];
/** This only spares the files that cannot hold such an object. */
const MAY_HOLD_ROUTE = [
  /\b(?:path|index)['"]?\s*[:,]/,
  /[\s{,]['"]?(?:element|[cC]omponent|lazy)['"]?\s*[:,(}]/,
];
const REASON = 'this is written like a route, but the way from it to a router could not be followed';
const ADVICE = "Put it in the router's own list of routes.";

export function leftOverRouteObjects(graph: GraphBuilder, met: RouteVisit[]): RenderNode[] {
  const { program, census } = graph;
  const paths = new Set(met.map(({ route }) => route.path));
  const rows = new Set(met.flatMap(({ route }) => rowsGivenTo(route)));
  const routes = program.modulesMatching(MAY_HOLD_ROUTE).flatMap((module) =>
    module.facts.objects.flatMap((object) => {
      const route =
        census.declarations.has(object.at) || rows.has(object.at)
          ? undefined
          : leftOverRoute(object, module, paths, graph);
      if (!route || mayBeInUse(module.facts.file, program)) return route ?? [];
      census.exclude(route.path ?? 'route', object.at, 'nothing imports its file');
      return [];
    }),
  );
  return [routeNodes(routes)];
}

/** In `<Route path={row.path}><Host row={row} /></Route>` the row is in use, however far its page was followed. */
function rowsGivenTo({ page, path }: Route): Site[] {
  return (page?.parts ?? []).flatMap(({ element: { props } }) =>
    keysOf(props)
      .flatMap((key) => lookUp(props, key).found)
      .filter(({ expr }) => expr?.kind === 'name')
      .map(force)
      .flatMap((row) => (row.kind === 'object' && row.at && pathOf(row) === path ? [row.at] : [])),
  );
}

function leftOverRoute(
  object: ObjectExpr,
  module: Module,
  paths: Set<string | undefined>,
  graph: GraphBuilder,
): Route | undefined {
  const { entries, owner, at } = object;
  const keys = entries.map((entry) => entry.kind === 'entry' && entry.key);
  const key = PAGE_KEYS.find((candidate) => keys.includes(candidate));
  const isIndex = entries.some(
    (entry) =>
      entry.kind === 'entry' &&
      entry.key === 'index' &&
      entry.value.kind === 'literal' &&
      entry.value.value === true,
  );
  const [frame] = key && (isIndex || keys.includes('path')) ? framesInside(owner, module.frame) : [];
  if (!key || !frame) return undefined;

  const options = evaluate(object, frame);
  const path = pathOf(options);
  const standIn = { ...unknownRoutes(at, REASON, ADVICE), path };
  const given = optionsOf(member(options, key));
  // A table is often mapped to other objects or to elements, so it is its pages that show whether it was used.
  if (key === 'lazy') return given[0]?.kind === 'function' && !paths.has(path) ? standIn : undefined;
  const isHandedOver = graph.census.handedOver.objects.has(at) && !paths.has(path);
  const shown = isHandedOver ? given[0] : given.find((value) => isUnrendered(value, graph));
  if (!shown) return undefined;
  const content = shown.kind === 'element' ? shown : graph.elementOf(shown, at);
  const page = pageOf(branchesOf(content, isRouting));
  return page && { ...standIn, page, content: graph.renderUnit(content), provides: [ROUTER] };
}

function isUnrendered(value: Value, graph: GraphBuilder): boolean {
  if (value.kind === 'element') return !graph.reached.has(value.at);
  const component = isComponent(value) ? innermostOf(value) : undefined;
  return component !== undefined && isLocal(component) && !graph.hasRendered(component);
}
