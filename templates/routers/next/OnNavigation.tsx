'use client';

import { usePathname } from 'next/navigation';
import { OnChange } from './OnChange';

/** Calls `run` after a navigation. It is mounted only beside a fallback. */
export function OnNavigation({ run }: { run: () => void }) {
  return <OnChange value={usePathname()} run={run} />;
}
