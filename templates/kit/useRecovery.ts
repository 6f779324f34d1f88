'use client';

import { useEffect, useRef, useState } from 'react';
import { currentUrl, reloadPage } from './environment';
import { isMovedNode } from './isMovedNode';

const settings = { reloadsAfterDeploy: true, retriesBeforeReload: 2 };

/** Browsers and bundlers each word a failed download in their own way. */
const FAILED_DOWNLOAD =
  /ChunkLoadError|load(ing)? (css )?chunk|imported module|module script|unable to preload|JavaScript MIME type/i;

const retries = new Map<string, number>();
const remountedAt = new Set<string>();

/** Mends what it can without the user, and says what is left to offer. */
export function useRecovery(error: Error, reset: () => void, isPage = false) {
  const url = currentUrl();
  const needsReload = FAILED_DOWNLOAD.test(error.name + error.message);
  const [isMending] = useState(isMovedNode(error) && !remountedAt.has(url));
  const hasMended = useRef(false);

  useEffect(() => {
    if (needsReload && isPage && mayReload()) reloadPage();
    if (!isMending || hasMended.current) return;
    hasMended.current = true;
    remountedAt.add(url);
    reset();
  });

  const tries = retries.get(url) ?? 0;
  const retry = () => {
    retries.set(url, tries + 1);
    reset();
  };
  const isStuck = tries >= settings.retriesBeforeReload;
  return { isMending, needsReload, isStuck, retry };
}

/** A deploy removes old chunks, and one reload gets the new. It never loops. */
function mayReload() {
  if (!settings.reloadsAfterDeploy || !navigator.onLine) return false;
  try {
    const last = Number(sessionStorage.getItem('reloadedAt'));
    sessionStorage.setItem('reloadedAt', String(Date.now()));
    return Date.now() - last > 5 * 60000;
  } catch {
    // Where storage is blocked, the browser still knows that it has reloaded.
    const [load] = performance.getEntriesByType('navigation');
    return (load as PerformanceNavigationTiming).type !== 'reload';
  }
}
