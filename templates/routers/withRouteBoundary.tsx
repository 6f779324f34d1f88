import type { ComponentType } from 'react';
import { guardPage } from './guardPage';
import type { BoundaryProps } from './ReportingBoundary';
import { RouteBoundary } from './RouteBoundary';

const guardedPages = new WeakMap<object, unknown>();

/**
 * For routes that take a component: `component={withRouteBoundary(Page)}`.
 * A page always gets the same wrapper, so this is safe to call while rendering.
 */
export function withRouteBoundary<Page>(
  page: Page,
  props?: BoundaryProps,
): Page {
  return page && (guard(page as unknown as ComponentType, props) as Page);
}

function guard(Page: ComponentType, props?: BoundaryProps) {
  const known = guardedPages.get(Page);
  if (known) return known;

  const guarded = guardPage(Page, (page) => (
    <RouteBoundary {...props}>{page}</RouteBoundary>
  ));
  guardedPages.set(Page, guarded);
  return guarded;
}
