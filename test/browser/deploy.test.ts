// A deploy removes the chunks that an open page still points to.
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { build, launchChromium, serve, visit } from '../support/browser.ts';

const VITE = 'node_modules/vite/bin/vite.js';
const NEEDS_RELOAD = 'Part of the app did not download';

const prices = (edition) => ({ 'src/Prices.jsx': `export default () => <p>Prices, edition ${edition}</p>;` });
const FILES = {
  'index.html': '<div id="root"></div><script type="module" src="/src/main.jsx"></script>',
  'vite.config.js': `export default {
    esbuild: { jsx: 'automatic' },
    preview: { host: '127.0.0.1', port: Number(process.env.PORT) },
  };`,
  'src/main.jsx': `import { lazy, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter, Link, Outlet, RouterProvider } from 'react-router';

const Prices = lazy(() => import('./Prices'));
const Home = () => <p>Welcome</p>;
const Layout = () => <div><Link to="/prices">to prices</Link><Suspense><Outlet /></Suspense></div>;
const router = createBrowserRouter([
  {
    element: <Layout />,
    children: [
      { path: '/', element: <Home /> },
      { path: '/prices', element: <Prices /> },
    ],
  },
]);
createRoot(document.getElementById('root')).render(<RouterProvider router={router} />);
`,
};

let browser, app, server;
let edition = 0;
function deploy() {
  app.write(prices(++edition));
  build(app, VITE, 'build');
}

beforeAll(async () => {
  browser = await launchChromium();
  const uses = ['react-router', 'vite'];
  app = createApp({ ...FILES, ...prices(edition) }, { stack: 'framework', uses, keep: true });
  await app.wrap();
  deploy();
  server = await serve(app, VITE, 'preview');
});
afterAll(async () => {
  await server?.stop();
  app?.remove();
  await browser.close();
});

async function openHome({ blocksStorage }) {
  const tab = await visit(browser, server.origin, '/');
  if (blocksStorage) {
    const block = () =>
      Object.defineProperty(globalThis, 'sessionStorage', {
        get() {
          throw new DOMException('Access is denied.', 'SecurityError');
        },
      });
    await tab.page.addInitScript(block);
    await tab.page.evaluate(block);
  }
  const loads = [];
  const count = (request) => request.isNavigationRequest() && loads.push(new URL(request.url()).pathname);
  tab.page.on('request', count);
  onTestFinished(() => tab.page.off('request', count));
  /** A loop would have reloaded several times by the end of this wait. */
  const loadsOnceQuiet = () => tab.page.waitForTimeout(1500).then(() => loads);
  return { ...tab, loadsOnceQuiet };
}

const STORAGES = [{ blocksStorage: false }, { blocksStorage: true }];

test.each(STORAGES)('a page whose chunk is gone reloads exactly once, with %o', async (storage) => {
  const tab = await openHome(storage);
  deploy();
  await tab.click('to prices');
  await tab.sees(`Prices, edition ${edition}`);
  expect(await tab.loadsOnceQuiet()).toEqual(['/prices']);
});

test.each(STORAGES)(
  'a chunk that stays missing gets one reload and then a button, with %o',
  async (storage) => {
    const tab = await openHome(storage);
    await tab.page.route('**/assets/Prices-*', (route) => route.fulfill({ status: 404 }));
    await tab.click('to prices');
    expect(await tab.loadsOnceQuiet()).toEqual(['/prices']);
    await tab.sees(NEEDS_RELOAD);
  },
);

test('offline, the page stays, and its button reloads once the network is back', async () => {
  const tab = await openHome({ blocksStorage: false });
  await tab.page.context().setOffline(true);
  await tab.click('to prices');
  await tab.sees(NEEDS_RELOAD);
  expect(await tab.loadsOnceQuiet()).toEqual([]);
  await tab.page.context().setOffline(false);
  await tab.click('Reload');
  await tab.sees(`Prices, edition ${edition}`);
});
