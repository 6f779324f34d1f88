/** The edits that protect a route, shared by the adapters. */
import type { Expr, Site } from './facts/facts.ts';
import { keyInSpread } from './flow/keys.ts';
import { flowFrom } from './flow/start.ts';
import type { Branch } from './render/pages.ts';
import { lookUp } from './values/objects.ts';
import type { Value } from './values/values.ts';
import { CONFIG_FILE } from '../project/config.ts';
import type { ImportRequest } from '../edits/imports.ts';
import { isSourceFile } from '../source/file-kinds.ts';
import type { Edit, PropertyValue } from '../edits/edit.ts';
import type { KitPart, Remedy, RemedyContext } from './remedy.ts';

export const PLAIN_ONLY = 'plainErrorsOnly';

export const UPDATE_KIT = '"boundary init" updates the kit';

export function allOf(remedies: Remedy[]): Remedy {
  const possible = remedies.filter((remedy) => 'edits' in remedy);
  const refusal = remedies.find((remedy) => 'reason' in remedy);
  return (
    refusal ?? {
      edits: possible.flatMap(({ edits }) => edits),
      files: possible.flatMap(({ files }) => files ?? []),
      depth: possible.flatMap(({ depth }) => depth ?? []).sort((a, b) => a - b)[0],
    }
  );
}

export function allowsJsx(file: string, { graph }: RemedyContext): boolean {
  return /x$/.test(file) || (graph.program.module(file)?.facts.elements.length ?? 0) > 0;
}

export function wrapAt(
  site: Site,
  part: KitPart,
  context: RemedyContext,
  given?: Record<string, string>,
): Remedy {
  const { file, start, end } = site;
  if (!allowsJsx(file, context)) return { reason: `${context.graph.program.shown(file)} cannot hold JSX` };
  const key = keyInSpread(site, context.graph);
  if ('reason' in key) return key;
  const tag = context.ownTag?.(site);
  if (tag) {
    // What a Server Component passes as a child cannot be cloned.
    const outer = context.graph.runsOnServer(file) ? undefined : context.use('ClearOnNavigation', file);
    return { edits: [{ file, edit: { kind: 'wrap in copy', start, end, tag, outer, ...key } }] };
  }
  const named = context.routeName === undefined ? given : { name: context.routeName };
  const props = context.plainErrorsOnly ? { ...named, [PLAIN_ONLY]: true as const } : named;
  return {
    edits: [{ file, edit: { kind: 'wrap', start, end, component: context.use(part, file), props, ...key } }],
  };
}

/** Refuses where the config names the team's own boundary, and no form of it that takes a component. */
export function lacksEnhancer({ graph }: RemedyContext): Remedy | undefined {
  const { components } = graph.program.project.config;
  return components?.route && !components.withRoute
    ? {
        reason: `it takes a component, not an element; name a higher-order form of your boundary as components.withRoute in ${CONFIG_FILE}`,
      }
    : undefined;
}

/** For `component={Page}`. */
export function enhanceAt(site: Site, context: RemedyContext): Remedy {
  const { file, start, end } = site;
  const refusal = lacksEnhancer(context);
  if (refusal) return refusal;
  const hazard = flowFrom(site, 'component', context.graph)?.hazard;
  if (hazard)
    return { reason: `${hazard}, and would get a stand-in; put RouteBoundary where it is rendered` };
  const tag = allowsJsx(file, context) ? context.ownTag?.(site) : undefined;
  const read = !tag && context.dropsStatics && flowFrom(site, 'bare component', context.graph)?.hazard;
  if (read) return { reason: `${read}, and withRouteBoundary drops a page's statics; ${UPDATE_KIT}` };

  const enhancer = context.use(tag ? 'withOwnBoundary' : 'withRouteBoundary', file);
  const second = tag ? { tag } : context.plainErrorsOnly ? { flag: PLAIN_ONLY } : undefined;
  return { edits: [{ file, edit: { kind: 'enhance', start, end, enhancer, second } }], depth: 0 };
}

/** Sets `key` on a route or navigator that is written as an object or a tag. */
export function propertyEdit(
  { file, start, end }: Site,
  key: string,
  value: PropertyValue,
  asElement = false,
): { file: string; edit: Edit } {
  return { file, edit: { kind: 'property', start, end, key, value, asElement } };
}

/** For a component that a framework renders at the top: the boundary goes around all that it returns. */
export function wrapReturns(component: Value, context: RemedyContext): Remedy {
  const render =
    component.kind === 'class'
      ? component.fact.members.find(({ key }) => key === 'render')?.value
      : 'fact' in component
        ? component.fact
        : undefined;
  if (render?.kind !== 'function') return { reason: 'its top component could not be found' };
  const outputs = (expr: Expr): Expr[] =>
    expr.kind === 'choice'
      ? [...outputs(expr.yes), ...outputs(expr.no)]
      : expr.kind === 'literal'
        ? []
        : [expr];
  return allOf(
    render.returns
      .flatMap(({ value }) => outputs(value))
      .map((expr) =>
        expr.kind === 'element' || expr.kind === 'call'
          ? wrapAt(expr.at, 'AppBoundary', context)
          : { reason: 'what its top component returns is not written as JSX' },
      ),
  );
}

/** Adds `export { ... as ErrorBoundary }` to a route module. */
export function exportScreen(file: string, screen: ImportRequest, enhancer?: ImportRequest): Remedy {
  if (!isSourceFile(file)) return { reason: 'it is not a JavaScript or TypeScript module' };
  return {
    edits: [
      { file, edit: { kind: 'export', start: 0, end: 0, name: 'ErrorBoundary', value: screen, enhancer } },
    ],
    depth: 0,
  };
}

/** Wraps each page as closely as is safe, so that the guards and layouts around it outlive a crash. */
export function wrapPages(branches: Branch[], context: RemedyContext): Remedy {
  if (branches.length === 0) return { reason: 'its element is not written as JSX' };
  return allOf(
    branches.map(({ around, elements }) => {
      const { graph, maxDepth = around.length } = context;
      const parent = around.at(-1);
      const run = elements.length > 1 && parent ? lookUp(parent.props, 'children').found[0]?.at : undefined;
      const closest = elements.length === 1 ? elements[0]!.at : run;
      const hazard =
        elements.map(({ at }) => graph.hazardAt(at)).find(Boolean) ??
        (run && flowFrom(run, 'run', graph)?.hazard);
      if (closest && !hazard && maxDepth >= around.length)
        return atDepth(wrapAt(closest, 'RouteBoundary', context), around.length);

      const depth = around.findLastIndex(({ at }, index) => index <= maxDepth && !graph.hazardAt(at));
      const outer = around[depth];
      return outer
        ? atDepth(wrapAt(outer.at, 'RouteBoundary', context), depth)
        : { reason: hazard ?? 'its element is a list' };
    }),
  );
}

function atDepth(remedy: Remedy, depth: number): Remedy {
  return 'edits' in remedy ? { ...remedy, depth } : remedy;
}
