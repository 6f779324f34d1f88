import { handlers } from './tellListeners';

type Handler = (error: unknown, info: object) => void;

// if:rootHandler
/** For createRoot's options: `onUncaughtError` goes on hearing of crashes. */
export function withBoundaryErrors<Options>(options: Options): Options {
  const { onUncaughtError } = (options ?? {}) as { onUncaughtError?: Handler };
  handlers.root = (error, { componentStack }) => {
    onUncaughtError?.(error, { componentStack: componentStack ?? '' });
    return onUncaughtError !== undefined;
  };
  return options;
}

// end
/** For a router's or a boundary's `onError`: it goes on hearing of crashes. */
export function alsoBoundaryErrors<Given>(handler: Given): Given {
  handlers.page = (error, { level, componentStack }) => {
    if (!handler || level === 'app') return false;
    // This has what a boundary passes, and what a router does.
    const { location } = globalThis as { location?: unknown };
    const errorInfo = { componentStack };
    const info = { componentStack, errorInfo, location, params: {} };
    // Without a stack, the router caught the error and has told its handler.
    if (componentStack) (handler as unknown as Handler)(error, info);
    return true;
  };
  return handler;
}
