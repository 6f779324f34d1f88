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
  handlers.page?.(error, crash); // if:!listeners
  // if:listeners
  // The global handler may itself report through the kit, which must not loop.
  if (handlers.page?.(error, crash) || isTelling) return;
  const platform = globalThis as {
    document?: unknown;
    reportError?: (error: unknown) => void;
    ErrorUtils?: { reportError: (error: unknown) => void };
  };
  // Before version 19, a development build of React has told the window.
  const wasTold = isDevelopment && Number.parseInt(version, 10) < 19;
  isTelling = true;
  try {
    if (!platform.document) platform.ErrorUtils?.reportError(error);
    else if (!wasTold) platform.reportError?.(error);
  } finally {
    isTelling = false;
  }
  // end
}
