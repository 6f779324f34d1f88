import { useResetErrorBoundaryOnLocationChange } from 'ra-core';

/** Calls `run` after a navigation. It is mounted only beside a fallback. */
export function OnNavigation({ run }: { run: () => void }) {
  useResetErrorBoundaryOnLocationChange(run);
  return null;
}
