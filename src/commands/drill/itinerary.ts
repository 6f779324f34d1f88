/** Decides which addresses to open: one for each route, and where the routes are not known, the app's own links. */
import type { Target } from '../../analysis/coverage/targets.ts';
import {
  isOffLimits,
  isOffLimitsAsLink,
  looksLikeSignIn,
  Pattern,
  signsOut,
  type Mount,
} from './addresses.ts';

export interface Stop {
  path: string;
  /** It is undefined for an address that no known route has. */
  route: Target | undefined;
}

/** Links without a known route are followed to this many addresses. */
export const MAX_UNKNOWN_STOPS = 60;
/** A route whose page did not show at one link is tried at this many in all. */
const MAX_TRIES = 3;

export function patternsOf(targets: Target[]): Map<Target, Pattern> {
  const routes = targets.filter(({ kind, visit, isUnlisted }) => kind === 'route' && visit && !isUnlisted);
  return new Map(routes.map((route) => [route, new Pattern(route.visit!.path)]));
}

export class Itinerary {
  readonly stops: Stop[] = [];
  /** Whether there were more links than it follows. */
  isCutShort = false;
  private readonly patterns: Map<Target, Pattern>;
  private readonly given = new Set<string>();
  /** A link whose words are off limits leads to each of these. */
  private readonly barred = new Set<string>();
  private readonly mount: Mount;
  private readonly followsAnyLink: boolean;

  constructor(patterns: Map<Target, Pattern>, mount: Mount, followsAnyLink: boolean) {
    this.patterns = patterns;
    this.mount = mount;
    this.followsAnyLink = followsAnyLink;
  }

  /** Returns the routes that a router would choose among for this address. */
  routesAt(path: string): Target[] {
    const matching = [...this.patterns].filter(([, pattern]) => pattern.matches(path));
    const best = Math.max(...matching.map(([, { rank }]) => rank));
    return matching.filter(([, { rank }]) => rank === best).map(([route]) => route);
  }

  /** Whether opening it could end the session or change data, by its page's name or by a link to it. */
  isBarred({ path, route }: Stop): boolean {
    return !this.given.has(path) && (this.barred.has(path) || signsOut(route?.name ?? ''));
  }

  /** The user has named this address, so it is opened whatever it is. */
  addGiven(path: string): void {
    this.given.add(path);
    const routes = this.routesAt(path);
    for (const route of routes.length > 0 ? routes : [undefined]) this.add({ path, route });
  }

  addRoutes(): void {
    for (const [route, pattern] of this.patterns) {
      const path = pattern.example((example) => this.routesAt(example).includes(route));
      if (path !== undefined && !isOffLimits(path) && this.triesOf(route) === 0) this.add({ path, route });
    }
  }

  addLinks(links: { href: string; text: string }[]): void {
    for (const { href, text } of links) {
      const path = URL.canParse(href) ? this.mount.pathOf(new URL(href)) : undefined;
      if (path === undefined || isOffLimits(path)) continue;
      const routes = this.routesAt(path);
      // A "Cancel" link also leads back to an ordinary page, so only a sign-out bars a route that is known.
      if (signsOut(text) && !looksLikeSignIn(path) && path !== '/') this.barred.add(path);
      if (isOffLimitsAsLink(text)) continue;
      for (const route of routes)
        if (this.patterns.get(route)!.example(() => true) === undefined && this.triesOf(route) < MAX_TRIES)
          this.add({ path, route });
      if (this.followsAnyLink && routes.every((route) => this.patterns.get(route)!.takesAnything))
        this.addUnknown(path);
    }
  }

  private addUnknown(path: string): void {
    const unknown = this.stops.filter(({ route }) => !route);
    const isFile = /\.\w{2,4}$/.test(shapeOf(path)) && !path.includes('.htm');
    if (isFile || unknown.some((stop) => shapeOf(stop.path) === shapeOf(path))) return;
    if (unknown.length < MAX_UNKNOWN_STOPS) this.add({ path, route: undefined });
    else this.isCutShort = true;
  }

  private add(stop: Stop): void {
    if (!this.stops.some(({ path, route }) => path === stop.path && route === stop.route))
      this.stops.push(stop);
  }

  private triesOf(route: Target): number {
    return this.stops.filter((stop) => stop.route === route).length;
  }
}

/** Addresses that differ only in an id or a query most often show the same page. */
function shapeOf(path: string): string {
  return path.split('?')[0]!.replace(/\/(?:\d+|[\da-f-]{8,})(?=\/|$)/gi, '/0');
}
