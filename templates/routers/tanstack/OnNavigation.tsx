import { useMatches, useRouter } from '@tanstack/react-router';
import { OnChange } from './OnChange';

/** Calls `run` after a navigation. It is mounted only beside a fallback. */
export function OnNavigation({ run }: { run: () => void }) {
  const router: unknown = useRouter({ warn: false });
  return router ? <InRouter run={run} /> : null;
}

/** The matches change together with the page, and the location before it. */
function InRouter({ run }: { run: () => void }) {
  const matches: { id: string }[] = useMatches();
  return <OnChange value={matches.map(({ id }) => id).join()} run={run} />;
}
