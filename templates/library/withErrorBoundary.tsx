'use client';

export { withErrorBoundary } from 'react-error-boundary';
