import type { ComponentType } from 'react';
import { RouteBoundary } from './RouteBoundary';

/**
 * Renders a page inside a RouteBoundary, for a parent that may read or add to
 * its child's props. A plain wrapper would hide those.
 */
export function GuardedPage<Props extends object>({
  pageComponent: Page,
  ...props
}: {
  pageComponent: ComponentType<Props>;
}) {
  return (
    <RouteBoundary>
      <Page {...(props as Props)} />
    </RouteBoundary>
  );
}
