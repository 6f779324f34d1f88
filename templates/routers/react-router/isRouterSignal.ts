import { isRouteErrorResponse } from 'react-router';

/** A thrown response, such as a 404, is for the router's error screen. */
export function isRouterSignal(error: unknown) {
  const isResponse =
    typeof Response !== 'undefined' && error instanceof Response;
  return isResponse || isRouteErrorResponse(error);
}
