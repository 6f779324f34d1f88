import { withRouteBoundary } from './withRouteBoundary';

/** Goes around Inertia's `resolve`, and puts each page in a RouteBoundary. */
export function withPageBoundaries<
  Resolve extends (name: string, page: never) => unknown,
>(resolve: Resolve): Resolve {
  async function resolveGuarded(name: string, page: never) {
    const loaded = (await resolve(name, page)) as { default?: unknown };
    return withRouteBoundary(loaded.default ?? loaded);
  }
  return resolveGuarded as Resolve;
}
