import { useRoute } from '@react-navigation/native';
import { PageFallback } from './Fallbacks';
import { ReportingBoundary } from './ReportingBoundary';
import type { BoundaryProps } from './ReportingBoundary';

/** Goes around one screen, so that the navigator outlives its crash. */
export function RouteBoundary({ children, name }: BoundaryProps) {
  const route = useRoute();
  return (
    <ReportingBoundary
      level="route"
      name={name || route.name}
      resetKeys={[route.params]}
      renderFallback={(crash) => <PageFallback {...crash} />}
    >
      {children}
    </ReportingBoundary>
  );
}
