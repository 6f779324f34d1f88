import { useLocation, useNavigate } from 'react-router';
import { PageFallback } from './Fallbacks';
import { ReportingBoundary } from './ReportingBoundary';
import type { BoundaryProps } from './ReportingBoundary';

/**
 * Goes around one page, so that the layout outlives its crash.
 * Any navigation clears the error, and remounts nothing that is healthy.
 */
export function RouteBoundary({ children, name }: BoundaryProps) {
  const { key, pathname, search, hash } = useLocation();
  const navigate = useNavigate();
  return (
    <ReportingBoundary
      level="route"
      name={name || pathname}
      resetKeys={[key, pathname, search, hash]}
      renderFallback={(crash) => (
        <PageFallback {...crash} goHome={() => navigate('/')} />
      )}
    >
      {children}
    </ReportingBoundary>
  );
}
