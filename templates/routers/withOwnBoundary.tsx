import type { ComponentType, ReactElement } from 'react';
import { ClearOnNavigation } from './ClearOnNavigation';
import { guardPage } from './guardPage';

type Around = (page: ReactElement) => ReactElement<object>;

const guardedPages = new WeakMap<object, unknown>();

/**
 * Puts a boundary of your own around a route's component:
 * `withOwnBoundary(Page, (page) => <MyBoundary>{page}</MyBoundary>)`.
 * A page keeps the first wrapper that it gets, so this is safe while rendering.
 */
export function withOwnBoundary<Page>(page: Page, around: Around): Page {
  return page && (guard(page as unknown as ComponentType, around) as Page);
}

function guard(Page: ComponentType, around: Around) {
  const known = guardedPages.get(Page);
  if (known) return known;

  const guarded = guardPage(Page, (page) => (
    <ClearOnNavigation>{around(page)}</ClearOnNavigation>
  ));
  guardedPages.set(Page, guarded);
  return guarded;
}
