import type { SkippedFile } from '../text/errors.ts';
import { CONFIG_FILE } from '../project/config.ts';
import type { Project } from '../project/project.ts';
import type { Routers } from './adapter.ts';
import { TOP, type Catcher, type RenderContext, type RouteVisit } from './coverage/render-context.ts';
import { PrunableParts } from './coverage/prunable.ts';
import { RootCoverage } from './coverage/root.ts';
import { RouteCoverage } from './coverage/routes.ts';
import { PartCoverage } from './coverage/parts.ts';
import { placesOf, type Target, type Verdict } from './coverage/targets.ts';
import { Ignores } from './ignores.ts';
import { Walk, type Observer } from './coverage/walk.ts';
import { GraphBuilder } from './render/builder.ts';
import type { RenderNode } from './render/nodes.ts';
import { Program } from './values/program.ts';

/** The answer to "if this throws, who catches it and what is lost?" for every target of one app. */
export interface Analysis {
  project: Project;
  graph: GraphBuilder;
  targets: Target[];
  routes: RouteVisit[];
  /** The context just outside each catcher. */
  outside: Map<Catcher, RenderContext>;
  contextsOf(visit: RouteVisit): RenderContext[];
  judge(context: RenderContext): Verdict;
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
  needs(node: RenderNode, graph: GraphBuilder): boolean;
}

export function analyse(project: Project, routers: Routers, watcher?: Watcher): Analysis {
  const program = new Program(
    project,
    routers.packages.flatMap(({ calls }) => calls ?? []),
  );
  const { adapters } = routers;
  const graph = new GraphBuilder(program, routers);
  const entries = routers.entriesOf(graph);
  graph.finish();

  const routeCoverage = new RouteCoverage();
  let rootCoverage: RootCoverage | undefined;
  const observeRoot: Observer = (...seen) => rootCoverage?.observe(...seen);
  const partCoverage = new PartCoverage(graph);
  const prunable = new PrunableParts(
    (node) => Boolean(watcher?.needs(node, graph)) || partCoverage.needs(node),
  );
  const walk = new Walk(
    [routeCoverage.observe, partCoverage.observe, observeRoot, ...(watcher ? [watcher.observe] : [])],
    (node, { catcher, visit, inPage, inFallback }) => {
      const mayHoldPage = !inPage && !inFallback && visit?.route.page !== undefined;
      const mayBeExposed = !catcher && !inFallback && rootCoverage?.hasSeenEnough === false;
      return !mayHoldPage && !mayBeExposed && prunable.isPrunable(node);
    },
  );
  const roots = entries.map((entry) => {
    rootCoverage = new RootCoverage(entry);
    walk.from(entry.content, TOP);
    return rootCoverage.target();
  });
  rootCoverage = undefined;
  const unreached = adapters.flatMap((adapter) => adapter.unreached?.(graph) ?? []);
  graph.finish();
  for (const node of unreached) walk.from(node, { ...TOP, unreached: true });

  for (const node of partCoverage.unreached())
    walk.from(node, { ...TOP, unreached: true, besideInRoute: true });
  walk.end();
  walk.sortRoutes();
  const routes = routeCoverage.targets(walk);
  const notes = [
    ...(entries.length === 0
      ? [
          'No app entry was found, so this is taken as a component library: what stands above its components is unknown.',
        ]
      : []),
    ...(entries.length > 0 && routes.every(({ visit }) => visit!.route.unknown)
      ? [
          `Routes were not analysed: none were found that boundary can read. Name the page files under "pages" in ${CONFIG_FILE}.`,
        ]
      : []),
  ];
  program.checkComponents();
  const ignores = new Ignores(program);
  const targets = [...roots, ...routes, ...partCoverage.targets()].map((target) => ({
    ...target,
    ignored: target.covered ? undefined : ignores.claim(placesOf(target))?.reason,
  }));
  return {
    project,
    graph,
    targets,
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
