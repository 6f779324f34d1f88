'use client';

import { usePathname, useRouter } from 'next/navigation';
import { startTransition } from 'react';
import { WidgetFallback } from './Fallbacks';
import { ReportingBoundary } from './ReportingBoundary';
import type { BoundaryProps } from './ReportingBoundary';

interface Props extends BoundaryProps {
  /** A change in any of these tries again, as a change of path does. */
  resetKeys?: unknown[];
}

/** Goes around one feature, so that the page outlives its crash. */
export function WidgetBoundary({ children, name, resetKeys = [] }: Props) {
  const router = useRouter();
  const pathname = usePathname();

  // A Server Component runs again only if the router fetches it again.
  const retry = (reset: () => void) =>
    startTransition(() => {
      router.refresh();
      reset();
    });

  return (
    <ReportingBoundary
      level="widget"
      name={name}
      resetKeys={[pathname, ...resetKeys]}
      renderFallback={({ error, resetErrorBoundary }) => (
        <WidgetFallback
          error={error}
          resetErrorBoundary={() => retry(resetErrorBoundary)}
        />
      )}
    >
      {children}
    </ReportingBoundary>
  );
}
