'use client';

import { useEffect } from 'react';
import { reloadPage } from './environment';
import { AppFallback } from './Fallbacks';
import { reportError } from './reportError';

/** What `global-error` shows. It replaces the root layout, styles and all. */
export function DocumentError({ error }: { error: unknown }) {
  useEffect(() => {
    reportError(error, { level: 'app' });
  }, [error]);
  return (
    <html lang="en">
      <body>
        <AppFallback error={error} resetErrorBoundary={reloadPage} />
      </body>
    </html>
  );
}
