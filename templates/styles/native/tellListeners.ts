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
  const { ErrorUtils } = globalThis as {
    ErrorUtils?: { reportError: (error: unknown) => void };
  };
  isTelling = true;
  try {
    ErrorUtils?.reportError(error);
  } finally {
    isTelling = false;
  }
  // end
}
