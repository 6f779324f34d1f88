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
  name?: string | undefined;
  /** Leaves an error of your own class, or with fields, to the screen above. */
  plainErrorsOnly?: boolean;
}

interface Props extends BoundaryProps {
  level: ErrorContext['level'];
  renderFallback: (props: FallbackProps) => ReactElement;
  resetKeys?: unknown[] | undefined;
}

/** What the app, route and widget boundaries have in common. */
export function ReportingBoundary(props: Props) {
  const { children, level, resetKeys } = props;
  // if:query
  // Without this, a failed query throws its old error again after a retry.
  const queries = useQueryErrorResetBoundary();
  // end

  function renderFallback(crash: FallbackProps) {
    if (level !== 'app' && isRouterSignal(crash.error)) throw crash.error; // if:signals
    if (props.plainErrorsOnly && !isPlainError(crash.error)) throw crash.error;
    return props.renderFallback(crash);
  }

  return (
    <ErrorBoundary
      resetKeys={resetKeys}
      onReset={() => queries.reset()} // if:query
      onError={(error, { componentStack }) =>
        reportError(error, { level, name: nameOf(props), componentStack })
      }
      fallbackRender={renderFallback}
    >
      {children}
    </ErrorBoundary>
  );
}

// if:web
/** A page's boundary is named after the address at which it crashed. */
function nameOf({ level, name }: Props) {
  if (name || level !== 'route') return name;
  const { pathname, hash } = window.location;
  return hash.startsWith('#/') ? hash.slice(1).split('?')[0] : pathname;
}

// end
/** Whether it is the kind that a bug throws, and not one made to be handled. */
function isPlainError(error: unknown) {
  if (!(error instanceof Error) || 'cause' in error) return false;
  if ('digest' in error) return true; // if:useClient
  const kind = error.constructor;
  const isBuiltIn =
    kind === Error ||
    kind === TypeError ||
    kind === RangeError ||
    kind === SyntaxError ||
    kind === ReferenceError;
  return isBuiltIn && Object.keys(error).length === 0;
}
