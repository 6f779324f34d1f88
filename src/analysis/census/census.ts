/**
 * Keeps count of what the source declares, apart from the walk. Each route declaration, page file, render call and
 * catalogued element ends as a target, as excluded for a stated reason, or under an unknown target.
 */
import { causeOf } from '../../text/errors.ts';
import { siteKey, type Site } from '../facts/facts.ts';

const PAGE_KEYS = ['element', 'Component', 'component', 'lazy', 'render'];

/** Is given the keys of an element's props, or of an object. */
export function looksLikeRoute(keys: readonly string[]): boolean {
  return keys.includes('path') && PAGE_KEYS.some((key) => keys.includes(key));
}

export interface Listed {
  name: string;
  at: Site;
  reason: string;
}

export class Census {
  /** The route declarations that an adapter has read. The walk has to meet each of them. */
  readonly declarations = new Set<Site>();
  /** The elements and objects with a path and a page that go to a package which no adapter reads. */
  readonly handedOver = { elements: new Set<Site>(), objects: new Set<Site>() };
  /** The code that could not be analysed. An unknown target stands for whatever it holds. */
  readonly gaps = new Map<string, Listed>();
  private readonly exclusions = new Map<string, Listed>();

  exclude(name: string, at: Site, reason: string): void {
    if (!this.exclusions.has(siteKey(at))) this.exclusions.set(siteKey(at), { name, at, reason });
  }

  noteGap(name: string, at: Site, error: unknown): void {
    const cause = error instanceof RangeError ? 'its code goes deeper than can be followed' : causeOf(error);
    this.gaps.set(siteKey(at), { name, at, reason: `${name} could not be analysed: ${cause}` });
  }

  /** What is excluded at one place of use may be a target at another, and then it counts as a target. */
  excludedApartFrom(targets: Site[]): Listed[] {
    const taken = new Set(targets.map(siteKey));
    return [...this.exclusions].flatMap(([key, entry]) => (taken.has(key) ? [] : [entry]));
  }
}
