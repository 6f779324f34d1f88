import type { SkippedFile } from '../errors.ts';
import type { Project } from '../project/project.ts';
import type { Entry } from '../routers/adapter.ts';
import { adaptersFor } from '../routers/index.ts';
import { renderCallEntries } from '../routers/render-call.ts';
import { TOP, type RouteVisit } from './coverage/position.ts';
import { RootCoverage } from './coverage/root.ts';
import { RouteCoverage } from './coverage/routes.ts';
import type { Target } from './coverage/targets.ts';
import { renderUnreached } from './coverage/unreached.ts';
import { Walk, type Observer } from './coverage/walk.ts';
import { GraphBuilder } from './render/builder.ts';
import { Program } from './values/program.ts';

/** The answer to "if this throws, who catches it and what is lost?" for every target of one app. */
export interface Analysis {
  project: Project;
  graph: GraphBuilder;
  targets: Target[];
  routes: RouteVisit[];
  /** What the analysis could not cover, for the report to say. */
  notes: string[];
  unreadable: SkippedFile[];
}

export function analyse(project: Project): Analysis {
  const program = new Program(project);
  const adapters = adaptersFor(project);
  const graph = new GraphBuilder(program, adapters);
  const frameworkEntries = adapters.flatMap((adapter) => adapter.entries?.(graph) ?? []);
  const entries: Entry[] = frameworkEntries.length > 0 ? frameworkEntries : renderCallEntries(graph);
  graph.finish();

  const routeCoverage = new RouteCoverage();
  let rootCoverage: RootCoverage | undefined;
  const observeRoot: Observer = (node, position) => rootCoverage?.observe(node, position);
  const walk = new Walk([routeCoverage.observe, observeRoot]);
  const roots = entries.map((entry) => {
    rootCoverage = new RootCoverage(entry);
    walk.from(entry.content, TOP);
    return rootCoverage.target();
  });
  rootCoverage = undefined;
  for (const { unreached } of adapters) {
    for (const node of unreached ? renderUnreached(graph, unreached) : [])
      walk.from(node, { ...TOP, unreached: true });
  }

  const routes = routeCoverage.targets(walk);
  const notes = [
    ...(entries.length === 0 ? ['No app entry was found, so the root was not analysed.'] : []),
    ...(routes.length === 0 ? ['No routes were found, so routes were not analysed.'] : []),
  ];
  const unreadable = [...program.failures].map(([file, reason]) => ({ file: program.shown(file), reason }));
  return {
    project,
    graph,
    targets: [...roots, ...routes],
    routes: walk.routes,
    notes,
    unreadable: unreadable.sort((a, b) => (a.file < b.file ? -1 : 1)),
  };
}
