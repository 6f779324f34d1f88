'use client';

import { useRouter } from 'next/compat/router';
import { OnChange } from './OnChange';

/** Calls `run` after a navigation. It is mounted only beside a fallback. */
export function OnNavigation({ run }: { run: () => void }) {
  const router = useRouter();
  return <OnChange value={router?.asPath} run={run} />;
}
