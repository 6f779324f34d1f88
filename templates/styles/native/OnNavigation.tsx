import { OnChange } from './OnChange';

/** With no navigator there is no address, so this never calls `run`. */
export function OnNavigation({ run }: { run: () => void }) {
  return <OnChange value={null} run={run} />;
}
