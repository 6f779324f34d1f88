'use client';

import { useQueryErrorResetBoundary } from '@tanstack/react-query'; // if:query
import type { ReactElement, ReactNode } from 'react';
import { ErrorBoundary } from './ErrorBoundary';
import type { FallbackProps } from './ErrorBoundary';
import { isRouterSignal } from './isRouterSignal'; // if:signals
import { reportError } from './reportError';
import type { ErrorContext } from './reportError';

export interface BoundaryProps {
  children?: ReactNode;
  /** Tells this boundary from others in error reports. */
  name?: string;
}

interface Props extends BoundaryProps {
  level: ErrorContext['level'];
  renderFallback: (props: FallbackProps) => ReactElement;
  resetKeys?: unknown[];
}

/** What the app, route and widget boundaries have in common. */
export function ReportingBoundary(props: Props) {
  const { children, level, name, resetKeys } = props;
  // if:query
  // Without this, a failed query throws its old error again after a retry.
  const queries = useQueryErrorResetBoundary();
  // end

  // if:signals
  function renderFallback(crash: FallbackProps) {
    if (level !== 'app' && isRouterSignal(crash.error)) throw crash.error;
    return props.renderFallback(crash);
  }

  // end
  return (
    <ErrorBoundary
      resetKeys={resetKeys}
      onReset={() => queries.reset()} // if:query
      onError={(error, { componentStack }) =>
        reportError(error, { level, name, componentStack })
      }
      fallbackRender={renderFallback}
    >
      {children}
    </ErrorBoundary>
  );
}
