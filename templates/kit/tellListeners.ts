import { version } from 'react'; // if:listeners
import { isDevelopment } from './environment'; // if:listeners

interface Crash {
  level: string;
  componentStack?: string | null | undefined;
}
type Hear = (error: unknown, crash: Crash) => boolean;
export const handlers: { page?: Hear; root?: Hear } = {};
let isTelling = false; // if:listeners

/** Tells whatever would have heard of this crash with no boundary there. */
export function tellListeners(error: unknown, crash: Crash) {
  if (handlers.page?.(error, crash)) return;
  handlers.root?.(error, crash); // if:!listeners
  // if:listeners
  if (handlers.root?.(error, crash)) return;
  // Before version 19, a development build of React has told the window.
  const wasTold = isDevelopment && Number.parseInt(version, 10) < 19;
  // A listener may itself report through the kit, which must not loop.
  if (wasTold || isTelling || typeof window === 'undefined') return;
  const platform = window as { reportError?: (error: unknown) => void };
  const message = error instanceof Error ? error.message : '';
  isTelling = true;
  if (platform.reportError) platform.reportError(error);
  else window.dispatchEvent(new ErrorEvent('error', { error, message }));
  isTelling = false;
  // end
}
