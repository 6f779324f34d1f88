import type { ComponentType } from 'react';
import { RouteBoundary } from './RouteBoundary';

const guardedPages = new WeakMap<object, unknown>();

/**
 * For routes that take a component: `component={withRouteBoundary(Page)}`.
 * A page always gets the same wrapper, so this is safe to call while rendering.
 */
export function withRouteBoundary<Page>(page: Page): Page {
  return page && (guard(page as unknown as ComponentType) as Page);
}

function guard(Page: ComponentType) {
  const known = guardedPages.get(Page);
  if (known) return known;

  function GuardedPage(props: object) {
    return (
      <RouteBoundary>
        <Page {...props} />
      </RouteBoundary>
    );
  }
  guardedPages.set(Page, GuardedPage);
  return GuardedPage;
}
