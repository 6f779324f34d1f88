import { cached } from '../../analysis/cached.ts';
import { apiNameOf, type Site } from '../../analysis/facts/facts.ts';
import { propertyEdit } from '../../analysis/protections.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { evaluate, force, framesInside } from '../../analysis/values/evaluate.ts';
import type { Module } from '../../analysis/values/program.ts';
import { isExternal, type FunctionValue, type Value } from '../../analysis/values/values.ts';
import { declared } from '../declarations.ts';

export const INERTIA = /^@inertiajs\/(?:inertia-)?react$/;

/** One call of `createInertiaApp` in the browser's code. */
export interface InertiaApp {
  at: Site;
  module: Module;
  options: Value;
  setup: Value | undefined;
  withApp: Value | undefined;
  /** Set once the graph has met the element that `setup` renders. */
  isRendered?: boolean;
}

const appsByGraph = new WeakMap<GraphBuilder, InertiaApp[]>();

export function appsOf(graph: GraphBuilder): InertiaApp[] {
  return cached(appsByGraph, graph, () =>
    graph.program.modulesMatching(/\bcreateInertiaApp\b/).flatMap(appsIn),
  );
}

function appsIn(module: Module): InertiaApp[] {
  return module.facts.calls.flatMap((call) => {
    const [frame] = apiNameOf(call) === 'createInertiaApp' ? framesInside(call.owner, module.frame) : [];
    const result = frame && evaluate(call, frame);
    const given = result && isExternal(result, INERTIA) ? result.calls[0]?.args : undefined;
    if (!given) return [];
    const options: Value = given[0] ? force(given[0]) : { kind: 'object', parts: [] };
    // The server's entry renders to a string, where no boundary catches.
    if (declared(options, 'render')) return [];
    return [
      {
        at: call.at,
        module,
        options,
        setup: declared(options, 'setup'),
        withApp: declared(options, 'withApp'),
      },
    ];
  });
}

/** Returns `resolve`, and the app's own function where that is inside the kit's wrapper. */
export function resolversOf({ options }: InertiaApp): FunctionValue[] {
  const resolve = declared(options, 'resolve');
  const given = resolve?.kind === 'function' ? [resolve, ...(resolve.frame.args ?? []).map(force)] : [];
  return given.filter((value) => value.kind === 'function');
}

/** One option protects the root and every page of an app that has neither `setup` nor `withApp`. */
export function addWithApp({ options }: InertiaApp, context: RemedyContext): Remedy {
  const at = options.kind === 'object' ? options.at : undefined;
  return at
    ? { edits: [propertyEdit(at, 'withApp', { use: context.use('withBoundaries', at.file) })] }
    : { reason: 'createInertiaApp has no options to add withApp to; give it an empty object' };
}
