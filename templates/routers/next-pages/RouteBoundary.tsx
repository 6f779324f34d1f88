'use client';

import { useRouter } from 'next/compat/router';
import { PageFallback } from './Fallbacks';
import { ReportingBoundary } from './ReportingBoundary';
import type { BoundaryProps } from './ReportingBoundary';

/**
 * Goes around the page in `_app`, so that the layout outlives its crash.
 * Any navigation clears the error, and remounts nothing that is healthy.
 */
export function RouteBoundary({ name, ...props }: BoundaryProps) {
  // A test that renders `_app` on its own has no router.
  const router = useRouter();
  return (
    <ReportingBoundary
      {...props}
      level="route"
      name={name || (router ? router.pathname : undefined)}
      resetKeys={[router && router.asPath]}
      renderFallback={(crash) => (
        <PageFallback {...crash} goHome={() => router && router.push('/')} />
      )}
    />
  );
}
