/** What a wrapper must leave as it was: statics, mounted layouts, and pages that render with no router. */
import { describe, expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { open } from '../../support/render.ts';
import { entry, page } from '../../support/snippets.ts';
import { PRODUCTION, weatherApp } from '../../support/weather.ts';

const ROUTER = "import { BrowserRouter, Link, Route, Routes } from 'react-router';";

describe('a page that is handed to a guard', () => {
  const guarded = (guard, statics = '') =>
    createApp(
      {
        'src/main.jsx': `import { lazy, memo, Suspense } from 'react';
          import { render } from 'react-dom';
          import { BrowserRouter, Route, Switch } from 'react-router-dom';
          const Plain = () => <p>Payroll</p>;
          const Memo = memo(Plain);
          const Lazy = lazy(async () => ({ default: Plain }));
          function Staff(props) { const Page = props.component; ${guard} return <Route {...props} />; }
          const table = [{ path: '/plain', component: Plain }, { path: '/memo', component: Memo }, { path: '/lazy', component: Lazy }];
          ${statics}
          render(<BrowserRouter><nav /><Suspense fallback={null}><Switch>{table.map((route) => <Staff key={route.path} {...route} />)}</Switch></Suspense></BrowserRouter>, document.getElementById('root'));`,
      },
      { stack: 'react17', uses: ['react-router-dom'] },
    );

  test('keeps its statics, also those that are set after it was wrapped', async () => {
    const app = guarded(
      'if (Page.role && !window.isStaff) return <p>Staff only</p>;',
      "for (const Page of [Plain, Memo, Lazy]) Page.role = 'staff';",
    );
    await app.wrap();
    expect(app.read('src/main.jsx')).toContain('component: withRouteBoundary(Memo)');
    for (const url of ['/plain', '/memo', '/lazy']) {
      expect((await open(app, { entry: 'src/main.jsx', url })).text()).toBe('Staff only');
      const staff = await open(app, { entry: 'src/main.jsx', url, globals: { isStaff: true } });
      expect([staff.text(), staff.logged]).toEqual(['Payroll', []]);
    }
  });

  test('is left alone if the guard knows it by its identity', async () => {
    const app = guarded('if (Page === Plain) return <p>Staff only</p>;');
    expect((await app.wrap()).skips[0].reason).toContain('compares it with another component');
    expect((await open(app, { entry: 'src/main.jsx', url: '/plain' })).text()).toBe('Staff only');
  });
});

test.each([
  ['plain markup', '<Shell><p>Soon</p></Shell>'],
  ['only text', '<Shell>Soon</Shell>'],
])('a layout keeps its state on the way to a route that shows %s in it', async (_, other) => {
  const app = weatherApp({
    setUp: `${ROUTER}
      const SignedIn = ({ children }) => (sessionStorage.signedOut ? <p>Sign in</p> : children);
      function Shell({ children }) {
        const [clicks, setClicks] = React.useState(0);
        return <div><button onClick={() => setClicks(clicks + 1)}>{'menu ' + clicks}</button>{children}</div>;
      }`,
    root: `<BrowserRouter><Link to="/soon">soon</Link><Routes>
      <Route path="/" element={<SignedIn><Shell><Tides /></Shell></SignedIn>} />
      <Route path="/soon" element={<SignedIn>${other}</SignedIn>} />
    </Routes></BrowserRouter>`,
    uses: ['react-router'],
  });
  await app.wrap();
  expect(app.audit().coverage.percent).toBe(100);
  const shown = await open(app, PRODUCTION);
  await shown.click('menu 0');
  await shown.click('soon');
  expect(shown.text()).toBe('soonmenu 1Soon');
});

test('a list keeps its state when the next route shows a detail beside it', async () => {
  const app = weatherApp({
    setUp: `${ROUTER}
      function List() { const [picked, pick] = React.useState('none'); return <button onClick={() => pick('one')}>{picked}</button>; }`,
    root: `<BrowserRouter><Link to="/tides">tides</Link><Routes>
      <Route path="/" element={<div><List /></div>} />
      <Route path="/tides" element={<div><List /><Tides /></div>} />
    </Routes></BrowserRouter>`,
    uses: ['react-router'],
  });
  await app.wrap();
  expect(app.audit().coverage.percent).toBe(100);
  const shown = await open(app, PRODUCTION);
  await shown.click('none');
  await shown.click('tides');
  expect(shown.text()).toBe('tidesoneTides');
});

test('a page that only an errorElement remounts between two routes is left alone', async () => {
  const app = weatherApp({
    setUp: `import { createBrowserRouter, Outlet, RouterProvider } from 'react-router';
      const router = createBrowserRouter([{ element: <div><nav /><Outlet /></div>, children: [
        { path: 'new', element: <Tides /> }, { path: ':id', element: <Tides />, errorElement: <p>Gone</p> },
      ] }]);`,
    root: '<RouterProvider router={router} />',
    uses: ['react-router'],
  });
  expect((await app.wrap()).skips).toMatchObject([
    { name: '/new (Tides)', reason: expect.stringContaining('would carry over') },
  ]);
});

test("a route's element that also shows outside the router renders there, and its crash is contained", async () => {
  const app = weatherApp({
    setUp: `${ROUTER}\nconst screens = [{ path: '/tides', view: <Tides /> }];`,
    root: '<div><aside>{screens[0].view}</aside><BrowserRouter><Routes>{screens.map(({ path, view }) => <Route key={path} path={path} element={view} />)}</Routes></BrowserRouter></div>',
    uses: ['react-router'],
  });
  await app.wrap();
  expect((await open(app, PRODUCTION)).html()).toBe('<div><aside><h1>Tides</h1></aside></div>');
  expect((await open(app, { ...PRODUCTION, crashing: ['Tides plain'] })).alerts()).toEqual([
    'This page ran into a problem',
  ]);
});

test("Next's WidgetBoundary works in a bare component test, healthy and crashed", async () => {
  const app = createApp(
    {
      'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
      'app/page.jsx': page('Home'),
      'test/bare.jsx': entry(
        "import { WidgetBoundary } from '../components/error-boundary/WidgetBoundary';\nconst Bomb = () => { throw new Error('boom'); };",
        '<><WidgetBoundary>Fine</WidgetBoundary><WidgetBoundary><Bomb /></WidgetBoundary></>',
      ),
    },
    { stack: 'next', uses: ['next'] },
  );
  await app.init();
  const shown = await open(app, { entry: 'test/bare.jsx', globals: { process: { env: {} } } });
  expect(shown.text()).toMatch(/^FineThis section could not be shown/);
});

test('the page among what a layout function is handed is the one that differs by route', async () => {
  const app = weatherApp({
    setUp: `import { Route, Switch } from 'wouter';
      const Top = () => <nav>Top</nav>;
      const Bottom = () => <footer>Bottom</footer>;
      const frame = ({ top, body, bottom }) => <>{top}{body}{bottom}</>;
      const Screen = ({ path, children }) => <Route path={path}>{() => frame({ top: <Top />, body: children, bottom: <Bottom /> })}</Route>;`,
    root: '<Switch><Screen path="/"><Tides /></Screen><Screen path="/week"><Week /></Screen></Switch>',
    uses: ['wouter'],
  });
  await app.wrap();
  expect(app.routes()).toEqual(['/ Tides covered page', '/week Week covered page']);
  expect((await open(app, { ...PRODUCTION, crashing: ['Tides plain'] })).text()).toMatch(
    /^TopThis page.*Bottom$/,
  );
});

test('a lazy provider around the pages is a layout, and gets no widget boundary', async () => {
  const app = weatherApp({
    setUp: `${ROUTER}
      const Prefs = React.lazy(() => import('./Prefs'));
      const Shell = ({ children }) => <div><header>Depot</header><Prefs>{children}</Prefs></div>;`,
    root: '<BrowserRouter><Shell><Routes><Route path="/" element={<Tides />} /></Routes></Shell></BrowserRouter>',
    files: {
      'src/Prefs.jsx': 'export default function Prefs({ children }) { return <div>{children}</div>; }',
    },
    uses: ['react-router'],
  });
  expect((await app.wrap()).skips).toEqual([]);
  expect(app.read('src/main.jsx')).not.toContain('WidgetBoundary');
  expect((await open(app, { ...PRODUCTION, crashing: ['Tides plain'] })).alerts()).toEqual([
    'This page ran into a problem',
  ]);
});

test('a folder with its own React is another app, which is named and not edited', async () => {
  const office = entry('', '<h1>Office</h1>');
  const app = createApp({
    'src/main.jsx': entry('', '<h1>Shop</h1>'),
    'office/package.json': { dependencies: { react: '^18.0.0', 'react-dom': '^18.0.0' } },
    'office/src/index.jsx': office,
  });
  const { notes, protects } = await app.wrap();
  expect(protects).toMatchObject([{ file: 'src/main.jsx' }]);
  expect(notes).toContainEqual(expect.stringContaining('office has a React of its own'));
  expect(app.read('office/src/index.jsx')).toBe(office);
});

test("an Expo screen marked 'use dom' gets no second export", async () => {
  const terms = `'use dom';\n${page('Terms')}`;
  const app = createApp(
    {
      'app/_layout.tsx': "import { Stack } from 'expo-router';\nexport default () => <Stack />;",
      'app/terms.tsx': terms,
    },
    { stack: 'native', uses: ['react-native', 'expo-router'] },
  );
  expect((await app.wrap()).skips).toMatchObject([{ reason: expect.stringContaining("'use dom'") }]);
  expect(app.read('app/terms.tsx')).toBe(terms);
});
