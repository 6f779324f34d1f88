import { useState } from 'react';
import { Button } from 'react-native';
import { isDevelopment } from './environment';

/** Press it to see what a crash here would cost. Production hides it. */
export function CrashTest() {
  const [crashed, setCrashed] = useState(false);
  if (crashed) throw new Error('CrashTest threw this on purpose.');
  return isDevelopment ? (
    <Button
      title="Crash here"
      onPress={() => {
        setCrashed(true);
      }}
    />
  ) : null;
}
