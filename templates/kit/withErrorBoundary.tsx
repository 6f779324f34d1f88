'use client';

import { type ComponentType, forwardRef } from 'react';
import { ErrorBoundary, type ErrorBoundaryProps } from './ErrorBoundary';

/** Gives a component a boundary of its own. Props and refs pass through. */
export function withErrorBoundary<Props extends object>(
  Component: ComponentType<Props>,
  boundaryProps: ErrorBoundaryProps,
) {
  const Guarded = forwardRef<unknown, Props>((props, ref) => (
    <ErrorBoundary {...boundaryProps}>
      <Component {...(props as Props)} ref={ref} />
    </ErrorBoundary>
  ));
  const name = Component.displayName ?? (Component.name || 'Unknown');
  Guarded.displayName = `withErrorBoundary(${name})`;
  return Guarded;
}
