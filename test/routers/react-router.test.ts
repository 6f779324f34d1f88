import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createApp, fixture } from '../support/app.ts';
import { bundle, open } from '../support/render.ts';
import { typeErrors } from '../support/typecheck.ts';

const PAGE_FALLBACK = 'This page ran into a problem';

function appFor(major, folders, more = {}, keep = false) {
  const stack = { 4: 'react16', 5: 'react17', 6: 'react18' }[major] ?? 'react19';
  const router = major >= 7 ? 'react-router' : 'react-router-dom';
  const files = Object.entries({ ...fixture('pages', ...folders), ...more }).map(([file, text]) => [
    file,
    text.replaceAll('react-router-dom', router),
  ]);
  return createApp(Object.fromEntries(files), { stack, uses: [router], keep });
}

describe.each([
  [4, 'Switch', ['switch']],
  [5, 'Switch', ['switch']],
  [6, 'Routes', ['routes']],
  [7, 'Routes', ['routes']],
  [8, 'Routes', ['routes']],
  [6, 'a data router', ['routes', 'data-router']],
  [7, 'a data router', ['routes', 'data-router']],
  [8, 'a data router', ['routes', 'data-router']],
])('React Router %i with %s', (major, _, folders) => {
  const alias = major === 8 ? { 'react-router': 'react-router-8' } : {};
  let app, before, after, reportBefore;
  beforeAll(async () => {
    app = appFor(major, folders, {}, true);
    reportBefore = app.audit();
    before = await bundle(app, { alias });
    await app.wrap({ paths: ['src/routes'] });
    after = await bundle(app, { alias });
  });
  afterAll(() => app.remove());

  test('audit goes from nothing covered to everything', () => {
    expect(reportBefore.coverage).toEqual({ covered: 0, total: 6, percent: 0 });
    expect(app.audit().coverage).toEqual({ covered: 6, total: 6, percent: 100 });
    expect(app.routes().every((route) => route.endsWith('covered page'))).toBe(true);
  });

  test('a healthy app shows the same DOM and mounts the same things', async () => {
    async function tour(code) {
      const page = await open(app, { code });
      const seen = [page.html()];
      for (const link of ['user 1', 'user 2', 'new draft', 'old draft', 'legacy', 'nowhere']) {
        await page.click(link);
        seen.push(page.html());
      }
      return { seen, mounts: { ...page.window.mounts } };
    }
    const original = await tour(before);
    expect(original.seen.at(-1)).toContain('Missing page');
    expect(original.mounts).toMatchObject({ Layout: 1, Draft: 1 });
    expect(await tour(after)).toEqual(original);
  });

  test('before, a crashed page takes the layout with it', async () => {
    const page = await open(app, { code: before, crashing: ['User /users/1'] });
    await page.click('user 1');
    expect(page.document.querySelector('nav')).toBeNull();
  });

  test.each([
    ['a sibling', 'home', 'Home page'],
    ['another param', 'user 2', 'User at /users/2'],
    ['another query', 'user 1 posts', 'User at /users/1?tab=posts'],
    ['the home page, from the fallback', 'Go home', 'Home page'],
  ])('after, the layout keeps its state and going to %s recovers', async (_, link, content) => {
    const page = await open(app, { code: after, crashing: ['User /users/1'] });
    await page.click('add');
    await page.click('user 1');
    expect(page.alerts()).toEqual([PAGE_FALLBACK]);
    await page.click(link);
    expect(page.alerts()).toEqual([]);
    expect(page.text()).toContain(content);
    expect(page.text()).toContain('cart 1');
    expect(page.window.mounts.Layout).toBe(1);
    expect(page.reports().map(({ message }) => message)).toEqual(['User /users/1 crashed']);
  });

  test('"Try again" recovers once the cause is gone', async () => {
    const page = await open(app, { code: after, crashing: ['Home'] });
    page.window.crashing.clear();
    await page.click('Try again');
    expect(page.text()).toContain('Home page');
  });

  test('a crashed layout reaches the last resort', async () => {
    const page = await open(app, { code: after, crashing: ['Layout'] });
    expect(page.alerts()).toHaveLength(1);
    expect(page.reports()).toHaveLength(1);
  });

  test('the result type-checks, and a second run changes nothing', async () => {
    expect(typeErrors(app)).toEqual([]);
    expect((await app.wrap()).changes).toEqual([]);
  });
});

