/** Where a framework has one place for the boundary of all its pages, an edit there reaches pages that need none too. */
import type { Analysis } from '../../analysis/analyse.ts';
import { indexBy } from '../../analysis/cached.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import type { Site } from '../../analysis/facts/facts.ts';
import { layoutBoundariesOf } from '../../analysis/render/nodes.ts';

export interface PageGroup {
  uncovered: Target[];
  /** Whether the one boundary would stand inside a layout's, which covers some page today. */
  isPartlyCovered: boolean;
}

/** Returns the groups by their routes' `sharedAt`. */
export function pageGroupsOf({ targets }: Analysis): Map<Site | undefined, PageGroup> {
  const members = indexBy(targets, ({ visit }) => (visit?.route.sharedAt ? [visit.route.sharedAt] : []));
  return new Map(
    [...members].map(([at, pages]) => [
      at,
      {
        uncovered: pages.filter(({ covered }) => !covered),
        isPartlyCovered: pages.some(isCoveredByLayout),
      },
    ]),
  );
}

/** A boundary that the page's own file puts around it would still be the nearer one. */
function isCoveredByLayout({ covered, catcher, visit }: Target): boolean {
  if (!covered || !catcher || !visit) return false;
  return catcher.visit !== visit || layoutBoundariesOf(visit.route).has(catcher.boundary);
}
