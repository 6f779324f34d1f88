import { version } from 'react';
import { isDevelopment } from './environment';

let isTelling = false;

/** Raises the window's `error` event, as a crash that nothing catches does. */
export function tellListeners(error: unknown) {
  // Before version 19, a development build of React has raised it already.
  const wereTold = isDevelopment && parseInt(version, 10) < 19;
  // A listener may itself report through the kit, which must not loop.
  if (wereTold || isTelling || typeof window === 'undefined') return;

  const platform = window as { reportError?: (error: unknown) => void };
  const message = error instanceof Error ? error.message : '';
  isTelling = true;
  if (platform.reportError) platform.reportError(error);
  else window.dispatchEvent(new ErrorEvent('error', { error, message }));
  isTelling = false;
}
