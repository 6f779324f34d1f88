import { useLocation, useSearch } from 'wouter';
import { OnChange } from './OnChange';

/** Calls `run` after a navigation. It is mounted only beside a fallback. */
export function OnNavigation({ run }: { run: () => void }) {
  const [pathname] = useLocation();
  const search = useSearch();
  return <OnChange value={`${pathname}?${search}`} run={run} />;
}
