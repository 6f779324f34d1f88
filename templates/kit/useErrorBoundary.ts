'use client';

import { createContext, useContext, useMemo, useState } from 'react';

/** Holds the nearest boundary's reset function. */
export const ErrorBoundaryContext = createContext<(() => void) | null>(null);

/**
 * Boundaries do not see errors in event handlers or async code.
 * Pass those to `showBoundary` to show the nearest fallback.
 */
export function useErrorBoundary() {
  const reset = useContext(ErrorBoundaryContext);
  const [thrown, setThrown] = useState<{ error: unknown } | null>(null);
  const controls = useMemo(
    () => ({
      showBoundary: (error: unknown) => {
        setThrown({ error });
      },
      resetBoundary: () => {
        if (reset) reset();
      },
    }),
    [reset],
  );

  if (!reset) throw new Error('useErrorBoundary needs a boundary above it.');
  if (thrown) throw thrown.error;
  return controls;
}
