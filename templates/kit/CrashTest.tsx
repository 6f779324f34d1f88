'use client';

import { useState } from 'react';
import { isDevelopment } from './environment';

/**
 * Put this anywhere and press it to see what a crash there would cost.
 * It renders nothing in production.
 */
export function CrashTest() {
  const [crashed, setCrashed] = useState(false);
  if (!isDevelopment) return null;
  if (crashed) throw new Error('CrashTest threw this on purpose.');
  return (
    <button
      type="button"
      onClick={() => {
        setCrashed(true);
      }}
    >
      Crash here
    </button>
  );
}
