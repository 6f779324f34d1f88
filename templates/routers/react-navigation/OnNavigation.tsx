import { NavigationRouteContext } from '@react-navigation/native';
import { useContext } from 'react';
import { OnChange } from './OnChange';
import { OnReturn } from './OnReturn';

/** Calls `run` after a navigation. It is mounted only beside a fallback. */
export function OnNavigation({ run }: { run: () => void }) {
  const route = useContext(NavigationRouteContext);
  return (
    <>
      <OnChange value={route?.params} run={run} />
      <OnReturn run={run} />
    </>
  );
}
