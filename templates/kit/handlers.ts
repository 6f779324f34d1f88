import type { ErrorContext } from './reportError';

type Handler = (error: unknown, info: object) => void;

let onUncaughtError: Handler | undefined; // if:rootHandler
let onPageError: Handler | undefined;

// if:rootHandler
/** For createRoot's options: `onUncaughtError` goes on hearing of crashes. */
export function withBoundaryErrors<Options>(options: Options): Options {
  onUncaughtError = (options as { onUncaughtError?: Handler }).onUncaughtError;
  return options;
}

// end
/** For a router's or a boundary's `onError`: it goes on hearing of crashes. */
export function alsoBoundaryErrors<Given>(handler: Given): Given {
  onPageError = handler as Handler | undefined;
  return handler;
}

/** Tells the handler that a boundary kept this error from, if there is one. */
export function tellHandler(error: unknown, context: ErrorContext) {
  const errorInfo = { componentStack: context.componentStack || '' };
  if (onPageError && context.level !== 'app') {
    // This has what a boundary passes, and what a router does.
    const { location } = globalThis as { location?: unknown };
    const info = { ...errorInfo, errorInfo, location, params: {} };
    // Without a stack, the router caught the error and has told its handler.
    if (errorInfo.componentStack) onPageError(error, info);
    return true;
  }
  // if:rootHandler
  if (onUncaughtError) {
    onUncaughtError(error, errorInfo);
    return true;
  }
  // end
  return false;
}
