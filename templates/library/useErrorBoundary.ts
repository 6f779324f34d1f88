'use client';

export { useErrorBoundary } from 'react-error-boundary';
