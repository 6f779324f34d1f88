import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createApp, fixture } from '../support/app.ts';
import { bundle, open } from '../support/render.ts';
import { entry } from '../support/snippets.ts';
import { typeErrors } from '../support/typecheck.ts';

const PAGE_FALLBACK = 'This page ran into a problem';

describe.each([
  [
    'tanstack',
    '@tanstack/react-router',
    ['/users/1', '/users/2', '/stock', '/moved', '/gone'],
    ['/', '/users/2'],
  ],
  ['wouter', 'wouter', ['/users/1', '/users/2', '/old'], ['/', '/users/2', '/users/1?posts']],
])('%s', (name, router, tour, waysOut) => {
  let app, before, after;
  beforeAll(async () => {
    app = createApp(
      { 'src/probe.ts': fixture('pages')['src/probe.ts'], ...fixture(name) },
      { stack: 'react19', uses: [router], keep: true },
    );
    before = await bundle(app);
    expect(app.audit().coverage.covered).toBe(0);
    await app.wrap();
    after = await bundle(app);
  });
  afterAll(() => app.remove());

  test('is covered and type-checks after one run', async () => {
    expect(app.audit().coverage.percent).toBe(100);
    expect(typeErrors(app)).toEqual([]);
    expect((await app.wrap()).changes).toEqual([]);
  });

  test('shows the same DOM while healthy, its 404 and redirect included', async () => {
    const [original, wrapped] = await Promise.all(
      [before, after].map(async (code) => {
        const page = await open(app, { code });
        const seen = [];
        for (const link of tour) seen.push(await page.click(link).then(page.html));
        return { seen, reports: page.reports() };
      }),
    );
    expect(original.seen.join()).toContain('Home');
    expect(wrapped).toEqual(original);
  });

  test.each(waysOut)('contains a crash, and going to %s recovers', async (link) => {
    const page = await open(app, { code: after, crashing: ['User 1'] });
    await page.click('/users/1');
    expect(page.alerts()).toEqual([PAGE_FALLBACK]);
    await page.click(link);
    expect(page.alerts()).toEqual([]);
    expect(page.reports()).toHaveLength(1);
  });

  test.runIf(name === 'tanstack')(
    '"Try again" runs a failed loader again, under the same layout',
    async () => {
      const page = await open(app, { code: after, crashing: ['loader'] });
      await page.click('cart 0');
      await page.click('/stock');
      page.window.crashing.clear();
      await page.click('Try again');
      expect(page.text()).toMatch(/cart 1Stock$/);
    },
  );
});

describe('TanStack file routes', () => {
  const route = (id, options, creator = 'createFileRoute') =>
    `import { ${creator}, Outlet } from '@tanstack/react-router';\nexport const Route = ${creator}('${id}')({ ${options} });\n`;
  const files = (routerOptions = '') => ({
    'src/main.tsx': entry(
      "import { createRouter, RouterProvider } from '@tanstack/react-router';\nimport { routeTree } from './routeTree.gen';",
      `<RouterProvider router={createRouter({ routeTree, ${routerOptions} })} />`,
    ),
    'src/routeTree.gen.ts': 'export const routeTree = {};\n',
    'src/routes/__root.tsx':
      "import { createRootRouteWithContext, Outlet } from '@tanstack/react-router';\nexport const Route = createRootRouteWithContext()({ component: () => <Outlet />, errorComponent: () => <p /> });\n",
    'src/routes/_app.tsx': route(
      '/_app',
      'component: function Shell() { return <div><nav /><Outlet /></div>; }',
    ),
    'src/routes/_app.index.tsx': route(
      '/_app/',
      'component: function Home() { return <p />; }, errorComponent: false',
    ),
    'src/routes/_app.posts.tsx': route('/_app/posts', 'loader: () => []'),
    'src/routes/_app.posts.lazy.tsx': route(
      '/_app/posts',
      'component: function Posts() { return <p />; }, errorComponent: () => <p />',
      'createLazyFileRoute',
    ),
    'src/routes/(misc)/about.tsx': route('/(misc)/about', 'component: function About() { return <p />; }'),
  });
  const ROUTER = { dependencies: { '@tanstack/react-router': '^1.100.0' } };

  test('are read with their lazy halves, and the generated tree is never edited', async () => {
    const app = createApp(files(), ROUTER);
    expect(app.routes()).toEqual([
      '/about About uncovered app',
      '/ Home uncovered app',
      '/posts Posts covered page',
    ]);
    const plan = await app.wrap({ perRoute: true });
    expect(plan.changes.filter(({ before }) => before !== null).map(({ file }) => file)).toEqual([
      'src/routes/(misc)/about.tsx',
    ]);
    expect(plan.skips).toMatchObject([{ name: '/ (Home)' }]);
  });

  test('defaultErrorComponent covers each route that does not opt out', () => {
    expect(createApp(files('defaultErrorComponent: () => <p />'), ROUTER).routes()).toEqual([
      '/about About covered page',
      '/ Home covered layout',
      '/posts Posts covered page',
    ]);
  });
});
