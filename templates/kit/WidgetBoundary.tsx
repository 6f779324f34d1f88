'use client';

import { currentUrl } from './environment'; // if:web
import { WidgetFallback } from './Fallbacks';
import { ReportingBoundary } from './ReportingBoundary';
import type { BoundaryProps } from './ReportingBoundary';

interface Props extends BoundaryProps {
  /** A change in any of these tries again. */
  resetKeys?: unknown[] | undefined;
}

/** Goes around one feature, so that the page outlives its crash. */
export function WidgetBoundary({ resetKeys = [], ...props }: Props) {
  return (
    <ReportingBoundary
      {...props}
      level="widget"
      resetKeys={[currentUrl(), ...resetKeys]}
      renderFallback={(crash) => <WidgetFallback {...crash} />}
    />
  );
}
