// What wrap could break that only the framework's own build shows.
import { cpSync, readdirSync, realpathSync, unlinkSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createApp, fixture } from '../support/app.ts';
import { build, launchChromium, serve, visit } from '../support/browser.ts';

const PAGE_FALLBACK = 'This page ran into a problem';
const WIDGET_FALLBACK = 'This section could not be shown';
const NEXT = 'node_modules/next/dist/bin/next';
const VITE = 'node_modules/vite/bin/vite.js';

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** Wraps, builds and serves a fixture for the tests of one block. A build that fails fails the block. */
function served(name, { perRoute = false, ...options }, start) {
  const site = {
    app: undefined,
    origin: '',
    open: (path, crash = undefined) => visit(browser, site.origin, path, crash),
  };
  let server;
  beforeAll(async () => {
    site.app = createApp(fixture(name), { ...options, keep: true });
    expect((await site.app.wrap({ perRoute })).skips).toEqual([]);
    server = await start(site.app);
    site.origin = server.origin;
  });
  afterAll(async () => {
    await server?.stop();
    site.app?.remove();
  });
  return site;
}

/** Builds with Turbopack, which fails on a missing export where webpack lets it pass. */
function startNext(app) {
  // Turbopack refuses a node_modules that is a link out of the project.
  const link = app.path('node_modules');
  const packages = realpathSync(link);
  unlinkSync(link);
  cpSync(packages, link, { recursive: true, verbatimSymlinks: true });
  build(app, NEXT, 'build', '--turbopack');
  return serve(app, NEXT, 'start', '--hostname', '127.0.0.1');
}

describe('Next with typed routes, cache components and both routers', () => {
  const uses = ['next', 'typescript', '@types/react', '@types/node'];
  const site = served('next-localized', { stack: 'next', uses }, startNext);

  test('the kit passes the type check though / is no route', async () => {
    expect(site.app.read('.next/types/link.d.ts')).toContain('/tickets');
    expect(site.app.read('components/error-boundary/RouteError.tsx')).toContain('goHome');
    expect((await fetch(site.origin)).status).toBe(404);
  });

  test('a Server Component imports the kit that also holds the screen for _error', async () => {
    expect(site.app.read('components/error-boundary/index.ts')).toContain('./ErrorPage');
    expect(site.app.read('app/[locale]/tides/page.tsx')).toMatch(/import .*WidgetBoundary.*error-boundary'/);
    await (await site.open('/en/tides')).sees('2 m, 5 m');
    await (await site.open('/archive')).sees('1 m, 4 m');
  });

  test('a page with a parameter is prerendered up to its Suspense, with a boundary outside that', async () => {
    expect(site.app.read('app/[locale]/ports/[port]/page.tsx')).toMatch(/<WidgetBoundary.*>\s*<Suspense/);
    expect(site.app.read('.next/server/app/[locale]/ports/[port].html')).toContain('Asking the harbour');
    await (await site.open('/en/ports/oban')).sees('14:30 from oban');
  });

  describe.each([
    { part: 'widget', crash: 'chart', page: 'tides', fallback: WIDGET_FALLBACK },
    { part: 'page', crash: 'tickets', page: 'tickets', fallback: PAGE_FALLBACK },
  ])("the window's error listener hears a crashed $part once", ({ crash, page, fallback }) => {
    async function expectHeardOnce(tab) {
      await tab.sees(fallback);
      await expect.poll(tab.heard, { timeout: 15_000 }).not.toEqual([]);
      // Leaving the page runs whatever effects the crash still had pending.
      await tab.click('to ferries');
      await tab.sees('Ferries');
      expect(await tab.heard()).toEqual([`${crash} crashed`]);
    }

    test('on load', async () => {
      await expectHeardOnce(await site.open(`/en/${page}`, crash));
    });

    test('on navigation', async () => {
      const tab = await site.open('/en', crash);
      await tab.click(`to ${page}`);
      await expectHeardOnce(tab);
    });
  });
});

describe('Next with pages/, no 404 page, and a boundary in one layout', () => {
  const site = served('next-layouts', { stack: 'next', uses: ['next'] }, startNext);

  test('the 404 stays static beside the new _error', async () => {
    expect(site.app.has('pages/_error.jsx')).toBe(true);
    expect(JSON.parse(site.app.read('.next/server/pages-manifest.json'))['/404']).toBe('pages/404.html');
    const tab = await site.open('/no/such/page');
    expect(tab.status).toBe(404);
    await tab.sees('This page could not be found');
  });

  test('a page that is guarded at its export keeps its data and its layout', async () => {
    await (await site.open('/fares')).sees('A fare is 4');
    await (await site.open('/delays')).sees('7 minutes late');
    const tab = await site.open('/delays', 'delays');
    await tab.sees(PAGE_FALLBACK);
    await tab.sees('News');
  });

  test("the layout's boundary still gets its page's crash", async () => {
    await (await site.open('/', 'timetable')).sees('The board is down');
  });
});

describe.each([
  { perRoute: true, file: 'src/routes/library.loans.jsx', option: 'errorComponent' },
  { perRoute: false, file: 'src/main.jsx', option: 'defaultErrorComponent' },
])('TanStack file routes with autoCodeSplitting, under $option', ({ perRoute, file, option }) => {
  const uses = ['@tanstack/react-router', '@tanstack/router-plugin', 'vite'];
  const site = served('tanstack-split', { stack: 'framework', uses, perRoute }, (app) => {
    build(app, VITE, 'build');
    return serve(app, VITE, 'preview');
  });

  test('a page still has a chunk of its own', () => {
    const chunks = readdirSync(site.app.path('dist/assets')).filter((file) =>
      site.app.read(`dist/assets/${file}`).includes('On loan'),
    );
    expect(chunks).toEqual([expect.stringMatching(/^library\.loans-/)]);
  });

  test("the layout's own fallback shows while the page suspends", async () => {
    expect(site.app.read(file)).toContain(option);
    const tab = await site.open('/library/loans');
    await tab.sees('Fetching from the shelves');
    await tab.click('deliver');
    await tab.sees('On loan: Atlas, Almanac');
  });

  test('a crashed page keeps the layout, is reported once, and navigation recovers', async () => {
    const tab = await site.open('/library/loans', 'loans');
    await tab.sees(PAGE_FALLBACK);
    await tab.click('to hours');
    await tab.sees('Open until six');
    expect(tab.reports).toHaveLength(1);
  });
});
