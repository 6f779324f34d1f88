'use client';

import { isDevelopment, loadHomePage, reloadPage } from './environment';
import type { FallbackProps } from './ErrorBoundary';
import { Notice } from './Notice';
import { toError } from './reportError';

/** Every word that your users read is here. */
const text = {
  appTitle: 'Something went wrong',
  appMessage: 'The app ran into a problem. Reloading usually fixes it.',
  pageTitle: 'This page ran into a problem',
  pageMessage: 'You can try again, or go back to the home page.',
  notFoundTitle: 'Page not found', // if:notFound
  notFoundMessage: 'There is nothing at this address.', // if:notFound
  widgetTitle: 'This section could not be shown',
  downloadMessage: 'Part of the app did not download. Reload to get it.',
  retry: 'Try again',
  reload: 'Reload',
  home: 'Go home',
};

export function AppFallback({ error }: FallbackProps) {
  return (
    <Notice
      size="app"
      title={text.appTitle}
      message={text.appMessage}
      actions={[{ label: text.reload, run: reloadPage }]}
      details={detailsOf(error)}
    />
  );
}

interface PageProps extends FallbackProps {
  goHome?: () => void;
}

export function PageFallback({ goHome = loadHomePage, ...crash }: PageProps) {
  const failedDownload = isFailedDownload(crash.error);
  return (
    <Notice
      size="page"
      title={text.pageTitle}
      message={failedDownload ? text.downloadMessage : text.pageMessage}
      actions={[recoveryFrom(crash), { label: text.home, run: goHome }]}
      details={detailsOf(crash.error)}
    />
  );
}

// if:notFound
export function NotFoundFallback({ goHome = loadHomePage }) {
  return (
    <Notice
      size="page"
      title={text.notFoundTitle}
      message={text.notFoundMessage}
      actions={[{ label: text.home, run: goHome }]}
    />
  );
}

// end
export function WidgetFallback(crash: FallbackProps) {
  return (
    <Notice
      size="widget"
      title={text.widgetTitle}
      actions={[recoveryFrom(crash)]}
      details={detailsOf(crash.error)}
    />
  );
}

/** React remembers a failed lazy import, so only a reload fetches it again. */
function recoveryFrom({ error, resetErrorBoundary }: FallbackProps) {
  return isFailedDownload(error)
    ? { label: text.reload, run: reloadPage }
    : { label: text.retry, run: resetErrorBoundary };
}

/** Browsers and bundlers each word this failure in their own way. */
function isFailedDownload(error: unknown) {
  const wording =
    /ChunkLoadError|(loading|load) (css )?chunk|dynamically imported module|module script failed|unable to preload/i;
  return error instanceof Error && wording.test(error.name + error.message);
}

/** For developers only: a message or a stack can give away private data. */
function detailsOf(thrown: unknown) {
  const { message, stack } = toError(thrown);
  return isDevelopment ? { summary: message, stack } : undefined;
}
