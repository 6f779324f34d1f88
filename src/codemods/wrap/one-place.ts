/** Finds the one edit that covers a page together with the other pages of its layout. */
import type { Analysis } from '../../analysis/analyse.ts';
import type { RouteVisit } from '../../analysis/coverage/render-context.ts';
import { allVisits } from '../../analysis/coverage/routes.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';

/** `chosen` holds the targets that may be changed. The edit reaches every page below its layout, so each must be one. */
export function onePlaceFor(
  target: Target,
  chosen: Set<Target>,
  analysis: Analysis,
  context: RemedyContext,
): Remedy | undefined {
  const layout = layoutOf(target.visit);
  if (!layout) return undefined;
  const outlets = [...layout.outlets].filter(Boolean);
  // One layout component can serve several routes.
  const served = allVisits(analysis.routes).filter(
    (visit) => visit.route === layout.route || outlets.some((at) => visit.outlets.has(at)),
  );
  const below = new Set(served.flatMap(({ children }) => allVisits(children)));
  const reached = analysis.targets.filter(
    ({ visit, catcher, covered }) =>
      visit && below.has(visit) && !(covered && catcher?.visit && below.has(catcher.visit)),
  );
  const isAlike = (other: Target): boolean =>
    chosen.has(other) && other.catcher?.at === target.catcher?.at && other.leak === target.leak;
  const remedy =
    reached.length > 1 && reached.every(isAlike) ? layout.route.protectPages?.(context, layout) : undefined;
  return remedy && 'edits' in remedy ? remedy : undefined;
}

/** Returns the nearest layout with a place for its pages. Only the router's own default can lie above another layout. */
function layoutOf(visit: RouteVisit | undefined): RouteVisit | undefined {
  const parent = visit?.parent;
  if (!visit || !parent?.route.children.includes(visit.route)) return undefined;
  return parent.route.protectPages && (parent.route.layout !== undefined || !parent.parent)
    ? parent
    : layoutOf(parent);
}
