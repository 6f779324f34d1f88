import type { Expr, FileFacts, Site } from '../facts/facts.ts';
import type { GraphBuilder } from '../render/builder.ts';
import { Flow, type Subject } from './flow.ts';

export type FlowResult = Pick<Flow, 'hazard' | 'isListed'>;
export type KnownFlows = Map<Site, Partial<Record<Subject, FlowResult>>>;

/** Returns undefined where nothing is written at the site, as for an element that a router makes. */
export function flowFrom(site: Site, subject: Subject, graph: GraphBuilder): FlowResult | undefined {
  const known = graph.flows?.get(site)?.[subject];
  if (known) return known;
  const module = graph.program.module(site.file);
  const expr = module && writtenAt(site, module.facts);
  if (!expr) return undefined;
  const { hazard, isListed } = new Flow(graph, subject, expr, module);
  graph.flows?.set(site, { ...graph.flows.get(site), [subject]: { hazard, isListed } });
  return { hazard, isListed };
}

function writtenAt(site: Site, { elements, objects, calls }: FileFacts): Expr | undefined {
  const entries = [...elements.map(({ props }) => props), ...objects].flatMap((object) => object.entries);
  return (
    [...elements, ...calls].find(({ at }) => at === site) ??
    entries.find((entry) => entry.kind === 'entry' && entry.at === site)?.value
  );
}
