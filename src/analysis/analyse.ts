import { brokenTsConfigs } from '../project/broken-configs.ts';
import { isLibrary } from '../project/library.ts';
import type { Listed } from './census/census.ts';
import {
  foreignRoutes,
  gapTarget,
  NOT_ANALYSED,
  unknownEntry,
  unknownRoutes,
  unmetDeclarations,
} from './census/stand-ins.ts';
import { Leaks } from './coverage/leaks.ts';
import { startOf } from './facts/facts.ts';
import type { SkippedFile } from '../text/errors.ts';
import { CONFIG_FILE } from '../project/config.ts';
import type { Project } from '../project/project.ts';
import type { Routers } from './adapter.ts';
import { TOP, type Catcher, type RenderContext, type RouteVisit } from './coverage/render-context.ts';
import { pruningOf, type Need } from './coverage/prunable.ts';
import { RootCoverage } from './coverage/root.ts';
import { allVisits, RouteCoverage } from './coverage/routes.ts';
import { PartCoverage } from './coverage/parts.ts';
import { causesOf, placesOf, type Target, type Verdict } from './coverage/targets.ts';
import { Ignores } from './ignores.ts';
import { Walk, type Observer } from './coverage/walk.ts';
import { GraphBuilder } from './render/builder.ts';
import { routeNodes, type RenderNode } from './render/nodes.ts';
import { Program } from './values/program.ts';

/** The answer to "if this throws, who catches it and what is lost?" for every target of one app. */
export interface Analysis {
  project: Project;
  graph: GraphBuilder;
  targets: Target[];
  /** What the source declares that is no target, each with the reason. */
  excluded: Listed[];
  routes: RouteVisit[];
  /** The context just outside each catcher. */
  outside: Map<Catcher, RenderContext>;
  contextsOf(visit: RouteVisit): RenderContext[];
  judge(context: RenderContext): Verdict;
  leaks: Leaks;
  ignores: Ignores;
  /** Packages that render here and that the user might add with `--third-party`. */
  otherPackages: string[];
  /** What the analysis could not cover, for the report to say. */
  notes: string[];
  unreadable: SkippedFile[];
}

/** Is shown the same walk, at least as far as the nodes that it needs. */
export interface Watcher {
  observe: Observer;
  needs(node: RenderNode, graph: GraphBuilder): Need;
  /** Set where it lists the ways to a node. Those come in another order if uses that came out the same share a body. */
  followsCallers?: boolean;
}

export function analyse(project: Project, routers: Routers, watcher?: Watcher, earlier?: Program): Analysis {
  const program = new Program(
    project,
    routers.packages.flatMap(({ calls }) => calls ?? []),
    earlier,
  );
  const { adapters } = routers;
  const graph = new GraphBuilder(program, routers, { mergesBodies: !watcher?.followsCallers });
  const manifest = startOf(project.manifestFile);
  for (const [file, reason] of project.isLoneFile ? [] : brokenTsConfigs(project.root))
    program.failures.set(file, reason);
  const entries = routers.entriesOf(graph);
  if (entries.length === 0 && !isLibrary(project)) entries.push(unknownEntry(manifest));
  graph.finish();

  const leaks = new Leaks(graph);
  const routeCoverage = new RouteCoverage();
  let rootCoverage: RootCoverage | undefined;
  const observeRoot: Observer = (node, context, owner) => rootCoverage?.observe(node, context, owner);
  const partCoverage = new PartCoverage(graph);
  const walk = new Walk(
    leaks,
    [routeCoverage.observe, partCoverage.observe, observeRoot, ...(watcher ? [watcher.observe] : [])],
    pruningOf(
      (node) => {
        const need = watcher?.needs(node, graph) ?? 'nowhere';
        return need === 'nowhere' && partCoverage.needs(node) ? 'once-in-parts' : need;
      },
      ({ catcher, inFallback }) => !catcher && !inFallback && rootCoverage?.hasSeenEnough === false,
    ),
  );
  const roots = entries.map((entry) => {
    rootCoverage = new RootCoverage(entry, leaks);
    const isWalked = graph.attempt(
      entry.name,
      entry.at,
      false,
      () => (walk.from(entry.content, TOP, entry.provides), true),
    );
    return { ...rootCoverage.target(program), ...(isWalked ? {} : NOT_ANALYSED) };
  });
  rootCoverage = undefined;
  const walkUnreached = (
    name: string,
    find: () => RenderNode[],
    context: Partial<RenderContext> = {},
  ): void =>
    graph.attempt(name, manifest, undefined, () => {
      const nodes = find();
      graph.finish();
      for (const node of nodes) walk.from(node, { ...TOP, ...context, unreached: true });
    });
  // A route that was read but never met has to be looked for again, as if it had not been read.
  for (const declaration of unmetDeclarations(graph, walk.routes)) graph.reached.delete(declaration);
  for (const adapter of adapters) walkUnreached(adapter.name, () => adapter.unreached?.(graph) ?? []);
  for (const adapter of adapters)
    walkUnreached(adapter.name, () => adapter.leftOver?.(graph, allVisits(walk.routes)) ?? []);
  walkUnreached('The routes', () => [routeNodes(foreignRoutes(graph))]);
  walkUnreached('The parts', () => partCoverage.unreached(), { besideInRoute: true });
  walkUnreached('The routes', () => [
    routeNodes(
      unmetDeclarations(graph, walk.routes).map((at) =>
        unknownRoutes(at, 'where this route renders could not be followed'),
      ),
    ),
  ]);
  walk.end();
  partCoverage.end();
  graph.flows = new Map();
  walk.sortRoutes();
  const routes = routeCoverage.targets(walk, graph);
  const notes = [
    ...(entries.length === 0
      ? ['This is a component library, so what stands above its components is unknown.']
      : []),
    ...(entries.some(({ isIsland }) => !isIsland) && routes.every(({ visit }) => visit!.route.unknown)
      ? [
          `Routes were not analysed: none were found that boundary can read. Name the page files under "pages" in ${CONFIG_FILE}.`,
        ]
      : []),
  ];
  for (const folder of project.otherApps)
    notes.push(
      `${program.shown(folder)} has a React of its own, so it is another app. Run boundary in that folder too.`,
    );
  if (!earlier) program.checkComponents();
  const ignores = new Ignores(program);
  const targets = [
    ...roots,
    ...routes,
    ...partCoverage.targets(),
    ...[...graph.census.gaps.values()].map(gapTarget),
  ].map((target) => {
    const places = [...placesOf(target), ...causesOf(target)];
    const ignore = target.covered
      ? undefined
      : (ignores.claim(places) ??
        ignores.claimConfigured(places, target.visit?.path ?? target.name, target.loses === 'unknown'));
    return { ...target, ignored: ignore?.reason };
  });
  return {
    project,
    graph,
    targets,
    excluded: graph.census.excludedApartFrom(targets.flatMap(placesOf)),
    leaks,
    ignores,
    otherPackages: [...partCoverage.otherPackages].sort(),
    routes: walk.routes,
    outside: walk.outside,
    contextsOf: (visit) => routeCoverage.contextsOf(visit, walk),
    judge: (context) => partCoverage.judge(context),
    notes,
    unreadable: program.unreadable(),
  };
}
