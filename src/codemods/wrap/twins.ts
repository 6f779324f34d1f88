/** Routes that mount the same components keep their state between them only while all are wrapped alike. */
import type { Analysis } from '../../analysis/analyse.ts';
import type { RouteVisit } from '../../analysis/coverage/render-context.ts';
import { allVisits } from '../../analysis/coverage/routes.ts';
import { allOf } from '../../analysis/protections.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';

export function protectWithTwins(visit: RouteVisit, analysis: Analysis, context: RemedyContext): Remedy {
  const first = visit.route.protect(context);
  if ('reason' in first || first.depth === undefined || !visit.route.mounts?.length) return first;
  const twins = allVisits(analysis.routes).filter(
    (other) => other.route !== visit.route && sharesMount(other, visit),
  );
  const targetOf = (twin: RouteVisit): Analysis['targets'][number] | undefined =>
    analysis.targets.find((target) => target.visit === twin);
  const protect = (twin: RouteVisit, maxDepth?: number): Remedy =>
    twin.route.protect({ ...context, catcher: targetOf(twin)?.catcher ?? context.catcher, maxDepth });

  // A twin that has to be wrapped further out, at an element that this route mounts too, draws this boundary out with it.
  const depths = twins.flatMap((twin) => {
    const own = targetOf(twin)?.covered === false ? protect(twin) : undefined;
    return own && 'edits' in own && own.depth !== undefined && agreeTo(own.depth, twin, visit)
      ? [own.depth]
      : [];
  });
  const remedy = protect(visit, Math.min(first.depth, ...depths));
  if ('reason' in remedy) return remedy;
  const { depth = 0, edits } = remedy;
  const alike = twins
    .filter((twin) => agreeTo(depth, twin, visit))
    .map((twin): Remedy => {
      const own = protect(twin, depth);
      if ('edits' in own && own.depth === depth && own.edits[0]?.edit.kind === edits[0]?.edit.kind)
        return own;
      return {
        reason: `it shares a component with ${twin.path}, which cannot be wrapped the same way, so it would remount between the two`,
      };
    });
  return allOf([remedy, ...alike]);
}

function agreeTo(depth: number, { route: a }: RouteVisit, { route: b }: RouteVisit): boolean {
  const way = a.mounts?.slice(0, depth + 1) ?? [];
  return way.length > depth && way.every((key, index) => key === b.mounts?.[index]);
}

function sharesMount(a: RouteVisit | undefined, b: RouteVisit | undefined): boolean {
  if (!a || !b || a === b) return a === b;
  return a.route.mounts?.[0] === b.route.mounts?.[0] && sharesMount(a.parent, b.parent);
}
