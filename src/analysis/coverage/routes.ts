import { siteKey } from '../facts/facts.ts';
import type { GraphBuilder } from '../render/builder.ts';
import type { Catcher, RenderContext, RouteVisit } from './render-context.ts';
import { UNREACHED, withLeak, withOthers, worstOf, type Target, type Verdict } from './targets.ts';
import { isPageNode, type Observer, type Walk } from './walk.ts';

/** Collects the contexts of each route's page during the walk, and judges them after it. */
export class RouteCoverage {
  private readonly pageContexts = new Map<RouteVisit, Set<RenderContext>>();

  readonly observe: Observer = (node, context) => {
    if (!isPageNode(node, context)) return;
    const contexts = this.pageContexts.get(context.visit!) ?? new Set();
    this.pageContexts.set(context.visit!, contexts.add(context));
  };

  /** Where a route's page or layout renders; where that was not seen, where its content starts. */
  contextsOf(visit: RouteVisit, walk: Walk): RenderContext[] {
    return [...(this.pageContexts.get(visit) ?? walk.starts.get(visit)!)].filter(
      ({ inFallback }) => !inFallback,
    );
  }

  targets(walk: Walk, { census, program }: GraphBuilder): Target[] {
    const byPage = new Map<string, Target>();
    for (const visit of allVisits(walk.routes)) {
      const { route } = visit;
      const unknown = route.unknown ?? route.page?.unknown;
      const contexts = this.contextsOf(visit, walk);
      const exclusion =
        contexts.length === 0 ? 'it shows only in a fallback or while something loads' : whyNoPage(visit);
      if (exclusion !== undefined) {
        // A folder that only groups routes declares nothing.
        if (route.declaration ?? route.layout) census.exclude(visit.path, route.at, exclusion);
        continue;
      }
      const verdicts = contexts.map((context): Verdict => {
        const verdict = { ...withLeak(judgePage(context), context.leak, program), context };
        const hidden = verdict.catcher?.visit === visit ? route.hides?.(verdict.catcher.boundary) : undefined;
        if (hidden && verdict.covered) return { ...verdict, covered: false, reason: hidden };
        return unknown && !verdict.covered
          ? { ...verdict, loses: 'unknown', reason: unknown, advice: route.advice }
          : verdict;
      });
      const at = route.page?.at ?? route.at;
      const key = `${visit.path} ${siteKey(at)} ${declarationsOf(visit)}`;
      const earlier = byPage.get(key);
      const here: Target = {
        ...worstOf(verdicts),
        kind: 'route',
        name: route.page?.name ?? 'unknown routes',
        at,
        visit,
        contexts,
        isUnlisted: !route.page,
        protect: (context) => route.protect(context),
      };
      if (earlier && worstOf([earlier, here]) === earlier) (earlier.others ??= []).push(here);
      else byPage.set(key, earlier ? { ...here, others: withOthers(earlier) } : here);
    }
    return [...byPage.values()];
  }
}

function declarationsOf({ route, parent }: RouteVisit): string {
  return siteKey(route.at) + (parent ? declarationsOf(parent) : '');
}

/** Parents first, siblings in the order that they are written. */
export function allVisits(visits: RouteVisit[]): RouteVisit[] {
  return visits.flatMap((visit) => [visit, ...allVisits(visit.children)]);
}

/** What a crash costs when it takes the whole page with it. */
export function judgePage({ catcher, visit, unreached, besideInCatcher }: RenderContext): Verdict {
  if (!catcher) return unreached ? UNREACHED : { covered: false, loses: 'app', catcher };
  const isOwn =
    visit !== undefined &&
    (catcher.visit === visit ? catcher.boundary.lastResort !== true : isJustAround(catcher, visit));
  if (!isOwn && !catcher.sparesApp) return { covered: false, loses: 'app', catcher };
  const replacesLayout =
    !isOwn &&
    (besideInCatcher || (catcher.boundary.screen !== undefined && hasLayoutBetween(catcher, visit)));
  return { covered: true, loses: replacesLayout ? 'layout' : 'page', catcher };
}

/** With nothing above it and no reset, a boundary around the page is the last resort all the same. */
function isJustAround({ at, boundary, isNested }: Catcher, { route }: RouteVisit): boolean {
  return at === route.wrapperAt && (isNested || boundary.hasResetKeys === 'surely');
}

function hasLayoutBetween({ visit: top, boundary }: Catcher, page: RouteVisit | undefined): boolean {
  for (let visit = page?.parent; visit; visit = visit.parent) {
    if (visit === top) return visit.route.handler === boundary && visit.route.layout !== undefined;
    if (visit.route.layout !== undefined) return true;
  }
  return false;
}

/** Whether what a route renders is the layout of other routes, and no page. */
export function isLayout(visit: RouteVisit | undefined): boolean {
  return visit !== undefined && visit.children.length > 0 && whyNoPage(visit) !== undefined;
}

/** Returns why a route is no target. One with children is a page too when it has a URL at which no child shows. */
function whyNoPage({ route, path, children, parent }: RouteVisit): string | undefined {
  if (route.unknown) return undefined;
  const layout = 'it is a layout: its pages are the targets';
  if (!route.page) return children.length > 0 ? layout : 'it only redirects, or renders nothing';
  const isBesideOutlet =
    parent !== undefined && parent.route.children.length > 0 && !parent.route.children.includes(route);
  if (isBesideOutlet && !route.page.unknown && !route.page.parts.some(({ component }) => component))
    return "it stands beside a layout's outlet, and only switches a button or a link";
  if (children.length === 0) return undefined;
  const urlOf = (pattern: string): string => pattern.replace(/\/?\*$/, '') || '/';
  const hasOwnUrl = route.path !== undefined && !/^\/?\*?$/.test(route.path) && path !== parent?.path;
  const showsChild = allVisits(children).some(
    (child) => urlOf(child.path) === urlOf(path) && child.children.length === 0,
  );
  return hasOwnUrl && !showsChild ? undefined : layout;
}
