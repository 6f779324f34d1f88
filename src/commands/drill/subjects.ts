/** Chooses what to crash among the components that a page has mounted. */
import type { RouteVisit } from '../../analysis/coverage/render-context.ts';
import type { Target, Verdict } from '../../analysis/coverage/targets.ts';
import { siteKey, type Site } from '../../analysis/facts/facts.ts';
import { filesOf, type Expectations } from './expectations.ts';
import { ancestorsOf, isPlace, suppliersOf, type Matched } from './matching.ts';
import type { CrashKind } from './report.ts';

export interface Subject {
  /** A subject is crashed once, on the first page that has it. */
  key: string;
  kind: CrashKind;
  name: string;
  at: Pick<Site, 'file'> & { line?: number | undefined };
  /** The files by which a path on the command line selects it. */
  files: string[];
  component: Matched;
  target: Target | undefined;
  /** It is undefined where audit had no answer. */
  verdict: Verdict | undefined;
}

/** What one address shows. */
export interface Scene {
  components: Matched[];
  /** The route that audit has for it. */
  route: Target | undefined;
  page: Matched | undefined;
}

export function pageSubject({ route, page }: Scene, expectations: Expectations, isRoot: boolean): Subject[] {
  if (!page) return [];
  const isKnown = route?.visit?.route.page !== undefined && route.visit.route.page.unknown === undefined;
  const target = isRoot ? expectations.analysis.targets.find(({ kind }) => kind === 'root') : route;
  if (route && isKnown) {
    const key = `${route.visit!.path} ${siteKey(route.at)}`;
    const files = filesOf(route);
    return [
      { key, kind: 'route', name: route.name, at: route.at, files, component: page, target, verdict: route },
    ];
  }
  const { name, at } = identityOf(page)!;
  const verdict = target?.isUnlisted ? undefined : target;
  return [
    {
      key: `${at.file} ${name}`,
      kind: isRoot ? 'root' : 'route',
      name,
      at,
      files: [at.file],
      component: page,
      target,
      verdict,
    },
  ];
}

export function partSubjects({ components, route }: Scene, expectations: Expectations): Subject[] {
  return components.flatMap((component) => {
    const { use } = component;
    if (!use?.target) return [];
    const { target } = use;
    const catchers = catchersOf(component, components);
    const verdict = expectations.verdictOn(use, route?.visit, catchers) ?? target;
    const files = filesOf(target);
    return [
      {
        key: keyOf(use.at, verdict, catchers),
        kind: target.kind,
        name: target.name,
        at: target.at,
        files,
        component,
        target,
        verdict,
      },
    ];
  });
}

/** Returns the outermost of the app's components that show something beside the page. */
export function frameSubjects({ components, route, page }: Scene, expectations: Expectations): Subject[] {
  const aroundPage = new Set(page ? [page, ...ancestorsOf(page, components)] : []);
  const isInFrame = (component: Matched): boolean =>
    !aroundPage.has(component) &&
    component.size > 0 &&
    identityOf(component) !== undefined &&
    !component.suppliesBoundary;
  const boundaryCode = (component: Matched): boolean =>
    components[component.owner ?? -1]?.suppliesBoundary === true && component.hasChildren;
  const stops = (component: Matched): boolean =>
    component === page ||
    component.use?.target !== undefined ||
    (isInFrame(component) && !boundaryCode(component));
  return components
    .filter((component) => page && component !== page && stops(component) && !component.use?.target)
    .filter((component) => !ancestorsOf(component, components).some(stops))
    .map((component) => {
      const { name, at } = identityOf(component)!;
      const catchers = catchersOf(component, components);
      const verdict = component.use && expectations.verdictOn(component.use, route?.visit, catchers);
      const key = component.use ? keyOf(component.use.at, verdict, catchers) : `${at.file} ${name}`;
      return { key, kind: 'frame', name, at, files: [at.file], component, target: undefined, verdict };
    });
}

/** Returns the outermost component above a page that only its own route has, such as a guard or a frame. */
export function routeAround(page: Matched, components: Matched[], visit: RouteVisit | undefined): Matched {
  const isOwn = ({ use }: Matched): boolean => {
    const visits = [...(use?.contexts ?? [])].map((context) => context.visit);
    let isShared = visits.includes(undefined);
    for (let above = visit?.parent; above; above = above.parent) isShared ||= visits.includes(above);
    return visits.includes(visit) && !isShared;
  };
  return ancestorsOf(page, components).findLast(isOwn) ?? page;
}

/** Returns the name and place of one of the app's own components, also if the analysis never met it. */
export function identityOf({
  definition,
  definedAt,
  name,
}: Matched): Pick<Subject, 'name' | 'at'> | undefined {
  return definition ?? (isPlace(definedAt) ? { name: name || 'a component', at: definedAt } : undefined);
}

/** Returns the elements that supply the nearest boundary above a component. */
function catchersOf(component: Matched, all: Matched[]): string[] {
  const boundary = ancestorsOf(component, all).find(({ isBoundary }) => isBoundary);
  return (boundary ? suppliersOf(boundary, all) : []).flatMap(({ use }) => (use ? [siteKey(use.at)] : []));
}

/** An element is crashed again only under another boundary, or where audit expects something else. */
function keyOf(at: Site, verdict: Verdict | undefined, catchers: string[]): string {
  return `${siteKey(at)} ${catchers.join()} ${verdict?.loses} ${verdict?.catcher ? siteKey(verdict.catcher.at) : ''}`;
}
