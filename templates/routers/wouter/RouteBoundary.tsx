import { useLocation } from 'wouter';
import { currentUrl } from './environment'; // if:web
import type { FallbackProps } from './ErrorBoundary';
import { PageFallback } from './Fallbacks';
import { OnNavigation } from './OnNavigation';
import { type BoundaryProps, ReportingBoundary } from './ReportingBoundary';

/**
 * Goes around one page, so that the layout outlives its crash.
 * Any navigation clears the error, and remounts nothing that is healthy.
 * Only its fallback uses the router, so a healthy page needs none.
 */
export function RouteBoundary(props: BoundaryProps) {
  return (
    <ReportingBoundary
      {...props}
      level="route"
      resetKeys={[currentUrl()]} // if:web
      renderFallback={(crash) => <Crashed {...crash} />}
    />
  );
}

function Crashed({ error, resetErrorBoundary }: FallbackProps) {
  const [, navigate] = useLocation();
  return (
    <>
      <OnNavigation run={resetErrorBoundary} />
      <PageFallback
        error={error}
        resetErrorBoundary={resetErrorBoundary}
        goHome={() => {
          // The ~ leaves any nested route.
          navigate('~/');
        }}
      />
    </>
  );
}
