import { NavigationRouteContext } from '@react-navigation/native';
import { useContext } from 'react';
import { PageFallback } from './Fallbacks';
import { OnReturn } from './OnReturn';
import { type BoundaryProps, ReportingBoundary } from './ReportingBoundary';

/** Goes around one screen, so that the navigator outlives its crash. */
export function RouteBoundary({ name, ...props }: BoundaryProps) {
  // Unlike useRoute, this does not throw outside a navigator.
  const route = useContext(NavigationRouteContext);
  return (
    <ReportingBoundary
      {...props}
      level="route"
      name={name ?? route?.name}
      resetKeys={[route?.params]}
      renderFallback={(crash) => (
        <>
          <OnReturn run={crash.resetErrorBoundary} />
          <PageFallback {...crash} />
        </>
      )}
    />
  );
}
