'use client';

import { useRouter } from 'next/router';
import { PageFallback } from './Fallbacks';
import { ReportingBoundary } from './ReportingBoundary';
import type { BoundaryProps } from './ReportingBoundary';

/**
 * Goes around the page in `_app`, so that the layout outlives its crash.
 * Any navigation clears the error, and remounts nothing that is healthy.
 */
export function RouteBoundary({ children, name }: BoundaryProps) {
  const router = useRouter();
  return (
    <ReportingBoundary
      level="route"
      name={name || router.pathname}
      resetKeys={[router.asPath]}
      renderFallback={(crash) => (
        <PageFallback {...crash} goHome={() => router.push('/')} />
      )}
    >
      {children}
    </ReportingBoundary>
  );
}
