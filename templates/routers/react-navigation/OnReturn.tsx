import { NavigationContext } from '@react-navigation/native';
import { useContext, useEffect, useState } from 'react';
import { OnChange } from './OnChange';

/** Calls `run` when the user comes back to a screen that stayed mounted. */
export function OnReturn({ run }: { run: () => void }) {
  const navigation = useContext(NavigationContext);
  const [returns, setReturns] = useState(0);

  useEffect(() => {
    if (!navigation) return undefined;
    // A screen that crashes as it opens has its first focus still to come.
    let wasAway = false;
    const stopBlur = navigation.addListener('blur', () => {
      wasAway = true;
    });
    const stopFocus = navigation.addListener('focus', () => {
      if (wasAway) setReturns((count) => count + 1);
    });
    return () => {
      stopBlur();
      stopFocus();
    };
  }, [navigation]);

  return <OnChange value={returns} run={run} />;
}
