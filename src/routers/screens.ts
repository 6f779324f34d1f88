/** Brings the error screen that the app has further up to a nearer route, with its reports, cases, look and language. */
import type { Site } from '../analysis/facts/facts.ts';
import { drawsDocument } from '../analysis/behaviour.ts';
import type { RemedyContext } from '../analysis/remedy.ts';
import { innermostOf, isLocal } from '../analysis/render/components.ts';
import type { Boundary } from '../analysis/render/nodes.ts';
import { force } from '../analysis/values/evaluate.ts';
import type { PropertyValue } from '../edits/edit.ts';
import type { ImportRequest } from '../edits/imports.ts';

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
): { value: PropertyValue; asElement: boolean } | undefined {
  const screen = ownScreenAbove(context);
  if (!screen || context.avoidsOwnScreen || screen.listener || drawsDocument(screen)) return undefined;
  const asElement = screen.screen!.key === 'errorElement';
  const { value } = screen.screen!;
  // A lazy route's screen is an export of its module, and is written nowhere in the table.
  const copy = context.copy(screen.at, at) ?? (isLocal(value) ? context.copy(value.fact.at, at) : undefined);
  return copy && { value: { copy }, asElement };
}

/** The same for a screen that a route module exports. */
export function exportOfScreen(
  { at, screen }: Boundary,
  file: string,
  context: RemedyContext,
): ImportRequest {
  return { from: context.specifier(at.file, file), name: screen!.key, as: 'AppErrorBoundary' };
}
