/** Where a framework has one place for the boundary of all its pages, an edit there reaches pages that need none too. */
import type { Analysis } from '../../analysis/analyse.ts';
import { cached, indexBy } from '../../analysis/cached.ts';
import { withOthers, type Target } from '../../analysis/coverage/targets.ts';
import type { Site } from '../../analysis/facts/facts.ts';
import { layoutBoundariesOf } from '../../analysis/render/nodes.ts';
import { idOf } from '../../analysis/values/props.ts';
import type { Above, Aboves } from './takings.ts';

export class PageGroups {
  private readonly aboves: Aboves;
  private readonly pagesAt: Map<Site, Target[]>;
  private readonly known = new Map<string, Above | undefined>();

  constructor({ targets }: Analysis, aboves: Aboves) {
    this.aboves = aboves;
    this.pagesAt = indexBy(targets.flatMap(withOthers), ({ visit }) =>
      visit?.route.sharedAt ? [visit.route.sharedAt] : [],
    );
  }

  /**
   * Returns who gets the errors of all that the shared edits for these pages would reach. It is undefined where one of
   * them would stand inside a layout's boundary that covers a page today.
   */
  aboveAll(pages: Target[]): Above | undefined {
    const places = [...new Set(pages.map(({ visit }) => visit!.route.sharedAt!))];
    return cached(this.known, places.map(idOf).join(), () => {
      const reached = places.flatMap((at) => this.pagesAt.get(at) ?? []);
      return reached.some(isCoveredByLayout)
        ? undefined
        : this.aboves.ofAll(reached.filter(({ covered }) => !covered));
    });
  }
}

/** A boundary that the page's own file puts around it would still be the nearer one. */
function isCoveredByLayout({ covered, catcher, visit }: Target): boolean {
  if (!covered || !catcher || !visit) return false;
  return catcher.visit !== visit || layoutBoundariesOf(visit.route).has(catcher.boundary);
}
