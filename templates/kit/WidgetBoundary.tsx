'use client';

import { WidgetFallback } from './Fallbacks';
import { OnChange } from './OnChange';
import { OnNavigation } from './OnNavigation';
import { type BoundaryProps, ReportingBoundary } from './ReportingBoundary';
import { signatureOf } from './signatureOf';

interface Props extends BoundaryProps {
  /** A change in any of these tries again, as new data or a navigation does. */
  resetKeys?: unknown[] | undefined;
}

/** Goes around one feature, so that the page outlives its crash. */
export function WidgetBoundary(props: Props) {
  const { children, name, resetKeys = [] } = props;

  return (
    <ReportingBoundary
      {...props}
      level="widget"
      resetKeys={[name, ...resetKeys]}
      renderFallback={(crash) => {
        const run = crash.resetErrorBoundary;
        return (
          <>
            <OnChange value={signatureOf(children)} run={run} />
            <OnNavigation run={run} />
            <WidgetFallback {...crash} />
          </>
        );
      }}
    />
  );
}
