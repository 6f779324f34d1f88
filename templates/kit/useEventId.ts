'use client';

import { useEffect, useState } from 'react';
import { eventIds } from './eventIds';

export function useEventId(error: Error) {
  const [id, setId] = useState<string>();
  // The fallback is on the screen before the error has been reported.
  useEffect(() => {
    const timer = setTimeout(() => {
      setId(eventIds.get(error));
    });
    return () => {
      clearTimeout(timer);
    };
  }, [error]);
  return id;
}
