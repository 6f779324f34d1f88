import type { ErrorContext } from './reportError';

type Handler = (error: unknown, info: object) => void;

let onUncaughtError: Handler | undefined; // if:rootHandler
let onRouterError: Handler | undefined; // if:routerHandler

// if:rootHandler
/** For createRoot's options: `onUncaughtError` goes on hearing of crashes. */
export function withBoundaryErrors<Options>(options: Options): Options {
  onUncaughtError = (options as { onUncaughtError?: Handler }).onUncaughtError;
  return options;
}

// end
// if:routerHandler
/** For a router's error handler: it goes on hearing of crashes in a page. */
export function alsoBoundaryErrors<Given>(handler: Given): Given {
  onRouterError = handler as Handler | undefined;
  return handler;
}

// end
/** Tells the handler that a boundary kept this error from, if there is one. */
export function tellHandler(error: unknown, context: ErrorContext) {
  const errorInfo = { componentStack: context.componentStack || '' };
  // if:routerHandler
  if (onRouterError && context.level !== 'app') {
    const { location } = window;
    const info = { ...errorInfo, errorInfo, location, params: {} };
    // Without a stack, the router caught the error and has told its handler.
    if (errorInfo.componentStack) onRouterError(error, info);
    return true;
  }
  // end
  // if:rootHandler
  if (onUncaughtError) {
    onUncaughtError(error, errorInfo);
    return true;
  }
  // end
  return false;
}
