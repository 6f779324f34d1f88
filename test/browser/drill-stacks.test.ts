/** drill on each kind of server and each React: the bare app fails, and the wrapped app passes. */
import { expect, onTestFinished, test } from 'vitest';
import { createApp, fixture } from '../support/app.ts';
import { serveInDevelopment } from '../support/browser.ts';
import { drilled, serveBundle } from '../support/drill.ts';

async function drilledOn(app, start) {
  const server = await start(app);
  onTestFinished(async () => void (await server.stop()));
  const report = await drilled(app, server, '--timeout', '90');
  await server.stop();
  expect(report.crashes, JSON.stringify(report.notReached)).not.toEqual([]);
  expect(report.crashes.filter(({ agrees }) => !agrees)).toEqual([]);
  return report;
}

test.each([
  [
    'React 19 under Vite',
    'react19',
    'react-router',
    'drill-vite',
    (app) => serveInDevelopment(app, 'node_modules/vite/bin/vite.js'),
  ],
  [
    'React 18 under webpack',
    'webpack',
    'react-router-dom',
    'drill-webpack',
    (app) => serveInDevelopment(app, 'node_modules/webpack/bin/webpack.js', 'serve'),
  ],
  ['React 17 in one bundle', 'react17', 'react-router-dom', 'drill-react17', serveBundle],
])('%s', async (_, stack, router, own, start) => {
  const app = createApp(fixture('drill', own), { stack, uses: [router] });
  app.write({ 'src/main.jsx': app.read('src/main.jsx').replace("'react-router'", `'${router}'`) });
  const source = () => Object.entries(app.snapshot()).filter(([file]) => !file.startsWith('.vite/'));
  const before = source();

  const bare = await drilledOn(app, start);
  expect(source()).toEqual(before);
  expect(bare.status).toBe(1);
  expect(bare.crashes.map(({ caughtBy, loses, textKept }) => [caughtBy, loses, textKept])).toEqual(
    Array(6).fill([null, 'app', 0]),
  );
  expect(bare.notReached).toMatchObject([
    { path: '/members/:id', reason: expect.stringContaining('--route') },
  ]);

  await app.wrap();
  const wrapped = await drilledOn(app, start);
  // Two of these pages are functions of the same name.
  const pages = wrapped.crashes.filter(({ kind }) => kind === 'route');
  expect(
    pages.map(({ url, file, caughtBy, loses }) => `${url} ${file} ${caughtBy.name} ${loses}`).sort(),
  ).toEqual([
    '/ src/pages/Home.jsx RouteBoundary page',
    '/help src/pages/Help.jsx RouteBoundary page',
    '/orders/7 src/pages/Order.jsx RouteBoundary page',
  ]);
  expect(wrapped.lines.filter((line) => line.startsWith('Sales'))).toEqual([
    'SalesChart / WidgetBoundary self',
    'SalesMap / WidgetBoundary self',
    'SalesTable / WidgetBoundary self',
  ]);
  expect(wrapped.crashes.filter(({ fallbackVisible, recovers }) => !fallbackVisible || !recovers)).toEqual(
    [],
  );
  expect(wrapped.status).toBe(0);
});

test("both of Next's routers, under its overlay", { timeout: 400_000 }, async () => {
  const app = createApp(fixture('drill-next'), { stack: 'next', uses: ['next'] });
  // Turbopack refuses a node_modules that is a link out of the project.
  const start = () =>
    serveInDevelopment(app, 'node_modules/next/dist/bin/next', 'dev', '--webpack', '--hostname', '127.0.0.1');
  const bare = await drilledOn(app, start);
  expect(bare.crashes.map(({ name, loses }) => `${name} ${loses}`).sort()).toEqual(['Home app', 'Old app']);
  expect(bare.notReached).toMatchObject([
    { name: 'Terms', reason: expect.stringContaining('Server Component') },
  ]);
  expect(bare.status).toBe(1);

  await app.wrap();
  const wrapped = await drilledOn(app, start);
  expect(wrapped.crashes).toMatchObject(
    Array(2).fill({ loses: 'page', fallbackVisible: true, recovers: true }),
  );
  expect(wrapped.status).toBe(0);
});
