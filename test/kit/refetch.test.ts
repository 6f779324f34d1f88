import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { open } from '../support/render.ts';
import { entry } from '../support/snippets.ts';

const ASK =
  "const ask = async () => { window.asked++; if (window.isDown) throw new Error('down'); return 'Rows'; };";

const LIBRARIES = {
  swr: [
    `import useSWR, { SWRConfig } from 'swr';
    const cache = new Map([['/me', { data: 'Ann', error: new Error('stale') }]]);
    const Around = ({ children }) => <SWRConfig value={{ provider: () => cache }}>{children}</SWRConfig>;
    const Me = () => <i>{useSWR('/me', null).data}</i>;
    const Rows = () => <p>{useSWR(['/rows', 1], ask, { suspense: true }).data}</p>;`,
  ],
  '@apollo/client': [
    `import { ApolloClient, ApolloLink, gql, InMemoryCache } from '@apollo/client';
    import { ApolloProvider, useQuery, useSuspenseQuery } from '@apollo/client/react';
    import { from } from 'rxjs';
    const link = new ApolloLink(({ operationName }) => from(operationName === 'Me' ? askOnce() : ask().then((rows) => ({ data: { rows } }))));
    const answers = [Promise.resolve({ data: { me: 'Ann' } })];
    const askOnce = () => answers.pop() ?? new Promise(() => {});
    const ME = gql\`query Me { me }\`;
    const Me = () => <i>{useQuery(ME).data?.me}</i>;
    const client = new ApolloClient({ link, cache: new InMemoryCache() });
    const QUERY = gql\`query Rows { rows }\`;
    const Around = ({ children }) => <ApolloProvider client={client}>{children}</ApolloProvider>;
    const Rows = () => <p>{useSuspenseQuery(QUERY).data.rows}</p>;`,
  ],
};

test.each(Object.entries(LIBRARIES))(
  'under %s, "Try again" asks again for what failed, and leaves the rest alone',
  async (name, [setUp]) => {
    const app = createApp(
      {
        'src/main.jsx': entry(
          `import { Suspense } from 'react';\nimport { WidgetBoundary } from './kit';\n${ASK}\n${setUp}`,
          '<Around><Me /><WidgetBoundary><Suspense><Rows /></Suspense></WidgetBoundary></Around>',
        ),
      },
      { stack: 'containers', uses: [name] },
    );
    await app.init({ dir: 'src/kit' });
    const page = await open(app, {
      entry: 'src/main.jsx',
      mode: 'production',
      globals: { asked: 0, isDown: true },
    });
    await expect.poll(() => page.alerts()).toHaveLength(1);
    page.window.isDown = false;
    await page.click('Try again');
    await expect.poll(() => page.text()).toBe('AnnRows');
    expect(page.window.asked).toBeGreaterThan(1);
  },
);
