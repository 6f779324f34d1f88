import { Links, Meta, Scripts } from 'react-router';
import { RouteError } from './RouteError';

/** For a root with no `Layout` export, where it stands in for the document. */
export function DocumentError() {
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <Meta />
        <Links />
      </head>
      <body>
        <RouteError />
        <Scripts />
      </body>
    </html>
  );
}
