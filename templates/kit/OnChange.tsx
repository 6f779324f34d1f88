'use client';

import { useLayoutEffect, useRef } from 'react';

interface Props {
  value: unknown;
  run: () => void;
}

/** Calls `run` when `value` changes. It shows nothing. */
export function OnChange({ value, run }: Props) {
  const last = useRef(value);
  useLayoutEffect(() => {
    if (Object.is(last.current, value)) return;
    last.current = value;
    run();
  });
  return null;
}
