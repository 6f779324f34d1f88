import { useInRouterContext, useLocation } from 'react-router';
import { OnChange } from './OnChange';

/** Calls `run` after a navigation. It is mounted only beside a fallback. */
export function OnNavigation({ run }: { run: () => void }) {
  return useInRouterContext() ? <InRouter run={run} /> : null;
}

function InRouter({ run }: { run: () => void }) {
  const { key, pathname, search, hash } = useLocation();
  return <OnChange value={[key, pathname, search, hash].join()} run={run} />;
}
