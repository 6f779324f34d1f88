/** Finds the one edit that covers a page together with the other pages of its layout. */
import type { Analysis } from '../../analysis/analyse.ts';
import { cached, indexBy } from '../../analysis/cached.ts';
import type { RouteVisit } from '../../analysis/coverage/render-context.ts';
import { allVisits } from '../../analysis/coverage/routes.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import type { Route } from '../../analysis/render/nodes.ts';
import { idOf } from '../../analysis/values/props.ts';

export class OnePlaces {
  private readonly chosen: Set<Target>;
  private readonly targetsAt: Map<RouteVisit | undefined, Target[]>;
  /** One layout component can serve several routes, so they are listed by its outlets too. */
  private readonly visitsOf: Map<object, RouteVisit[]>;
  private readonly children = new Map<Route, Set<Route>>();
  private readonly samples = new Map<string, Target | undefined>();
  private readonly remedies = new Map<string, Remedy | undefined>();

  /** `chosen` holds the targets that may be changed. The edit reaches every page below its layout, so each must be one. */
  constructor(chosen: Set<Target>, { targets, routes }: Analysis) {
    this.chosen = chosen;
    this.targetsAt = indexBy(targets, ({ visit }) => [visit]);
    this.visitsOf = indexBy(allVisits(routes), marksOf);
  }

  remedyFor(target: Target, context: RemedyContext): Remedy | undefined {
    const layout = this.layoutOf(target.visit);
    if (!layout) return undefined;
    const sample = cached(this.samples, marksOf(layout).map(idOf).join(), () => this.sampleBelow(layout));
    if (!sample || !isAlike(sample, target)) return undefined;
    const remedy = cached(this.remedies, idOf(layout) + idOf(context), () =>
      layout.route.protectPages?.(context, layout),
    );
    return remedy && 'edits' in remedy ? remedy : undefined;
  }

  /** Returns one of the pages that the layout's edit would reach, if there are several and it stands for them all. */
  private sampleBelow(layout: RouteVisit): Target | undefined {
    const served = marksOf(layout).flatMap((mark) => this.visitsOf.get(mark) ?? []);
    const below = new Set(served.flatMap(({ children }) => allVisits(children)));
    const reached = [...below]
      .flatMap((visit) => this.targetsAt.get(visit) ?? [])
      .filter(({ catcher, covered }) => !(covered && catcher?.visit && below.has(catcher.visit)));
    const [first, second] = reached;
    return first && second && reached.every((other) => this.chosen.has(other) && isAlike(first, other))
      ? first
      : undefined;
  }

  /** Returns the nearest layout with a place for its pages. Only the router's own default can lie above another layout. */
  private layoutOf(visit: RouteVisit | undefined): RouteVisit | undefined {
    const parent = visit?.parent;
    if (!visit || !parent) return undefined;
    const { route } = parent;
    if (!cached(this.children, route, () => new Set(route.children)).has(visit.route)) return undefined;
    return route.protectPages && (route.layout !== undefined || !parent.parent)
      ? parent
      : this.layoutOf(parent);
  }
}

/** Visits that have one of these in common are served by the same layout. */
function marksOf({ route, outlets }: RouteVisit): object[] {
  return [route, ...[...outlets].flatMap((at) => at ?? [])];
}

function isAlike(one: Target, other: Target): boolean {
  return one.catcher?.at === other.catcher?.at && one.leak === other.leak;
}
