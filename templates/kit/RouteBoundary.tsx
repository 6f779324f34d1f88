'use client';

import { currentUrl } from './environment';
import { PageFallback } from './Fallbacks';
import { ReportingBoundary } from './ReportingBoundary';
import type { BoundaryProps } from './ReportingBoundary';

/** Goes around one page, so that the layout outlives its crash. */
export function RouteBoundary({ children, name }: BoundaryProps) {
  return (
    <ReportingBoundary
      level="route"
      name={name}
      resetKeys={[currentUrl()]}
      renderFallback={(crash) => <PageFallback {...crash} />}
    >
      {children}
    </ReportingBoundary>
  );
}
