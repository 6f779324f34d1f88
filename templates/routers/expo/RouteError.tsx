import { useQueryErrorResetBoundary } from '@tanstack/react-query'; // if:query
import { type ErrorBoundaryProps, router, usePathname } from 'expo-router';
import { useEffect, useState } from 'react';
import { PageFallback } from './Fallbacks';
import { reportError } from './reportError';

// With typed routes, '/' is no valid route in an app with no page there.
const home = '/' as never;

/** What a screen or layout exports as its `ErrorBoundary`. */
export function RouteError({ error, retry }: ErrorBoundaryProps) {
  const pathname = usePathname();
  const [crashedAt] = useState(pathname);
  const queries = useQueryErrorResetBoundary(); // if:query

  useEffect(() => {
    reportError(error, { level: 'route', name: crashedAt });
  }, [error, crashedAt]);

  // Expo Router does not clear the error when the address changes.
  useEffect(() => {
    if (pathname !== crashedAt) void retry();
  }, [pathname, crashedAt, retry]);

  function tryAgain() {
    queries.reset(); // if:query
    void retry();
  }

  return (
    <PageFallback
      error={error}
      resetErrorBoundary={tryAgain}
      goHome={() => {
        router.replace(home);
      }}
    />
  );
}
