import { router } from '@inertiajs/react';
import { currentUrl } from './environment';
import { PageFallback } from './Fallbacks';
import { type BoundaryProps, ReportingBoundary } from './ReportingBoundary';

/**
 * Goes around one page, so that its layouts outlive its crash.
 * A page's data are its props, so a retry first asks the server for them again.
 */
export function RouteBoundary(props: BoundaryProps) {
  return (
    <ReportingBoundary
      {...props}
      level="route"
      resetKeys={[currentUrl()]}
      renderFallback={({ error, resetErrorBoundary }) => (
        <PageFallback
          error={error}
          resetErrorBoundary={() => {
            router.reload({
              onFinish: () => {
                resetErrorBoundary();
              },
            });
          }}
          goHome={() => {
            router.visit('/');
          }}
        />
      )}
    />
  );
}
