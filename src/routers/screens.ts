/** Chooses the error screen for a route, given the one that the app already has further up. */
import { contains } from '../analysis/facts/facts.ts';
import { innermostOf, isLocal } from '../analysis/render/components.ts';
import { componentsIn, type Boundary, type Component } from '../analysis/render/nodes.ts';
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

/** This takes in the screen and the components that it renders itself. */
const SCREEN_DEPTH = 2;

export function ownScreenAbove({ catcher, isKit }: RemedyContext): OwnScreen | undefined {
  const boundary = catcher?.boundary;
  if (!boundary?.screen) return undefined;
  const { value } = boundary.screen;
  const inner = innermostOf(value.kind === 'element' ? force(value.type) : value);
  const component = isLocal(inner) ? inner : undefined;
  if (component && isKit(component.fact.at.file)) return undefined;

  const { services, others, cases, readsResponses } = boundary.handling.uses;
  const isIrreplaceable = cases.length > 0 || (component !== undefined && services.size + others.size > 0);
  // A screen that never looks at the error may still be the app's page for a 404.
  const drawsResponses =
    readsResponses || (component !== undefined && componentsIn(boundary.fallback, SCREEN_DEPTH).length > 1);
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
  const written = screen!.value.kind === 'element' ? screen!.value : undefined;
  const isBare = written?.fact?.props.entries.length === 0 && contains(at, written.at);
  const name = written ? (isBare ? written.name : undefined) : /^[\w$.]+$/.exec(program.textAt(at))?.[0];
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
