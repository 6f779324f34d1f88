'use client';

import { useQueryErrorResetBoundary } from '@tanstack/react-query'; // if:query
import { usePathname, useRouter } from 'next/navigation';
import { startTransition, useEffect } from 'react';
import { PageFallback } from './Fallbacks';
import { isRouterSignal } from './isRouterSignal'; // if:nextCatchesSignals
import { passesUp } from './passesUp';
import { reportError } from './reportError';

interface Props {
  error: unknown;
  retry: () => void; // if:nextRetry
  reset: () => void; // if:!nextRetry
}

// With typed routes, '/' is no valid route in an app with no page there.
const home = '/' as never;

/** What the `error` files show. */
export function RouteError(props: Props) {
  const { error } = props;
  const { retry } = props; // if:nextRetry
  const { reset } = props; // if:!nextRetry
  const router = useRouter();
  const pathname = usePathname();
  const queries = useQueryErrorResetBoundary(); // if:query

  useEffect(() => {
    reportError(error, { level: 'route', name: pathname || undefined });
  }, [error, pathname]);

  function tryAgain() {
    queries.reset(); // if:query
    startTransition(() => {
      retry(); // if:nextRetry
      // if:!nextRetry
      // A Server Component runs again only if the router fetches it again.
      router.refresh();
      reset();
      // end
    });
  }

  // if:nextCatchesSignals
  // Before 14.1, Next also hands an `error` file what `notFound()` throws.
  if (isRouterSignal(error)) throw error;
  // end
  if (passesUp(error)) throw error;
  return (
    <PageFallback
      error={error}
      resetErrorBoundary={tryAgain}
      goHome={() => {
        router.push(home);
      }}
    />
  );
}
