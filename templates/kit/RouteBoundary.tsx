'use client';

import { currentUrl } from './environment'; // if:web
import { PageFallback } from './Fallbacks';
import { ReportingBoundary } from './ReportingBoundary';
import type { BoundaryProps } from './ReportingBoundary';

/** Goes around one page, so that the layout outlives its crash. */
export function RouteBoundary(props: BoundaryProps) {
  return (
    <ReportingBoundary
      {...props}
      level="route"
      resetKeys={[currentUrl()]} // if:web
      renderFallback={(crash) => <PageFallback {...crash} />}
    />
  );
}
