import { outermostFunction, type CallExpr, type ElementExpr } from '../facts/facts.ts';
import type { GraphBuilder } from '../render/builder.ts';
import type { RenderNode } from '../render/nodes.ts';
import { evaluate, framesInside } from '../values/evaluate.ts';
import type { Module } from '../values/program.ts';
import type { TextTest } from '../values/text-search.ts';
import { union, type Value } from '../values/values.ts';
import { mayBeInUse } from './importers.ts';

/** What to look for in the files that the graph did not reach, so that a gap in the graph cannot hide a target. */
export interface Search {
  /** Only files whose text matches each of these are parsed. */
  mentions: TextTest | TextTest[];
  /** Given what an element's tag or a call's callee is. */
  isWanted(used: Value): boolean;
  /** Whether only elements can be wanted, which spares the files without JSX. */
  onlyElements?: boolean;
  /** Whether to leave out the files that nothing imports. */
  onlyFilesInUse?: boolean;
}

const TEST_TOOL = /^(?:@testing-library\/|@storybook\/|@jest\/|vitest$|enzyme$|react-test-renderer)/;

/** Renders, as if it were an entry, each component or expression that holds something wanted and still unreached. */
export function renderUnreached(
  graph: GraphBuilder,
  { mentions, isWanted, onlyFilesInUse, onlyElements }: Search,
): RenderNode[] {
  const nodes: RenderNode[] = [];
  const { program } = graph;
  const missed = new Map<Module, (ElementExpr | CallExpr)[]>();
  for (const module of program.modulesMatching(mentions, onlyElements ? program.filesWithJsx() : undefined)) {
    const { file, elements, calls, imports } = module.facts;
    if (imports.some((from) => TEST_TOOL.test(from))) continue;
    const facts = [
      ...elements,
      ...(onlyElements ? [] : calls.filter(({ callee }) => callee.kind === 'name')),
    ].filter((fact) => {
      const frame = graph.reached.has(fact.at) ? undefined : framesInside(fact.owner, module.frame)[0];
      if (!frame || !isWanted(evaluate(fact.kind === 'element' ? fact.type : fact.callee, frame)))
        return false;
      const reason = isUnused(fact, module)
        ? 'nothing uses the function that it is in'
        : onlyFilesInUse && !mayBeInUse(file, program)
          ? 'nothing imports its file'
          : undefined;
      if (reason) graph.census.exclude(fact.kind === 'element' ? fact.name : 'routes', fact.at, reason);
      return !reason;
    });
    if (facts.length > 0)
      missed.set(
        module,
        facts.sort((a, b) => a.at.start - b.at.start),
      );
  }
  for (const module of importersFirst([...missed.keys()])) {
    for (const fact of missed.get(module)!) {
      if (graph.reached.has(fact.at)) continue;
      // The component around it may hold a boundary; failing that, the markup around it may.
      const component = componentAround(fact, module);
      // The stand-in gets a site of its own, or rendering it would count as reaching what is wanted.
      if (component) nodes.push(graph.render(graph.elementOf(component, { ...fact.at })));
      for (const expression of [outermostAround(fact, module.facts.elements), fact]) {
        graph.finish();
        if (graph.reached.has(fact.at)) break;
        nodes.push(
          graph.render(
            union(framesInside(expression.owner, module.frame).map((frame) => evaluate(expression, frame))),
          ),
        );
      }
    }
  }
  graph.finish();
  return nodes;
}

/** A file that others import may be reached through them, with more known about what stands above it. */
function importersFirst(modules: Module[]): Module[] {
  const imported = new Set(
    modules
      .flatMap(({ facts, program }) =>
        facts.imports
          .filter((from) => !/^[a-z]/.test(from) || from.includes('/'))
          .map((from) => program.resolve(from, facts.file)),
      )
      .flatMap((found) => (found.kind === 'source' ? [found.file] : [])),
  );
  return modules.toSorted((a, b) => Number(imported.has(a.facts.file)) - Number(imported.has(b.facts.file)));
}

/** An export counts as a use of its name, so this holds only for a function that nothing can reach. */
function isUnused({ owner }: ElementExpr | CallExpr, { facts }: Module): boolean {
  const top = outermostFunction(owner);
  const binding = top?.name === undefined ? undefined : facts.bindings.get(top.name);
  return binding?.uses === 0 && binding.values[0]?.value === top;
}

function componentAround({ owner }: ElementExpr | CallExpr, { facts, frame }: Module): Value | undefined {
  const top = outermostFunction(owner);
  if (!top || !/^[A-Z]/.test(top.name ?? 'Default')) return undefined;
  return evaluate(facts.classes.find(({ instance }) => instance === top) ?? top, frame);
}

function outermostAround(fact: ElementExpr | CallExpr, elements: ElementExpr[]): ElementExpr | CallExpr {
  return elements.findLast(({ at }) => at.start <= fact.at.start && fact.at.end <= at.end) ?? fact;
}
