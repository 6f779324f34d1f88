import { Route } from 'react-router-dom';
import { PageFallback } from './Fallbacks';
import { ReportingBoundary } from './ReportingBoundary';
import type { BoundaryProps } from './ReportingBoundary';

/**
 * Goes around one page, so that the layout outlives its crash.
 * Any navigation clears the error, and remounts nothing that is healthy.
 */
export function RouteBoundary({ children, name }: BoundaryProps) {
  // A Route with no path always matches, and hands over the location.
  return (
    <Route
      render={({ history, location: { key, pathname, search, hash } }) => (
        <ReportingBoundary
          level="route"
          name={name || pathname}
          resetKeys={[key, pathname, search, hash]}
          renderFallback={(crash) => (
            <PageFallback {...crash} goHome={() => history.push('/')} />
          )}
        >
          {children}
        </ReportingBoundary>
      )}
    />
  );
}
