/** Routes that mount the same components keep their state between them only while all are wrapped alike. */
import type { Analysis } from '../../analysis/analyse.ts';
import type { RouteVisit } from '../../analysis/coverage/render-context.ts';
import { allVisits } from '../../analysis/coverage/routes.ts';
import { allOf } from '../../analysis/protections.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import type { Route } from '../../analysis/render/nodes.ts';
import { lookUp } from '../../analysis/values/objects.ts';

export function protectWithTwins(visit: RouteVisit, analysis: Analysis, context: RemedyContext): Remedy {
  const first = visit.route.protect(context);
  if ('reason' in first || first.depth === undefined || !visit.route.mounts?.toPage.length) return first;
  // A route's error screen is what remounts a page on the way to or from a route that has none.
  const guarded =
    first.edits[0]?.edit.kind === 'property' &&
    visit.parent?.children.find(({ route }) => route.handler && isSamePage(route, visit.route));
  if (guarded)
    return {
      reason: `${guarded.path} shows the same page, whose state would carry over once both have an error screen; give that route's element a key`,
    };

  const family = allVisits(analysis.routes).filter((other) => sharesMount(other, visit));
  const twins = family.filter(({ route }) => route !== visit.route);
  const targets = new Map(analysis.targets.map((target) => [target.visit, target]));
  const protect = (twin: RouteVisit, maxDepth?: number): Remedy =>
    twin.route.protect({ ...context, catcher: targets.get(twin)?.catcher ?? context.catcher, maxDepth });

  // An element that another route mounts away from its own page cannot be wrapped there, so the boundary moves out.
  const deepestFor = (one: RouteVisit, depth: number): number =>
    depth > 0 &&
    family.some((other) => other.route.mounts?.has(wayOf(one, depth)) && !agreeTo(depth, one, other))
      ? deepestFor(one, depth - 1)
      : depth;
  // A twin that is wrapped further out, at an element that this route mounts too, draws this boundary out with it.
  const depths = twins.flatMap((twin) => {
    const own = targets.get(twin)?.covered === false ? protect(twin) : undefined;
    const depth = own && 'edits' in own && own.depth !== undefined ? deepestFor(twin, own.depth) : undefined;
    return depth !== undefined && agreeTo(depth, twin, visit) ? [depth] : [];
  });
  const remedy = protect(visit, Math.min(deepestFor(visit, first.depth), ...depths));
  if ('reason' in remedy) return remedy;
  const { depth = 0, edits } = remedy;
  const alike = twins
    .filter((twin) => agreeTo(depth, visit, twin))
    .map((twin): Remedy => {
      const own = protect(twin, depth);
      const isIgnored = targets.get(twin)?.ignored !== undefined;
      if (
        !isIgnored &&
        'edits' in own &&
        own.depth === depth &&
        own.edits[0]?.edit.kind === edits[0]?.edit.kind
      )
        return own;
      return {
        reason: `it shares a component with ${twin.path}, which cannot be wrapped the same way, so it would remount between the two`,
      };
    });
  return allOf([remedy, ...alike]);
}

function isSamePage(a: Route, b: Route): boolean {
  const [page, other] = [a, b].map(({ page }) => page?.parts[0]);
  const isKeyed = page && lookUp(page.element.props, 'key').found.some(({ expr }) => expr);
  return page?.component !== undefined && page.component === other?.component && !isKeyed;
}

function wayOf({ route }: RouteVisit, depth: number): string[] {
  return route.mounts?.toPage.slice(0, depth + 1) ?? [];
}

function agreeTo(depth: number, one: RouteVisit, other: RouteVisit): boolean {
  const way = wayOf(one, depth);
  return way.length > depth && way.join() === wayOf(other, depth).join();
}

function sharesMount(a: RouteVisit | undefined, b: RouteVisit | undefined): boolean {
  if (!a || !b || a === b) return a === b;
  if (a.route.mounts?.under !== b.route.mounts?.under) return false;
  return wayOf(a, 0)[0] === wayOf(b, 0)[0] && sharesMount(a.parent, b.parent);
}
