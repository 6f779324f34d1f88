/** Next throws to redirect, to show a 404, or to leave a part to the client. */
export function isRouterSignal(error: unknown): boolean {
  if (typeof error !== 'object' || error === null) return false;
  const { digest, cause } = error as { digest?: unknown; cause?: unknown };
  const signal = /^(NEXT_|BAILOUT_TO_CLIENT_SIDE|DYNAMIC_SERVER_USAGE)/;
  return signal.test(String(digest)) || isRouterSignal(cause);
}
