'use client';

import { useEffect } from 'react';
import { currentUrl } from './environment';
import { OnChange } from './OnChange';

/** Calls `run` after a navigation. It is mounted only beside a fallback. */
export function OnNavigation({ run }: { run: () => void }) {
  // With no router to ask, the address is watched for as long as this shows.
  useEffect(() => {
    const url = currentUrl();
    const timer = setInterval(() => {
      if (currentUrl() !== url) run();
    }, 500);
    return () => {
      clearInterval(timer);
    };
  });
  return <OnChange value={currentUrl()} run={run} />;
}
