import { entryAt, expressionAt } from '../facts/by-site.ts';
import type { Site } from '../facts/facts.ts';
import type { GraphBuilder } from '../render/builder.ts';
import { Flow, type Subject } from './flow.ts';

export type FlowResult = Pick<Flow, 'hazard' | 'isListed'>;
export type KnownFlows = Map<Site, Partial<Record<Subject, FlowResult>>>;

/** Returns undefined where nothing is written at the site, as for an element that a router makes. */
export function flowFrom(site: Site, subject: Subject, graph: GraphBuilder): FlowResult | undefined {
  const known = graph.flows?.get(site)?.[subject];
  if (known) return known;
  const module = graph.program.module(site.file);
  const expr = module && (expressionAt(site, module.facts) ?? entryAt(site, module.facts)?.value);
  if (!expr) return undefined;
  const { hazard, isListed } = new Flow(graph, subject, expr, module);
  graph.flows?.set(site, { ...graph.flows.get(site), [subject]: { hazard, isListed } });
  return { hazard, isListed };
}
