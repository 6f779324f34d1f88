'use client';

import { currentUrl } from './environment'; // if:web
import { OnChange } from './OnChange';

/** Calls `run` after a navigation. It is mounted only beside a fallback. */
export function OnNavigation({ run }: { run: () => void }) {
  return <OnChange value={currentUrl()} run={run} />; // if:web
  return <OnChange value={null} run={run} />; // if:!web
}
