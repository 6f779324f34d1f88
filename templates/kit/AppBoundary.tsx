'use client';

import { currentUrl } from './environment'; // if:web
import { AppFallback } from './Fallbacks';
import { type BoundaryProps, ReportingBoundary } from './ReportingBoundary';

/** The last resort. It goes above everything, providers included. */
export function AppBoundary({ children, name }: BoundaryProps) {
  return (
    <ReportingBoundary
      level="app"
      name={name}
      resetKeys={[currentUrl()]} // if:web
      renderFallback={(crash) => <AppFallback {...crash} />}
    >
      {children}
    </ReportingBoundary>
  );
}
