'use client';

import { currentUrl } from './environment'; // if:web
import { PageFallback } from './Fallbacks';
import { type BoundaryProps, ReportingBoundary } from './ReportingBoundary';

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
