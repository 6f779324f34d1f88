import type { ComponentType } from 'react';
import { useRouteError } from 'react-router';
import { isRouterSignal } from './isRouterSignal';
import { RouteError } from './RouteError';

/** RouteError for crashes, and your own screen for responses such as a 404. */
export function withResponseScreen<Props extends object>(
  Screen: ComponentType<Props>,
) {
  return function RouteErrorBoundary(props: Props) {
    const error = useRouteError();
    return isRouterSignal(error) ? <Screen {...props} /> : <RouteError />;
  };
}
