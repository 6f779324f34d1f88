interface Platform {
  ErrorUtils?: { reportError: (error: unknown) => void };
}

let isTelling = false;

/** Tells the global handler, which hears of a crash that nothing catches. */
export function tellListeners(error: unknown) {
  const { ErrorUtils } = globalThis as Platform;
  // The handler may itself report through the kit, which must not loop.
  if (isTelling || !ErrorUtils) return;
  isTelling = true;
  try {
    ErrorUtils.reportError(error);
  } finally {
    isTelling = false;
  }
}
