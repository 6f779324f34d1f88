import type { Expr, FileFacts, Site } from '../facts/facts.ts';
import type { GraphBuilder } from '../render/builder.ts';
import { Flow, type Subject } from './flow.ts';

/** Returns undefined where nothing is written at the site, as for an element that a router makes. */
export function flowFrom(site: Site, subject: Subject, graph: GraphBuilder): Flow | undefined {
  const module = graph.program.module(site.file);
  const expr = module && writtenAt(site, module.facts);
  return expr && new Flow(graph, subject, expr, module);
}

function writtenAt(site: Site, { elements, objects, calls }: FileFacts): Expr | undefined {
  const entries = [...elements.map(({ props }) => props), ...objects].flatMap((object) => object.entries);
  return (
    [...elements, ...calls].find(({ at }) => at === site) ??
    entries.find((entry) => entry.kind === 'entry' && entry.at === site)?.value
  );
}
