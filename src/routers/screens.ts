/** Brings the error screen that the app has further up to a nearer route, with its reports, cases, look and language. */
import { hooksOf } from '../analysis/crash/hooks.ts';
import type { Entry, Site, Spread } from '../analysis/facts/facts.ts';
import { drawsDocument, drawsLayoutOf, elementsOf } from '../analysis/behaviour.ts';
import type { RemedyContext } from '../analysis/remedy.ts';
import { innermostOf, isLocal } from '../analysis/render/components.ts';
import { componentsIn, type Boundary, type Component } from '../analysis/render/nodes.ts';
import { force } from '../analysis/values/evaluate.ts';
import { exportOf } from '../analysis/values/modules.ts';
import type { CopiedCode } from '../edits/edit.ts';
import type { ImportRequest } from '../edits/imports.ts';

/** This takes in the screen and the components that it renders itself. */
const SCREEN_DEPTH = 2;

/** Returns the app's own error screen, where a new one would take errors from it. */
export function ownScreenAbove({ catcher, isKit }: RemedyContext): Boundary | undefined {
  const value = catcher?.boundary.screen?.value;
  const inner = value && innermostOf(value.kind === 'element' ? force(value.type) : value);
  return !inner || (isLocal(inner) && isKit(inner.fact.at.file)) ? undefined : catcher?.boundary;
}

/** Returns that screen as the route at `at` can write it, if it can. */
export function ownScreenAt(
  at: Site,
  context: RemedyContext,
): { value: { copy: CopiedCode }; asElement: boolean } | undefined {
  const screen = ownScreenAbove(context);
  if (!screen || context.avoidsOwnScreen || screen.listener || drawsDocument(screen)) return undefined;
  if (drawsLayoutOf(screen, context.catcher?.visit) || dependsOnItsRoute(screen, context)) return undefined;
  const asElement = screen.screen!.key === 'errorElement';
  const { value } = screen.screen!;
  // A lazy route's screen is an export of its module, and is written nowhere in the table.
  const copy = context.copy(screen.at, at) ?? (isLocal(value) ? context.copy(value.fact.at, at) : undefined);
  return copy && { value: { copy }, asElement };
}

/** A relative link and the route's own data would mean something else at another route. */
function dependsOnItsRoute(screen: Boundary, { graph }: RemedyContext): boolean {
  const isRelative = (entry: Entry | Spread): boolean =>
    entry.kind === 'entry' &&
    entry.key === 'to' &&
    entry.value.kind === 'literal' &&
    !/^(?:\/|#|\w+:)/.test(String(entry.value.value));
  const readsData = (component: Component): boolean =>
    component.kind === 'function' &&
    hooksOf(component).some(
      (hook) => graph.isFromRouter(hook) && /^use(?:Loader|Action)Data$/.test(hook.name),
    );
  return (
    elementsOf(screen, graph.program).some(({ props }) => props.entries.some(isRelative)) ||
    componentsIn(screen.fallback, SCREEN_DEPTH).some(readsData)
  );
}

/** Returns the import of a screen that a route module exports. */
export function exportOfScreen(
  { at, screen }: Boundary,
  file: string,
  context: RemedyContext,
): ImportRequest {
  const { value, key } = screen!;
  // From a file of its own it comes without the route's loader and other server code.
  const home = isLocal(value) && !value.frame.fn ? value.frame.module : undefined;
  const name = home && [...home.facts.exports.keys()].find((exported) => exportOf(home, exported) === value);
  const from = context.specifier(home && name ? home.facts.file : at.file, file);
  return { from, name: name ?? key, as: 'AppErrorBoundary' };
}
