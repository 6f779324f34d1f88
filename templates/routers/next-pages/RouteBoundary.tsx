'use client';

import { useRouter } from 'next/compat/router';
import { PageFallback } from './Fallbacks';
import { type BoundaryProps, ReportingBoundary } from './ReportingBoundary';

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
      name={name ?? router?.pathname}
      resetKeys={[router?.asPath]}
      renderFallback={(crash) => (
        <PageFallback
          {...crash}
          goHome={() => {
            void router?.push('/');
          }}
        />
      )}
    />
  );
}
