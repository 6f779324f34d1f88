import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createApp, fixture } from '../support/app.ts';
import { build, launchChromium, serve, visit } from '../support/browser.ts';

const PAGE_FALLBACK = 'This page ran into a problem';

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** Wraps, builds and serves a fixture for the tests of one block. */
function served(name, uses, start, change = undefined) {
  const site = { origin: '', open: (path, crash = undefined) => visit(browser, site.origin, path, crash) };
  beforeAll(async () => {
    const app = createApp(fixture(name), { stack: name, uses, keep: true });
    change?.(app);
    await app.init();
    expect((await app.wrap()).skips).toEqual([]);
    expect(app.audit().coverage.percent).toBe(100);
    const server = await start(app);
    site.origin = server.origin;
    return async () => {
      await server.stop();
      app.remove();
    };
  });
  return site;
}

function containsCrashes(site, { start, broken, name, other, otherText }) {
  test(`a crash in ${broken} keeps the layout's state, is reported once, and "Try again" recovers`, async () => {
    const tab = await site.open(start, name);
    await tab.click('cart 0');
    await tab.click(broken);
    await tab.sees(PAGE_FALLBACK);
    await tab.mend();
    await tab.click('Try again');
    await tab.sees(`${name} is healthy`);
    await tab.sees('cart 1');
    expect(tab.reports).toHaveLength(1);
  });

  test(`after loading ${broken} crashed, navigation recovers`, async () => {
    const tab = await site.open(broken, name);
    await tab.sees(PAGE_FALLBACK);
    await tab.click(other);
    await tab.sees(otherText);
  });
}

describe('Next', () => {
  const site = served('next', ['next', 'typescript', '@types/react', '@types/node'], (app) => {
    // Turbopack refuses a node_modules that is a link out of the project.
    build(app, 'node_modules/next/dist/bin/next', 'build', '--webpack');
    return serve(app, 'node_modules/next/dist/bin/next', 'start', '--hostname', '127.0.0.1');
  });

  describe('app router', () => {
    containsCrashes(site, {
      start: '/shop',
      broken: '/shop/cart',
      name: 'cart',
      other: '/shop',
      otherText: 'Shop',
    });
    containsCrashes(site, {
      start: '/shop',
      broken: '/shop/server',
      name: 'server',
      other: '/shop/cart',
      otherText: 'cart is healthy',
    });

    test("a nested layout's crash stops at the root layout, and the root layout's at global-error", async () => {
      const nested = await site.open('/shop', 'layout');
      await nested.sees(PAGE_FALLBACK);
      await nested.sees('root is healthy');
      await (await site.open('/shop', 'root')).sees('Something went wrong');
    });

    test('redirect() and notFound() work in pages', async () => {
      await (await site.open('/shop/moved')).sees('cart is healthy');
      await (await site.open('/shop/gone')).sees('Our own 404');
    });

    test.each([
      ['redirect', 'cart is healthy'],
      ['not found', 'Our own 404'],
    ])('%s passes through a WidgetBoundary, unreported', async (signal, text) => {
      const tab = await site.open('/shop/widget');
      await tab.click(signal);
      await tab.sees(text);
      expect(tab.reports).toEqual([]);
    });

    test("a WidgetBoundary's retry runs a Server Component again", async () => {
      const tab = await site.open('/shop/widget', 'server');
      await tab.sees('This section could not be shown');
      await tab.sees('Widgets');
      await tab.mend();
      await tab.click('Try again');
      await tab.sees('server is healthy');
    });
  });

  describe('pages router', () => {
    containsCrashes(site, {
      start: '/legacy/one',
      broken: '/legacy/two',
      name: 'two',
      other: '/legacy/one',
      otherText: 'one is healthy',
    });

    test('redirect and notFound work, and a crash on the server shows _error', async () => {
      await (await site.open('/legacy/moved')).sees('one is healthy');
      expect((await site.open('/legacy/gone')).status).toBe(404);
      const tab = await site.open('/legacy/fatal');
      expect(tab.status).toBe(500);
      await tab.sees('Something went wrong');
    });
  });

  test.each(['/api/ping', '/api/old'])('%s still returns JSON', async (path) => {
    expect(await (await fetch(site.origin + path)).json()).toEqual({ ok: true });
  });
});

function servedFramework(change = undefined) {
  const uses = [
    'react-router',
    '@react-router/dev',
    '@react-router/node',
    '@react-router/fs-routes',
    'isbot',
    'vite',
  ];
  const start = (app) => {
    app.write({ 'package.json': { ...JSON.parse(app.read('package.json')), type: 'module' } });
    build(app, 'node_modules/@react-router/dev/bin.js', 'build');
    return serve(app, 'node_modules/@react-router/serve/bin.js', 'build/server/index.js');
  };
  return served('framework', uses, start, change);
}

describe('React Router framework mode with no error screen of its own', () => {
  const site = servedFramework((app) =>
    app.write({ 'app/root.tsx': app.read('app/root.tsx').split('export function ErrorBoundary')[0] }),
  );

  containsCrashes(site, {
    start: '/',
    broken: '/items/two',
    name: 'two',
    other: '/items/one',
    otherText: 'one is healthy',
  });
  containsCrashes(site, {
    start: '/',
    broken: '/items/server',
    name: 'server',
    other: '/items/one',
    otherText: 'one is healthy',
  });
});

describe('React Router framework mode', () => {
  const site = servedFramework();

  test.each(['two', 'server'])(
    "a crash in /items/%s shows the app's own screen in the layout, which keeps its state",
    async (name) => {
      const tab = await site.open('/', name);
      await tab.click('cart 0');
      await tab.click(`/items/${name}`);
      await tab.sees('Our own crash page');
      await tab.sees('cart 1');
    },
  );

  test.each(['two', 'server'])('after loading /items/%s crashed, navigation recovers', async (name) => {
    const tab = await site.open(`/items/${name}`, name);
    await tab.sees('Our own crash page');
    await tab.click('/items/one');
    await tab.sees('one is healthy');
  });

  test("a thrown redirect works, and a thrown 404 keeps its status and the app's own screen", async () => {
    await (await site.open('/items/moved')).sees('one is healthy');
    for (const path of ['/items/gone', '/no/such/page']) {
      const tab = await site.open(path);
      await tab.sees('Our own 404');
      expect(tab).toMatchObject({ status: 404, reports: [] });
    }
  });

  test('a resource route still returns JSON', async () => {
    expect(await (await fetch(`${site.origin}/api/ping`)).json()).toEqual({ ok: true });
  });
});
