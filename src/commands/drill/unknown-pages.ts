/** Finds the page where audit does not know the router: it is what changes from one address to the next. */
import { ancestorsOf, type Matched } from './matching.ts';
import { identityOf } from './subjects.ts';

export class UnknownPages {
  private readonly mounted = new Map<string, Set<string | undefined>>();

  /** Notes what an address has mounted, and returns its page if another address has been seen to differ. */
  pageAt(path: string, components: Matched[]): Matched | undefined {
    const own = new Set(components.map(keyOf));
    this.mounted.set(path, own);
    const shared = (other: Set<string | undefined>): number =>
      [...own].filter((key) => other.has(key)).length;
    // The most similar page has the most layouts in common with this one.
    const [similar] = [...this.mounted.values()]
      .filter((other) => shared(other) < own.size)
      .sort((a, b) => shared(b) - shared(a));
    const isNew = (component: Matched): boolean =>
      keyOf(component) !== undefined && !similar?.has(keyOf(component)) && !component.hasChildren;
    return (
      similar &&
      largest(
        components.filter((component) => isNew(component) && !ancestorsOf(component, components).some(isNew)),
      )
    );
  }
}

/** Returns the component that stands for an app with one page: the outermost that is more than a wrapper. */
export function topOf(components: Matched[]): Matched | undefined {
  return largest(components.filter((component) => keyOf(component) !== undefined && !component.hasChildren));
}

function keyOf(component: Matched): string | undefined {
  const identity = identityOf(component);
  return identity && `${identity.at.file} ${identity.name}`;
}

function largest(components: Matched[]): Matched | undefined {
  return components.toSorted((a, b) => b.size - a.size)[0];
}
