'use client';

import { useQueryErrorResetBoundary } from '@tanstack/react-query'; // if:query
import type { ReactElement, ReactNode } from 'react'; // if:!query
// if:query
import {
  type ReactElement,
  type ReactNode,
  type Ref,
  useImperativeHandle,
  useRef,
} from 'react';
// end
import { ErrorBoundary, type FallbackProps } from './ErrorBoundary';
import { isRouterSignal } from './isRouterSignal'; // if:signals
import { passesUp } from './passesUp';
import { type ErrorContext, reportError } from './reportError';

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
  const { children, level, name, resetKeys } = props;
  const { plainErrorsOnly, renderFallback } = props;
  // if:query
  // Without this, a failed query throws its old error again after a retry.
  const resetQueries = useRef<() => void>(null);
  // end

  function renderOrPassUp(crash: FallbackProps) {
    const { error } = crash;
    if (level !== 'app' && isRouterSignal(error)) throw error; // if:signals
    if (level !== 'app' && passesUp(error)) throw error;
    if (plainErrorsOnly && !isPlainError(error)) throw error;
    return renderFallback(crash); // if:!query
    // if:query
    return (
      <>
        <QueryReset into={resetQueries} />
        {renderFallback(crash)}
      </>
    );
    // end
  }

  return (
    <ErrorBoundary
      resetKeys={resetKeys}
      // if:query
      onReset={() => {
        resetQueries.current?.();
      }}
      // end
      onError={(error, { componentStack }) => {
        const named = name ?? (level === 'route' ? currentPath() : undefined);
        reportError(error, { level, name: named, componentStack });
      }}
      fallbackRender={renderOrPassUp}
    >
      {children}
    </ErrorBoundary>
  );
}

// if:query
/** Only a fallback calls the library, which a healthy page's test may mock. */
function QueryReset({ into }: { into: Ref<() => void> }) {
  const { reset } = useQueryErrorResetBoundary();
  useImperativeHandle(into, () => reset);
  return null;
}

// end
// if:web
function currentPath() {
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
