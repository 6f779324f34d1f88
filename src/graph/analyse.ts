import type { SkippedFile } from '../errors.ts';
import { CONFIG_FILE } from '../project/config.ts';
import type { Project } from '../project/project.ts';
import { adaptersFor, entriesOf } from '../routers/index.ts';
import { TOP, type Catcher, type Position, type RouteVisit } from './coverage/position.ts';
import { Inertness } from './coverage/inert.ts';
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
  /** The position just outside each catcher. */
  outside: Map<Catcher, Position>;
  positionsOf(visit: RouteVisit): Position[];
  judge(position: Position): Verdict;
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

export function analyse(project: Project, watcher?: Watcher): Analysis {
  const program = new Program(project);
  const adapters = adaptersFor(project);
  const graph = new GraphBuilder(program, adapters);
  const entries = entriesOf(graph, adapters);
  graph.finish();

  const routeCoverage = new RouteCoverage();
  let rootCoverage: RootCoverage | undefined;
  const observeRoot: Observer = (...seen) => rootCoverage?.observe(...seen);
  const partCoverage = new PartCoverage(graph);
  const inertness = new Inertness((node) => Boolean(watcher?.needs(node, graph)) || partCoverage.needs(node));
  const walk = new Walk(
    [routeCoverage.observe, partCoverage.observe, observeRoot, ...(watcher ? [watcher.observe] : [])],
    (node, { catcher, visit, inPage, aside }) => {
      const mayHoldPage = !inPage && !aside && visit?.route.page !== undefined;
      const mayBeExposed = !catcher && !aside && rootCoverage?.hasSeenEnough === false;
      return !mayHoldPage && !mayBeExposed && inertness.isInert(node);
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
    positionsOf: (visit) => routeCoverage.positionsOf(visit, walk),
    judge: (position) => partCoverage.judge(position),
    notes,
    unreadable: program.unreadable(),
  };
}
