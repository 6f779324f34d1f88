/** Says why a target was not crashed. */
import type { Analysis } from '../../analysis/analyse.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import { isOffLimits } from './addresses.ts';
import { showsOn } from './expectations.ts';

export const MAY_DO_HARM = 'opening it may sign the user out or change data';

export function whyNoFiber({ visit, at, definedAt, kind }: Target, { graph }: Analysis): string | undefined {
  if (kind !== 'third-party' && kind !== 'lazy' && graph.runsOnServer((definedAt ?? at).file))
    return 'it is a Server Component, which does not run in the browser';
  const isMarkup = visit?.route.page?.parts.every(
    ({ element, component }) => !component && element.fact && /^[a-z]|^$/.test(element.name),
  );
  return isMarkup ? 'it is plain markup, with no component to crash' : undefined;
}

/** `obstacles` has what stopped each try, and `shown` the routes that did open. */
export function whyNotReached(
  target: Target,
  analysis: Analysis,
  obstacles: Map<Target, string>,
  shown: Set<Target | undefined>,
): string {
  const known = whyNoFiber(target, analysis) ?? obstacles.get(target);
  if (known !== undefined) return known;
  if (target.isUnlisted)
    return `${target.reason ?? 'it could not be listed'}, and no link led to a page of it; name one with --route`;
  if (target.visit) {
    if (isOffLimits(target.visit.path)) return MAY_DO_HARM;
    return shown.has(target)
      ? 'its page could not be told from the rest of the app'
      : 'no link to it was found; give its address with --route';
  }
  const pages = analysis.targets.filter(
    ({ visit }) => visit && target.contexts?.some((context) => showsOn(context, visit)),
  );
  return pages.length > 0 && !pages.some((page) => shown.has(page))
    ? 'no page that has it was reached'
    : 'no page had it mounted after loading; it may show only later, after a click, or for other data';
}
