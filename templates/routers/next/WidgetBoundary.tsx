'use client';

import { usePathname, useRouter } from 'next/navigation';
import { startTransition } from 'react';
import type { FallbackProps } from './ErrorBoundary';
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
            <Crashed {...crash} />
          </>
        );
      }}
    />
  );
}

/** Only the fallback reads the address, so a healthy page builds as before. */
function Crashed(crash: FallbackProps) {
  // There is no path where no router is mounted, as in a component's test.
  const pathname = usePathname();
  return pathname ? <InRouter {...crash} /> : <WidgetFallback {...crash} />;
}

function InRouter({ error, resetErrorBoundary }: FallbackProps) {
  const router = useRouter();

  // A Server Component runs again only if the router fetches it again.
  function retry() {
    startTransition(() => {
      router.refresh();
      resetErrorBoundary();
    });
  }

  return <WidgetFallback error={error} resetErrorBoundary={retry} />;
}
