import { useRedirect } from 'ra-core';
import type { FallbackProps } from './ErrorBoundary';
import { PageFallback } from './Fallbacks';
import { OnNavigation } from './OnNavigation';
import { type BoundaryProps, ReportingBoundary } from './ReportingBoundary';

/** Goes around one page, so that the layout outlives its crash. */
export function RouteBoundary(props: BoundaryProps) {
  return (
    <ReportingBoundary
      {...props}
      level="route"
      renderFallback={(crash) => <Crashed {...crash} />}
    />
  );
}

function Crashed({ error, resetErrorBoundary }: FallbackProps) {
  const redirect = useRedirect();
  return (
    <>
      <OnNavigation run={resetErrorBoundary} />
      <PageFallback
        error={error}
        resetErrorBoundary={resetErrorBoundary}
        goHome={() => {
          redirect('/');
        }}
      />
    </>
  );
}
