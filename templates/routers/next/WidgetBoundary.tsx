'use client';

import { usePathname, useRouter } from 'next/navigation';
import { startTransition } from 'react';
import type { FallbackProps } from './ErrorBoundary';
import { WidgetFallback } from './Fallbacks';
import { OnChange } from './OnChange';
import { ReportingBoundary } from './ReportingBoundary';
import type { BoundaryProps } from './ReportingBoundary';

interface Props extends BoundaryProps {
  /** A change in any of these tries again, as a change of path does. */
  resetKeys?: unknown[] | undefined;
}

/**
 * Goes around one feature, so that the page outlives its crash.
 * Only its fallback reads the address, so a healthy page builds as before.
 */
export function WidgetBoundary(props: Props) {
  return (
    <ReportingBoundary
      {...props}
      level="widget"
      renderFallback={(crash) => <Crashed {...crash} />}
    />
  );
}

function Crashed(crash: FallbackProps) {
  // There is no path where no router is mounted, as in a component's test.
  const pathname = usePathname();
  return (
    <>
      <OnChange value={pathname} run={crash.resetErrorBoundary} />
      {pathname ? <InRouter {...crash} /> : <WidgetFallback {...crash} />}
    </>
  );
}

function InRouter({ error, resetErrorBoundary }: FallbackProps) {
  const router = useRouter();

  // A Server Component runs again only if the router fetches it again.
  const retry = () =>
    startTransition(() => {
      router.refresh();
      resetErrorBoundary();
    });

  return <WidgetFallback error={error} resetErrorBoundary={retry} />;
}
