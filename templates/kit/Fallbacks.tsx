'use client';

import { isDevelopment, loadHomePage, reloadPage } from './environment';
import { Notice } from './Notice';
import { toError } from './reportError';
import { useEventId } from './useEventId'; // if:eventId
import { useRecovery } from './useRecovery';
import { useRefetch } from './useRefetch'; // if:refetch

/** Every word that your users read is here. Translate them with your hook. */
const useText = () => ({
  appTitle: 'Something went wrong',
  appMessage: 'The app ran into a problem. Reloading usually fixes it.',
  pageTitle: 'This page ran into a problem',
  pageMessage: 'You can try again, or go back to the home page.',
  notFoundTitle: 'Page not found', // if:notFound
  notFoundMessage: 'There is nothing at this address.', // if:notFound
  widgetTitle: 'This section could not be shown',
  downloadMessage: 'Part of the app did not download. Reload to get it.',
  eventId: 'Reference:', // if:eventId
  retry: 'Try again',
  reload: 'Reload',
  home: 'Go home',
});

interface Props {
  error: unknown;
  resetErrorBoundary: () => void;
  goHome?: () => void;
}

export function AppFallback({ error, resetErrorBoundary }: Props) {
  const { text, ...crash } = useCrash(error, resetErrorBoundary);
  if (crash.isMending) return null;
  return (
    <Notice
      size="app"
      title={text.appTitle}
      message={text.appMessage + crash.reference}
      actions={[{ label: text.reload, run: reloadPage }]}
      details={crash.details}
    />
  );
}

export function PageFallback({ error, resetErrorBoundary, goHome }: Props) {
  const { text, ...crash } = useCrash(error, resetErrorBoundary, true);
  const home = { label: text.home, run: goHome ?? loadHomePage };
  const message = crash.needsReload ? text.downloadMessage : text.pageMessage;
  if (crash.isMending) return null;
  return (
    <Notice
      size="page"
      title={text.pageTitle}
      message={message + crash.reference}
      actions={[...crash.actions, home]}
      details={crash.details}
    />
  );
}

// if:notFound
export function NotFoundFallback({ goHome }: Pick<Props, 'goHome'>) {
  const text = useText();
  return (
    <Notice
      size="page"
      title={text.notFoundTitle}
      message={text.notFoundMessage}
      actions={[{ label: text.home, run: goHome ?? loadHomePage }]}
    />
  );
}

// end
export function WidgetFallback({ error, resetErrorBoundary }: Props) {
  const { text, ...crash } = useCrash(error, resetErrorBoundary);
  if (crash.isMending) return null;
  return (
    <Notice
      size="widget"
      title={text.widgetTitle}
      message={crash.reference} // if:eventId
      actions={crash.actions}
      details={crash.details}
    />
  );
}

function useCrash(thrown: unknown, reset: () => void, isPage = false) {
  const text = useText();
  const error = toError(thrown);
  const recovery = useRecovery(error, useRefetch(reset), isPage);
  const id = useEventId(error); // if:eventId
  const retry = { label: text.retry, run: recovery.retry };
  const reload = { label: text.reload, run: reloadPage };
  const usual = recovery.isStuck ? [retry, reload] : [retry];
  // React remembers a failed lazy import, so only a reload fetches it again.
  const actions = recovery.needsReload ? [reload] : usual;
  // For developers only: a message or a stack can give away private data.
  const { message: summary, stack } = error;
  const details = isDevelopment ? { summary, stack } : undefined;
  const reference = id ? ` ${text.eventId} ${id}` : ''; // if:eventId
  return { ...recovery, text, actions, details, reference };
}