describe.each([6, 7])("an app's own error screen on React Router %i", (major) => {
  const main = (screen) => `
    import { createRoot } from 'react-dom/client';
    import { createBrowserRouter, isRouteErrorResponse, Outlet, RouterProvider, useRouteError } from 'react-router-dom';
    import { Layout } from './Layout';
    import Home from './routes/Home';
    class Unpaid extends Error {}
    function Screen() {
      const error = useRouteError();
      ${screen}
      return <p>{isRouteErrorResponse(error) ? 'Our ' + error.status : 'Our crash page'}</p>;
    }
    const router = createBrowserRouter([{
      path: '/', element: <Layout><Outlet /></Layout>, errorElement: <Screen />,
      children: [
        { index: true, element: <Home /> },
        { path: 'gone', loader: () => { throw new Response('', { status: 404 }); }, element: <Home /> },
        { path: 'unpaid', loader: () => { throw new Unpaid(); }, element: <Home /> },
      ],
    }]);
    createRoot(document.getElementById('root')).render(<RouterProvider router={router} />);`;

  test('still shows its 404 and its crash page, which now spare the layout', async () => {
    const app = appFor(major, [], { 'src/main.tsx': main('') });
    expect(app.audit().coverage).toMatchObject({ covered: 1, total: 4 });
    await app.wrap();
    expect((await open(app, { url: '/no/such/page' })).html()).toBe('<p>Our 404</p>');
    expect((await open(app, { url: '/gone' })).text()).toMatch(/cart 0.*Our 404/);
    const page = await open(app, { crashing: ['Home'] });
    expect(page.text()).toContain('Our crash page');
    expect(page.text()).toContain('cart 0');
    expect(app.audit().coverage.percent).toBe(100);
  });

  test('is reused when it has cases of its own', async () => {
    const app = appFor(major, [], {
      'src/main.tsx': main('if (error instanceof Unpaid) return <p>Please pay</p>;'),
    });
    await app.wrap();
    const page = await open(app, { url: '/unpaid' });
    expect(page.text()).toContain('Please pay');
    expect(page.text()).toContain('cart 0');
    expect(Object.values(app.snapshot()).join()).not.toContain('PageFallback');
  });
});

test('a layout repeated in each route stays mounted, and outlives a crash', async () => {
  const app = appFor(7, [], {
    'src/main.tsx': `
      import { createRoot } from 'react-dom/client';
      import { BrowserRouter, Route, Routes } from 'react-router-dom';
      import { Layout } from './Layout';
      import Draft from './routes/Draft';
      import Home from './routes/Home';
      createRoot(document.getElementById('root')).render(
        <BrowserRouter>
          <Routes>
            <Route path="/" element={<Layout><Home /></Layout>} />
            <Route path="/drafts/new" element={<Layout><Draft /></Layout>} />
          </Routes>
        </BrowserRouter>,
      );`,
  });
  await app.wrap({ paths: ['src/routes/Draft.tsx'] });
  expect(app.routes()).toEqual(['/ Home uncovered app', '/drafts/new Draft covered page']);
  const page = await open(app, { crashing: ['Draft'] });
  await page.click('new draft');
  expect(page.alerts()).toEqual([PAGE_FALLBACK]);
  await page.click('home');
  expect(page.window.mounts.Layout).toBe(1);
});

test('a guard that clones its child is wrapped from outside, together with the routes that share it', async () => {
  const app = appFor(7, [], {
    'src/main.tsx': `
      import { cloneElement } from 'react';
      import { createRoot } from 'react-dom/client';
      import { BrowserRouter, Link, Route, Routes } from 'react-router-dom';
      import { useProbe } from './probe';
      import Home from './routes/Home';
      import User from './routes/User';
      function Guard({ children }) {
        useProbe('Guard');
        return <><Link to="/me">me</Link>{cloneElement(children, { address: 'injected' })}</>;
      }
      createRoot(document.getElementById('root')).render(
        <BrowserRouter>
          <Routes>
            <Route path="/" element={<Guard><Home /></Guard>} />
            <Route path="/me" element={<Guard><User /></Guard>} />
          </Routes>
        </BrowserRouter>,
      );`,
  });
  await app.wrap({ paths: ['src/routes/User.tsx'] });
  const page = await open(app);
  await page.click('me');
  expect(page.text()).toContain('User at injected');
  expect(page.window.mounts.Guard).toBe(1);
  expect(app.routes()).toContain('/me User covered page');
});
