/** Chooses the error screen for a route, given the one that the app already has further up. */
import { innermostOf, isLocal } from '../analysis/render/components.ts';
import type { Boundary, Component } from '../analysis/render/nodes.ts';
import { reportingOf } from '../analysis/reporting.ts';
import { force } from '../analysis/values/evaluate.ts';
import { exportOf } from '../analysis/values/modules.ts';
import type { ImportRequest } from '../edits/imports.ts';
import type { PropertyValue } from '../edits/edit.ts';
import type { RemedyContext } from '../analysis/remedy.ts';

/** An error screen of the app's own that a new one would take errors from. */
export interface OwnScreen {
  boundary: Boundary;
  component: Component | undefined;
  /** Whether it reports errors or sorts them into cases of its own, so that only it will do at the new place. */
  isIrreplaceable: boolean;
  /** Whether it draws thrown responses, such as a 404, in its own way. */
  drawsResponses: boolean;
}

const OWN_CASES =
  /instanceof\s+(?!Error\b|Response\b)|\.code\b|\bparse\w*Error\(|\bis(?!RouteErrorResponse|NotFound|Error\b|Dev|Prod)[A-Z]\w*\(/;

export function ownScreenAbove({ catcher, graph, isKit }: RemedyContext): OwnScreen | undefined {
  const boundary = catcher?.boundary;
  if (!boundary?.screen) return undefined;
  const { value } = boundary.screen;
  const inner = innermostOf(value.kind === 'element' ? force(value.type) : value);
  const component = isLocal(inner) ? inner : undefined;
  if (component && isKit(component.fact.at.file)) return undefined;

  const text = component ? graph.program.textAt(component.fact.at) : '';
  const { services, others } = reportingOf(boundary);
  const isIrreplaceable =
    inner.kind === 'unknown' ||
    OWN_CASES.test(text) ||
    (component !== undefined && services.size + others.size > 0);
  // A screen that never looks at the error may hand it to one that does.
  const drawsResponses =
    /isRouteErrorResponse|\bstatus|404/.test(text) || (component !== undefined && /<[A-Z]/.test(text));
  return { boundary, component, isIrreplaceable, drawsResponses };
}

/** How a route in `file` names the app's own screen: by a name that the file has, or by an import. */
export function reuse(
  { boundary, component }: OwnScreen,
  file: string,
  context: RemedyContext,
): { value: PropertyValue; asElement: boolean } | { reason: string } {
  const { program } = context.graph;
  const { at, screen } = boundary;
  const asElement = screen!.value.kind === 'element';
  const name = (asElement ? /^<([\w$.]+)\s*\/>$/ : /^([\w$.]+)$/).exec(program.textAt(at))?.[1];
  if (name && at.file === file && program.module(file)!.facts.bindings.has(name.split('.')[0]!))
    return { value: { name }, asElement };

  const home = component?.fact.at.file;
  const module =
    home === undefined || home === file || (asElement && !name) ? undefined : program.module(home);
  const exported =
    module &&
    [...module.facts.exports.keys()].find((key) => innermostOf(exportOf(module, key)!) === component);
  const importsFile = module?.facts.imports.some((from) =>
    Object.values(program.resolve(from, home!)).includes(file),
  );
  if (!exported || importsFile) {
    return {
      reason: `the error screen at ${program.shown(at.file)}:${at.line} handles errors in its own way and cannot be imported here; export it from a file of its own`,
    };
  }
  const as =
    (component!.fact.name ?? 'ErrorBoundary') === 'ErrorBoundary' ? 'AppErrorScreen' : component!.fact.name;
  return { value: { use: { from: context.specifier(home!, file), name: exported, as } }, asElement };
}

/** The same for a screen that a route module exports. */
export function reuseExport({ boundary }: OwnScreen, file: string, context: RemedyContext): ImportRequest {
  return {
    from: context.specifier(boundary.at.file, file),
    name: boundary.screen!.key,
    as: 'AppErrorBoundary',
  };
}
