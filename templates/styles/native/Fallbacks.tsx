import { isDevelopment } from './environment';
import type { FallbackProps } from './ErrorBoundary';
import { Notice } from './Notice';
import { toError } from './reportError';
import { useRefetch } from './useRefetch'; // if:refetch

/** Every word that your users read is here. Translate them with your hook. */
const useText = () => ({
  appTitle: 'Something went wrong',
  appMessage: 'The app ran into a problem. Restarting usually fixes it.',
  pageTitle: 'This screen ran into a problem',
  widgetTitle: 'This section could not be shown',
  retry: 'Try again',
  restart: 'Restart',
  home: 'Go home',
});

/** Resetting the top boundary mounts the whole app afresh. */
export function AppFallback({ error, resetErrorBoundary }: FallbackProps) {
  const text = useText();
  return (
    <Notice
      size="app"
      title={text.appTitle}
      message={text.appMessage}
      actions={[{ label: text.restart, run: resetErrorBoundary }]}
      details={detailsOf(error)}
    />
  );
}

interface PageProps extends FallbackProps {
  goHome?: () => void;
}

export function PageFallback({ error, resetErrorBoundary, goHome }: PageProps) {
  const text = useText();
  const retry = { label: text.retry, run: useRefetch(resetErrorBoundary) };
  return (
    <Notice
      size="page"
      title={text.pageTitle}
      actions={goHome ? [retry, { label: text.home, run: goHome }] : [retry]}
      details={detailsOf(error)}
    />
  );
}

export function WidgetFallback({ error, resetErrorBoundary }: FallbackProps) {
  const text = useText();
  const retry = { label: text.retry, run: useRefetch(resetErrorBoundary) };
  return (
    <Notice
      size="widget"
      title={text.widgetTitle}
      actions={[retry]}
      details={detailsOf(error)}
    />
  );
}

/** For developers only: a message or a stack can give away private data. */
function detailsOf(thrown: unknown) {
  const error = toError(thrown);
  return isDevelopment ? (error.stack ?? error.message) : undefined;
}
