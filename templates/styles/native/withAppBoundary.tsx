import type { ComponentType } from 'react';
import { AppBoundary } from './AppBoundary';

/** For the component that the app registers, so that its own hooks are covered. */
export function withAppBoundary<Props extends object>(
  App: ComponentType<Props>,
) {
  return function GuardedApp(props: Props) {
    return (
      <AppBoundary>
        <App {...props} />
      </AppBoundary>
    );
  };
}
