import type { ReactElement } from 'react';
import { AppBoundary } from './AppBoundary';
import { PageBoundaries } from './PageBoundaries';

/** For Inertia's `withApp`: the last resort, and a boundary for each page. */
export function withBoundaries(app: ReactElement) {
  return (
    <AppBoundary>
      <PageBoundaries>{app}</PageBoundaries>
    </AppBoundary>
  );
}
