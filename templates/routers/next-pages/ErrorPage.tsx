'use client';

import type { NextPageContext } from 'next';
import NextError from 'next/error';
import { reloadPage } from './environment';
import { AppFallback } from './Fallbacks';
import { reportError } from './reportError';

/** What `_error` shows: no boundary sees an error on the server. */
export function ErrorPage({ statusCode }: { statusCode?: number }) {
  // Without a 404 page of your own, Next sends those here too.
  if (statusCode && statusCode < 500) {
    return <NextError statusCode={statusCode} />;
  }
  const error = `status ${String(statusCode)}`;
  return <AppFallback error={error} resetErrorBoundary={reloadPage} />;
}

ErrorPage.getInitialProps = ({ res, err }: NextPageContext) => {
  // Next 13 runs this again in the browser, with a stand-in for the error that
  // the server has reported.
  const page = globalThis as { __NEXT_DATA__?: { err?: unknown } };
  const isStandIn = err === page.__NEXT_DATA__?.err;
  if (err && !isStandIn) reportError(err, { level: 'app' });
  if (res) return { statusCode: res.statusCode };
  return { statusCode: err ? err.statusCode : 404 };
};
