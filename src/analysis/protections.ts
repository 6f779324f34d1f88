/** The edits that protect a route, shared by the adapters. */
import type { Expr, Site } from './facts/facts.ts';
import type { Branch } from './render/pages.ts';
import { lookUp } from './values/objects.ts';
import type { Value } from './values/values.ts';
import { CONFIG_FILE } from '../project/config.ts';
import type { ImportRequest } from '../edits/imports.ts';
import { isSourceFile } from '../source/file-kinds.ts';
import type { Edit, PropertyValue } from '../edits/edit.ts';
import type { KitPart, Remedy, RemedyContext } from './remedy.ts';

export function allOf(remedies: Remedy[]): Remedy {
  const possible = remedies.filter((remedy) => 'edits' in remedy);
  const refusal = remedies.find((remedy) => 'reason' in remedy);
  return (
    refusal ?? {
      edits: possible.flatMap(({ edits }) => edits),
      files: possible.flatMap(({ files }) => files ?? []),
      remounts: possible.some(({ remounts }) => remounts),
    }
  );
}

export function allowsJsx(file: string, { graph }: RemedyContext): boolean {
  return /x$/.test(file) || (graph.program.module(file)?.facts.elements.length ?? 0) > 0;
}

export function wrapAt(
  { file, start, end }: Site,
  part: KitPart,
  context: RemedyContext,
  props?: Record<string, string>,
): Remedy {
  if (!allowsJsx(file, context)) return { reason: `${context.graph.program.shown(file)} cannot hold JSX` };
  return { edits: [{ file, edit: { kind: 'wrap', start, end, component: context.use(part, file), props } }] };
}

/** For `component={Page}`. */
export function enhanceAt({ file, start, end }: Site, context: RemedyContext): Remedy {
  const { components } = context.graph.program.project.config;
  if (components?.route && !components.withRoute) {
    return {
      reason: `it takes a component, not an element; name a higher-order form of your boundary as components.withRoute in ${CONFIG_FILE}`,
    };
  }
  return {
    edits: [
      { file, edit: { kind: 'enhance', start, end, enhancer: context.use('withRouteBoundary', file) } },
    ],
    remounts: true,
  };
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
    remounts: true,
  };
}

/** Wraps each page as closely as is safe, so that the guards and layouts around it outlive a crash. */
export function wrapPages(branches: Branch[], context: RemedyContext): Remedy {
  if (branches.length === 0) return { reason: 'its element is not written as JSX' };
  return allOf(
    branches.map(({ around, elements }) => {
      const parent = around.at(-1);
      const isSafe = elements.every(({ at }) => !context.graph.hazardAt(at));
      const closest =
        elements.length === 1 ? elements[0]!.at : parent && lookUp(parent.props, 'children').found[0]?.at;
      if (closest && isSafe)
        return withRemounts(wrapAt(closest, 'RouteBoundary', context), parent === undefined);

      const outer = around.findLast(({ at }) => !context.graph.hazardAt(at));
      if (!outer) return { reason: context.graph.hazardAt(elements[0]!.at) ?? 'its element is a list' };
      // Anything but the outermost element is shared with other routes in ways that cannot be seen from here.
      return withRemounts(wrapAt(outer.at, 'RouteBoundary', context), true);
    }),
  );
}

function withRemounts(remedy: Remedy, remounts: boolean): Remedy {
  return 'edits' in remedy ? { ...remedy, remounts } : remedy;
}
