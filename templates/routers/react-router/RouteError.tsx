import { useQueryErrorResetBoundary } from '@tanstack/react-query'; // if:query
import { useEffect } from 'react';
import { useLocation, useNavigate, useRouteError } from 'react-router';
import { NotFoundFallback, PageFallback } from './Fallbacks';
import { isRouterSignal } from './isRouterSignal';
import { passesUp } from './passesUp';
import { reportError } from './reportError';

/** A route's error screen: `errorElement: <RouteError />`. */
export function RouteError() {
  const error = useRouteError();
  const location = useLocation();
  const { pathname, search, hash } = location;
  const navigate = useNavigate();
  const queries = useQueryErrorResetBoundary(); // if:query
  const status = isRouterSignal(error) ? (error as Response).status : 500;

  useEffect(() => {
    // A 404 or a 403 is an answer, not a crash.
    if (status >= 500) reportError(error, { level: 'route', name: pathname });
  }, [error, status, pathname]);

  // Going to the same address clears the error and runs the loaders again.
  function retry() {
    queries.reset(); // if:query
    const state: unknown = location.state;
    void navigate({ pathname, search, hash }, { replace: true, state });
  }

  const goHome = () => {
    void navigate('/');
  };
  if (passesUp(error)) throw error;
  if (status === 404) return <NotFoundFallback goHome={goHome} />;
  return (
    <PageFallback error={error} resetErrorBoundary={retry} goHome={goHome} />
  );
}

/** The same, but leaves thrown responses to your own error screen above it. */
export function NestedRouteError() {
  const error = useRouteError();
  if (isRouterSignal(error)) throw error;
  return <RouteError />;
}
