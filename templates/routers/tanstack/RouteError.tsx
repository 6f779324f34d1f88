import { useQueryErrorResetBoundary } from '@tanstack/react-query'; // if:query
import { useRouter } from '@tanstack/react-router';
import { useEffect } from 'react';
import { PageFallback } from './Fallbacks';
import { isRouterSignal } from './isRouterSignal';
import { passesUp } from './passesUp';
import { reportError } from './reportError';

/** A route's error screen: `errorComponent: RouteError`. */
export function RouteError({ error }: { error: unknown }) {
  const router = useRouter();
  const queries = useQueryErrorResetBoundary(); // if:query

  useEffect(() => {
    const name = router.state.location.pathname;
    reportError(error, { level: 'route', name });
  }, [error, router]);

  // Unlike the `reset` prop, this also runs a failed loader again.
  function retry() {
    queries.reset(); // if:query
    void router.invalidate();
  }

  if (isRouterSignal(error) || passesUp(error)) throw error;
  return (
    <PageFallback
      error={error}
      resetErrorBoundary={retry}
      goHome={() => {
        const history = router.history as { push: (path: string) => void };
        history.push(router.basepath || '/');
      }}
    />
  );
}
