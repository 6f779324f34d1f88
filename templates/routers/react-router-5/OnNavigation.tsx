import { Route, useHistory } from 'react-router-dom';
import { OnChange } from './OnChange';

/** Calls `run` after a navigation. It is mounted only beside a fallback. */
export function OnNavigation({ run }: { run: () => void }) {
  const history: unknown = useHistory(); // if:routerIsOptional
  if (!history) return null; // if:routerIsOptional
  // A Route with no path always matches, and hands over the location.
  return (
    <Route
      render={({ location: { key, pathname, search, hash } }) => (
        <OnChange value={[key, pathname, search, hash].join()} run={run} />
      )}
    />
  );
}
