import type { ReactNode } from 'react';
import type { RouteObject } from 'react-router';

/** Gives all these routes one error screen, which shows inside their layout. */
export function withErrorElement(screen: ReactNode, routes: RouteObject[]) {
  // With no element of its own, this route leaves the outlet's context alone.
  return [{ errorElement: screen, children: routes }];
}
