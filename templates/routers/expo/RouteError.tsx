import { useQueryErrorResetBoundary } from '@tanstack/react-query'; // if:query
import {
  type ErrorBoundaryProps,
  router,
  useFocusEffect,
  useGlobalSearchParams,
  usePathname,
} from 'expo-router';
import { useCallback, useEffect, useState } from 'react';
import { PageFallback } from './Fallbacks';
import { reportError } from './reportError';

// With typed routes, '/' is no valid route in an app with no page there.
const home = '/' as never;

/** What a screen or layout exports as its `ErrorBoundary`. */
export function RouteError({ error, retry }: ErrorBoundaryProps) {
  const pathname = usePathname();
  const [crashedAt] = useState(pathname);
  const hasNavigated = useHasNavigated();
  const queries = useQueryErrorResetBoundary(); // if:query

  useEffect(() => {
    reportError(error, { level: 'route', name: crashedAt });
  }, [error, crashedAt]);

  // Expo Router does not clear the error when the address changes. A screen
  // stays mounted behind others, so it waits until it is in front again.
  useFocusEffect(
    useCallback(() => {
      if (hasNavigated) void retry();
    }, [hasNavigated, retry]),
  );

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

/** Whether the address has changed at any time since the crash. */
function useHasNavigated() {
  const params = Object.entries(useGlobalSearchParams());
  const address = [usePathname(), ...params].join('&');
  const [first] = useState(address);
  const [hasNavigated, setHasNavigated] = useState(false);
  if (address !== first && !hasNavigated) setHasNavigated(true);
  return hasNavigated;
}
