import { cloneElement, type ReactElement, StrictMode } from 'react';
import { withPageBoundaries } from './withPageBoundaries';
import { withRouteBoundary } from './withRouteBoundary';

interface InertiaProps {
  initialComponent: unknown;
  resolveComponent: (name: string) => unknown;
  children: ReactElement<InertiaProps>;
}

/**
 * Goes right around the `app` that Inertia hands to `withApp`. It puts each
 * page in a RouteBoundary, inside its layouts, which so outlive its crash.
 */
export function PageBoundaries({ children }: { children: ReactElement }) {
  const app = children as ReactElement<InertiaProps>;
  return app.type === StrictMode ? (
    <StrictMode>{guardPages(app.props.children)}</StrictMode>
  ) : (
    guardPages(app)
  );
}

function guardPages(app: ReactElement<InertiaProps>) {
  return cloneElement(app, {
    initialComponent: withRouteBoundary(app.props.initialComponent),
    resolveComponent: withPageBoundaries(app.props.resolveComponent),
  });
}
