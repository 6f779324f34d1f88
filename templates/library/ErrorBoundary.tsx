'use client';

export { ErrorBoundary } from 'react-error-boundary';
export type { ErrorBoundaryProps, FallbackProps } from 'react-error-boundary';
