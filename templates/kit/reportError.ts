import * as Sentry from '@sentry/react'; // if:sentry
import { datadogRum } from '@datadog/browser-rum'; // if:datadogRum
import { addReactError } from '@datadog/browser-rum-react'; // if:datadogReact
import LogRocket from 'logrocket'; // if:logrocket
import Bugsnag from '@bugsnag/js'; // if:bugsnag
import { eventIds } from './eventIds'; // if:sentry
import { isMovedNode } from './isMovedNode'; // if:web
import { tellListeners } from './tellListeners';

export interface ErrorContext {
  level: 'app' | 'route' | 'widget';
  /** The boundary's `name`. */
  name?: string | undefined;
  componentStack?: string | null | undefined;
}

const reported = new WeakSet();

/** Every boundary and error screen reports here, once for each error. */
export function reportError(thrown: unknown, context: ErrorContext) {
  if (typeof thrown === 'object' && thrown !== null) {
    if (reported.has(thrown)) return;
    reported.add(thrown);
  }
  try {
    const error = toError(thrown);
    send(error, context);
    tellListeners(thrown, context); // if:!sentry
    // if:sentry
    // Sentry listens there too, and drops an Error that it has sent already.
    tellListeners(error, context);
    // end
  } catch (failure) {
    // A broken reporter must not take the fallback down too.
    console.error('Could not report an error:', thrown, failure);
  }
}

function send(error: Error, { level, name, ...context }: ErrorContext) {
  const cause = isMovedNode(error) && '(translator or extension)'; // if:web
  const boundary = [level, name, cause].filter(Boolean).join(' ');
  const componentStack = context.componentStack ?? '';
  // if:console
  // To use an error service, call it here.
  console.error(`[${boundary}]`, error, componentStack);
  // end
  // if:sentryReact
  const hint = { captureContext: { tags: { boundary } } };
  const id = Sentry.captureReactException(error, { componentStack }, hint);
  eventIds.set(error, id);
  // end
  // if:sentryPlain
  const eventId = Sentry.captureException(error, {
    tags: { boundary },
    contexts: { react: { componentStack } },
  });
  eventIds.set(error, eventId);
  // end
  datadogRum.addError(error, { boundary, componentStack }); // if:datadogRum
  // if:datadogReact
  // Datadog sends this once RUM has been started with reactPlugin().
  Object.assign(error, { dd_context: { boundary } });
  addReactError(error, { componentStack });
  // end
  // if:logrocket
  LogRocket.captureException(error, {
    tags: { boundary },
    extra: { componentStack },
  });
  // end
  // if:bugsnag
  Bugsnag.notify(error, (event) => {
    event.addMetadata('react', { boundary, componentStack });
  });
  // end
}

/** Anything can be thrown, but error services take only an Error. */
export function toError(thrown: unknown) {
  if (thrown instanceof Error) return thrown;
  try {
    return new Error(`Thrown: ${JSON.stringify(thrown)}`);
  } catch (cause) {
    return new Error(`Thrown: a value that cannot be shown (${String(cause)})`);
  }
}
