import { isNotFound } from '@tanstack/react-router';

/** `notFound()` is for the router's notFoundComponent. */
export function isRouterSignal(error: unknown): boolean {
  return isNotFound(error);
}
