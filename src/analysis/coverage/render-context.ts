/** Where a node stands in the running app. It holds only what decides who catches and what is lost, so that few exist. */
import type { Site } from '../facts/facts.ts';
import type { Confinement } from '../parts/hosts.ts';
import type { Boundary, Route } from '../render/nodes.ts';
import type { Leak } from './leaks.ts';

/** A route at one URL, below its parents. */
export interface RouteVisit {
  route: Route;
  parent: RouteVisit | undefined;
  path: string;
  children: RouteVisit[];
  /** The outlets at which its children were seen to render. */
  outlets: Set<Site | null | undefined>;
}

/** A boundary at one context. */
export interface Catcher {
  boundary: Boundary;
  /** The outermost element that is there only to supply the boundary, such as `<RouteBoundary>`. */
  name: string;
  at: Site;
  visit: RouteVisit | undefined;
  inPage: boolean;
  /** Whether some of the app, and some of its route, stay on screen outside it. */
  sparesApp: boolean;
  sparesRoute: boolean;
  /** Whether another boundary of the app's stands above it. */
  isNested: boolean;
}

export interface RenderContext {
  catcher: Catcher | undefined;
  /** A boundary between here and the catcher that does not count. */
  leak: Leak | undefined;
  /** The contexts that are provided here, among those that a fallback needs. */
  provided: string;
  visit: RouteVisit | undefined;
  inPage: boolean;
  /** Inside a fallback or a loading placeholder. */
  inFallback: boolean;
  /** Below code that no entry was seen to reach, so what stands above is not known. */
  unreached: boolean;
  insideDom: boolean;
  confinement: Confinement;
  /** Inside a widget or other part that is a target already. One that is handed content is given by its site. */
  inPart: boolean | Site;
  /** Whether other content stands beside the way here: since the root, since the route or its page, since the catcher. */
  besideInApp: boolean;
  besideInRoute: boolean;
  besideInCatcher: boolean;
}

export const TOP: RenderContext = {
  catcher: undefined,
  leak: undefined,
  provided: '',
  visit: undefined,
  inPage: false,
  inFallback: false,
  unreached: false,
  insideDom: false,
  confinement: undefined,
  inPart: false,
  besideInApp: false,
  besideInRoute: false,
  besideInCatcher: false,
};

/** Keeps one object for each distinct record, so that records can be compared and used as keys. */
export class Interned<T extends object> {
  /**
   * A tree with a level for each field, from the last to the first, which should be the one that varies most. The
   * records must all have the same fields, in the same order.
   */
  private readonly known = new Map<unknown, unknown>();

  get(record: T): T {
    const values = Object.values(record) as unknown[];
    // The flags, and which fields are flags, make one number, which is the top level.
    let flags = 1;
    for (const value of values) flags = flags * 3 + (value === true ? 1 : value === false ? 0 : 2);
    let level = this.known;
    let key: unknown = flags;
    for (let index = values.length - 1; index >= 0; index--) {
      if (typeof values[index] === 'boolean') continue;
      let next = level.get(key) as Map<unknown, unknown> | undefined;
      if (!next) level.set(key, (next = new Map()));
      level = next;
      key = values[index];
    }
    const existing = level.get(key) as T | undefined;
    if (!existing) level.set(key, record);
    return existing ?? record;
  }

  clear(): void {
    this.known.clear();
  }
}

/** Describes an error screen as a catcher, apart from any place where the walk met it. */
export function catcherOf(boundary: Boundary): Catcher {
  return {
    boundary,
    name: boundary.name,
    at: boundary.at,
    visit: undefined,
    inPage: false,
    sparesApp: false,
    sparesRoute: false,
    isNested: false,
  };
}
