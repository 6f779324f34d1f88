import { useLocation, useSearch } from 'wouter';
import { PageFallback } from './Fallbacks';
import { ReportingBoundary } from './ReportingBoundary';
import type { BoundaryProps } from './ReportingBoundary';

/**
 * Goes around one page, so that the layout outlives its crash.
 * Any navigation clears the error, and remounts nothing that is healthy.
 */
export function RouteBoundary({ children, name }: BoundaryProps) {
  const [pathname, navigate] = useLocation();
  const search = useSearch();
  return (
    <ReportingBoundary
      level="route"
      name={name || pathname}
      resetKeys={[pathname, search]}
      renderFallback={(crash) => (
        <PageFallback {...crash} goHome={() => navigate('/')} />
      )}
    >
      {children}
    </ReportingBoundary>
  );
}
