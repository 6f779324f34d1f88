import type { ReactElement } from 'react';
import { AppBoundary } from './AppBoundary';
import { RouteBoundary } from './RouteBoundary';

/** Gatsby calls these two when gatsby-browser exports them. */
export function wrapRootElement({ element }: { element: ReactElement }) {
  return <AppBoundary>{element}</AppBoundary>;
}

export function wrapPageElement({ element }: { element: ReactElement }) {
  return <RouteBoundary>{element}</RouteBoundary>;
}
