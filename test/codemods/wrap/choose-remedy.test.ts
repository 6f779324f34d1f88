import { describe, expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { open } from '../../support/render.ts';
import { typeErrors } from '../../support/typecheck.ts';
import { PRODUCTION, weatherApp } from '../../support/weather.ts';

const IMPORTS = `import { BrowserRouter, createBrowserRouter, Link, Outlet, Route, RouterProvider, Routes, useRouteError } from 'react-router';
import { ErrorBoundary } from 'react-error-boundary';
const Menu = () => <nav><Link to="/">home</Link><Link to="/tides">tides</Link><Link to="/week/2">week 2</Link></nav>;`;

const ROUTES = `<BrowserRouter><Menu /><Routes>
  <Route path="/" element={<Forecast />} />
  <Route path="/tides" Component={Tides} />
  <Route path="/week/:number" element={<Week />} />
</Routes></BrowserRouter>`;

const dataRouter = (more = '') => `const router = createBrowserRouter([{
  path: '/', element: <div><Menu /><Outlet /></div>, ${more}
  children: [{ index: true, element: <Forecast /> }, { path: 'tides', element: <Tides /> }],
}]);`;

const routed = ({ setUp = '', ...rest }) =>
  weatherApp({ setUp: `${IMPORTS}\n${setUp}`, uses: ['react-router', 'react-error-boundary'], ...rest });
const crash = (app, fault, url = '/') => open(app, { ...PRODUCTION, url, crashing: [fault] });

describe("the app's own boundary", () => {
  const SCREEN = "import { Sorry } from './Sorry';";
  const files = {
    'src/Sorry.jsx': `import { SignedOut } from './errors';
      export function Sorry({ error: thrown }) {
        if (thrown instanceof SignedOut || thrown.status === 401 || thrown.message.includes('expired')) return <p>Bitte anmelden</p>;
        return <p>Kaputt</p>;
      }`,
  };
  const root = `<ErrorBoundary FallbackComponent={Sorry} onError={() => hear('own')}>${ROUTES}</ErrorBoundary>`;

  test('comes nearer with its screen, its cases and its reports', async () => {
    const app = routed({ setUp: SCREEN, root, files });
    const healthy = (await open(app, PRODUCTION)).html();
    const { skips, warnings } = await app.wrap();
    expect(skips).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/ErrorBoundary \(src\/main.jsx:\d+\).*SignedOut/)]);
    expect((await open(app, PRODUCTION)).html()).toBe(healthy);
    for (const [kind, shown] of Object.entries({
      plain: 'Kaputt',
      class: 'Bitte anmelden',
      status: 'Bitte anmelden',
      wording: 'Bitte anmelden',
    }))
      for (const [name, url] of [
        ['Tides', '/tides'],
        ['RainChart', '/'],
      ]) {
        const page = await crash(app, `${name} ${kind}`, url);
        expect(page.text(), `${name} ${kind}`).toMatch(new RegExp(`^hometides.*${shown}$`));
        expect(page.window.heard).toEqual(['own']);
      }
    expect((await app.wrap()).changes).toEqual([]);
  });

  test.each(['development', 'production'])('drops its fallback on any navigation, in %s', async (mode) => {
    const app = routed({ setUp: SCREEN, root: `<React.StrictMode>${root}</React.StrictMode>`, files });
    await app.wrap();
    const page = await open(app, { ...PRODUCTION, mode, url: '/week/1', crashing: ['Week /week/1 plain'] });
    expect(page.text()).toContain('Kaputt');
    await page.click('week 2');
    expect(page.text()).toMatch(/Week$/);
    await page.click('home');
    await page.click('rain at 1');
    await page.click('home');
    expect(page.text()).toContain('rain at 2');
    expect(app.audit().findings.map(({ rule }) => rule)).not.toContain('stuck-after-navigation');
  });

  test('is imported with what its props name, under names that are free, and type-checks', async () => {
    const app = createApp(
      {
        'src/main.tsx': `import type { ErrorInfo } from 'react';
          import { createRoot } from 'react-dom/client';
          import * as Guards from 'react-error-boundary';
          import { App } from './App';
          import send, { Sorry } from './sorry';
          createRoot(document.getElementById('root')!).render(
            <Guards.ErrorBoundary fallback={<Sorry />} onError={(error, info: ErrorInfo) => send({ error, info, send })}><App /></Guards.ErrorBoundary>,
          );`,
        'src/sorry.tsx':
          'export const Sorry = () => <p>Sorry</p>;\nexport default (report: object) => navigator.sendBeacon("/", JSON.stringify(report));',
        'src/App.tsx': `import { BrowserRouter, Route, Routes } from 'react-router';
          const send = 1;
          const Other = () => <p />;
          function Home(): never { throw new Error('boom' + send); }
          export const App = () => <BrowserRouter><nav>Menu</nav><Routes><Route path="/" element={<Home />} /><Route path="/b" Component={Other} /></Routes></BrowserRouter>;`,
      },
      { stack: 'react19', uses: ['react-router', 'react-error-boundary'] },
    );
    await app.wrap();
    expect(typeErrors(app)).toEqual([]);
    app.write({ 'src/start.ts': "navigator.sendBeacon = () => true;\nimport './main';" });
    expect((await open(app, { entry: 'src/start.ts' })).text()).toBe('MenuSorry');
  });

  describe('that cannot be written elsewhere', () => {
    const closed = (body, props = '') => ({
      setUp: `function App() {
        const [title] = React.useState('Kaputt');
        return <ErrorBoundary fallbackRender={({ error }) => ${body}} ${props}>${ROUTES}</ErrorBoundary>;
      }`,
      root: '<App />',
    });

    test('keeps the errors that it has a screen for, while the kit takes plain ones', async () => {
      const app = routed(
        closed('<p>{error instanceof SignedOut || error.status === 401 ? "Bitte anmelden" : title}</p>'),
      );
      const { skips, warnings } = await app.wrap();
      expect(skips).toEqual([]);
      expect(warnings).toEqual([expect.stringContaining('such as SignedOut still reach yours')]);
      for (const [name, url] of [
        ['Forecast', '/'],
        ['Tides', '/tides'],
        ['RainChart', '/'],
      ]) {
        expect((await crash(app, `${name} plain`, url)).alerts()).toHaveLength(1);
        for (const kind of ['class', 'status'])
          expect((await crash(app, `${name} ${kind}`, url)).text()).toBe('Bitte anmelden');
      }
    });

    test('has its onError called by the kit, with the state that it closes over', async () => {
      const app = routed(closed('<p>{title}</p>', 'onError={(error) => hear(title + error.message)}'));
      expect((await app.wrap()).skips).toEqual([]);
      for (const name of ['Forecast', 'RainChart']) {
        const page = await crash(app, `${name} plain`);
        expect([page.alerts().length, page.window.heard]).toEqual([1, ['Kaputtboom']]);
      }
      expect((await app.wrap()).changes).toEqual([]);
    });

    test('has its onError called also where that only sets state', async () => {
      const source = closed('<p>{title}</p>', 'onError={setProblem}');
      const state =
        'const [problem, setProblem] = React.useState(); React.useEffect(() => { if (problem) hear(problem.message); }, [problem]);';
      const app = routed({ ...source, setUp: source.setUp.replace('const [title]', `${state} $&`) });
      expect((await app.wrap()).skips).toEqual([]);
      expect((await crash(app, 'RainChart plain')).window.heard).toEqual(['boom']);
    });

    const REPORTS_IN_FALLBACK = closed('<button onClick={() => hear(error.message)}>{title}</button>');

    test.each([
      [
        'tells cases by their wording',
        closed('<p>{error.message.includes("expired") ? "Bitte anmelden" : title}</p>'),
        'has its own screen for',
      ],
      ['reports from its fallback', REPORTS_IN_FALLBACK, 'passes errors to navigator.sendBeacon'],
    ])('stops the wrap if it %s', async (_, source, reason) => {
      const { changes, skips } = await routed(source).wrap();
      expect(changes).toEqual([]);
      expect(skips.map((skip) => skip.reason)).toEqual(Array(4).fill(expect.stringContaining(reason)));
    });

    test('stops it no longer once the kit makes the same call', async () => {
      const app = routed(REPORTS_IN_FALLBACK);
      await app.init();
      const file = Object.keys(app.snapshot()).find((path) => /report-?error\./i.test(path));
      app.write({
        [file]: `import { hear } from '../../hear';\n${app.read(file).replace('console.error(`', 'hear(error.message); $&')}`,
      });
      expect((await app.wrap()).skips).toEqual([]);
      expect((await crash(app, 'RainChart plain')).window.heard).toEqual(['boom']);
    });
  });

  test.each([
    ['state above', 'this.props.onError(error);'],
    ['a queue', 'queue.push({ text: error.message });'],
    ['a variable', 'last = error;'],
    ['a list that others fill', 'reporters.forEach((report) => report(error));'],
  ])('is not replaced if it keeps the error in %s', async (_, statement) => {
    const setUp = `const queue = [], reporters = []; let last;
      class Net extends React.Component {
        state = {};
        static getDerivedStateFromError() { return { failed: true }; }
        componentDidCatch(error) { ${statement} }
        render() { return this.state.failed ? <p>Kaputt</p> : this.props.children; }
      }
      function App() { const [, setCrash] = React.useState(); return <Net onError={setCrash}>${ROUTES}</Net>; }`;
    expect((await routed({ setUp, root: '<App />' }).wrap()).changes).toEqual([]);
  });

  test('is not repeated if it starts something when it mounts', async () => {
    const setUp = `class Net extends React.Component {
      state = {};
      static getDerivedStateFromError() { return { failed: true }; }
      componentDidMount() { hear('mounted'); }
      render() { return this.state.failed ? <p>Kaputt</p> : this.props.children; }
    }`;
    const app = routed({ setUp, root: `<Net>${ROUTES}</Net>` });
    await app.wrap();
    expect(app.audit().coverage.percent).toBe(100);
    expect((await open(app, PRODUCTION)).window.heard).toEqual(['mounted']);
  });

  test('from a package that is not known keeps its errors', async () => {
    const setUp = "import Guard from 'tiny-error-boundary';";
    const { skips } = await routed({ setUp, root: `<Guard onError={hear}>${ROUTES}</Guard>` }).wrap();
    expect(skips.map(({ reason }) => reason)).toEqual(
      Array(4).fill(expect.stringMatching(/^Guard .* could not be read/)),
    );
  });
});

describe("the app's own error screen", () => {
  const screen = (effect) => `function Trouble({ title }) {
    const problem = useRouteError();
    ${effect}
    return <p>{problem instanceof SignedOut ? 'Bitte anmelden' : title}</p>;
  }
  ${dataRouter('errorElement: <Trouble title="Kaputt" />,')}`;
  const root = '<RouterProvider router={router} />';

  test("shows for a page with its props, and keeps a widget's sign-in error", async () => {
    const app = routed({ setUp: screen(''), root });
    expect((await app.wrap()).notes).toContainEqual(
      expect.stringContaining('Your own error screen, Trouble'),
    );
    expect((await crash(app, 'Tides plain', '/tides')).text()).toMatch(/^hometides.*Kaputt$/);
    expect((await crash(app, 'RainChart class')).text()).toMatch(/Bitte anmelden$/);
    expect((await crash(app, 'RainChart plain')).text()).toContain('Forecast');
  });

  test('goes on reporting every crash, so a widget below it is left alone', async () => {
    const app = routed({
      setUp: screen('React.useEffect(() => { hear(problem.message); }, [problem]);'),
      root,
    });
    expect((await app.wrap()).skips).toMatchObject([
      { name: 'RainChart', reason: expect.stringContaining('passes errors to') },
    ]);
    for (const name of ['Forecast', 'RainChart'])
      expect((await crash(app, `${name} plain`)).window.heard).toEqual(['boom']);
  });
});

describe('an error screen that would be wrong nearer by stays where it is:', () => {
  const root = '<RouterProvider router={router} />';
  const withScreen = (body) =>
    routed({
      setUp: `import { isRouteErrorResponse, Navigate } from 'react-router';
    const Frame = ({ children }) => <div><Menu />{children}</div>;
    function Trouble() { const error = useRouteError(); ${body} }
    ${dataRouter('errorElement: <Trouble />,').replace('<div><Menu /><Outlet /></div>', '<Frame><Outlet /></Frame>')}`,
      root,
    });

  test('one that draws the layout', async () => {
    const app = withScreen('return <Frame>Kaputt</Frame>;');
    await app.wrap();
    expect((await crash(app, 'Tides plain', '/tides')).document.querySelectorAll('nav')).toHaveLength(1);
  });

  test('one with a relative redirect', async () => {
    const app = withScreen('return error.status === 401 ? <Navigate to="tides" /> : <p>Kaputt</p>;');
    await app.wrap();
    expect(app.read('src/main.jsx').match(/<Trouble/g)).toHaveLength(1);
  });

  test("one that throws crashes on to the app's boundary, which goes on hearing", async () => {
    const app = withScreen('if (isRouteErrorResponse(error)) return <p>Weg</p>; throw error;');
    const source = app.read('src/main.jsx');
    app.write({
      'src/main.jsx': source.replace(
        root,
        `<ErrorBoundary fallback={<p>Kaputt</p>} onError={(error) => hear(error.message)}>${root}</ErrorBoundary>`,
      ),
    });
    await app.wrap();
    for (const name of ['Forecast', 'RainChart'])
      expect((await crash(app, `${name} plain`)).window.heard).toEqual(['boom']);
  });

  test('one that looks its text up by the message', async () => {
    const app = withScreen(
      'return <p>{{ "Session expired": "Bitte anmelden" }[error.message] ?? "Kaputt"}</p>;',
    );
    await app.wrap();
    expect((await crash(app, 'RainChart wording')).text()).toContain('Bitte anmelden');
  });
});

test("a table with a type of the app's own gets no property that the type lacks", async () => {
  const app = createApp(
    {
      'src/main.tsx': `import type { ReactNode } from 'react';
        import { createRoot } from 'react-dom/client';
        import { createBrowserRouter, Outlet, RouterProvider } from 'react-router';
        const Home = () => <h1>Home</h1>;
        const pages: { path: string; element: ReactNode }[] = [{ path: '/', element: <Home /> }];
        const router = createBrowserRouter([{ element: <div><nav /><Outlet /></div>, children: pages }]);
        createRoot(document.body).render(<RouterProvider router={router} />);`,
    },
    { stack: 'react19', uses: ['react-router'] },
  );
  await app.wrap();
  expect(app.audit().coverage.percent).toBe(100);
  expect(typeErrors(app, { exactOptionalPropertyTypes: true })).toEqual([]);
});

test("a route's new error screen stands before a spread that may bring the page's own", async () => {
  const setUp = `const pages = Object.entries(import.meta.glob('./pages/*.jsx', { eager: true }));
    const routeOf = ({ default: Page, path, Sorry }) => ({ path, element: <Page />, ...(Sorry && { errorElement: <Sorry /> }) });
    const router = createBrowserRouter(pages.map(([, page]) => routeOf(page)));`;
  const files = {
    'src/pages/Home.jsx': "export { Tides as default } from '../parts';\nexport const path = '/';",
  };
  const app = routed({ setUp, root: '<RouterProvider router={router} />', files });
  expect((await app.wrap()).skips).toEqual([]);
  expect(app.read('src/main.jsx')).toMatch(/errorElement: <RouteError \/>,\s+\.\.\.\(Sorry/);
  expect(app.audit().coverage.percent).toBe(100);
});

describe('what listened before hears of each crash once:', () => {
  const listen = "window.addEventListener('error', (event) => hear(event.error.message));";
  const apps = {
    'the window': { setUp: listen, root: ROUTES },
    'window.onerror': {
      setUp: 'window.onerror = (text, file, line, column, error) => { hear(error.message); };',
      root: ROUTES,
    },
    'onUncaughtError, and not the window beside it': {
      setUp: listen,
      root: ROUTES,
      options: '{ onUncaughtError(error) { hear(error.message); } }',
    },
    'an onUncaughtError that is added to the options later': {
      setUp:
        'const options = {}; Object.assign(options, { onUncaughtError: (error) => hear(error.message) });',
      root: ROUTES,
      options: 'options',
    },
    'the window, where the root may or may not have options': {
      setUp: listen,
      root: ROUTES,
      options: 'window.rootOptions',
    },
    'one function in both root options': {
      setUp: 'const send = (error) => hear(error.message);',
      root: ROUTES,
      options: '{ onUncaughtError: send, onCaughtError: send }',
    },
    "the router's onError, and not the window beside it": {
      setUp: listen + dataRouter(),
      root: '<RouterProvider router={router} onError={(error, { location }) => hear(location.pathname && error.message)} />',
    },
  };

  test.each(Object.entries(apps))('%s', async (_, source) => {
    const app = routed(source);
    const heard = async () => [
      (await crash(app, 'RainChart plain')).window.heard,
      (await crash(app, 'Tides plain', '/tides')).window.heard,
    ];
    expect(await heard()).toEqual([['boom'], ['boom']]);
    await app.wrap();
    expect(app.audit().coverage.percent).toBe(100);
    expect(await heard()).toEqual([['boom'], ['boom']]);
    expect((await app.wrap()).changes).toEqual([]);
  });

  test('a listener that reports through the kit, which does not loop', async () => {
    const setUp =
      "import { reportError } from './components/error-boundary';\nwindow.addEventListener('error', () => { hear('boom'); reportError('again', { level: 'app' }); });";
    const app = routed({ setUp, root: ROUTES });
    await app.init();
    await app.wrap();
    expect((await crash(app, 'RainChart plain')).window.heard).toEqual(['boom']);
  });

  test.each([
    "['error', 'unhandledrejection'].forEach((type) => window.addEventListener(type, tell));",
    "const EVENT = 'error'; window.addEventListener(EVENT, tell);",
    "window.addEventListener?.(/* all */ 'error', tell);",
    "window['onerror'] = tell;",
  ])('or a kit that would not tell it is not used: %s', async (listener) => {
    const app = routed({
      root: ROUTES,
      setUp: "import './listen';",
      files: {
        'src/listen.js': `import { hear } from './hear';\nconst tell = (event) => hear(event);\n${listener}`,
      },
    });
    await app.init({ reporter: 'datadog', install: false });
    const { changes, skips } = await app.wrap();
    expect(changes).toEqual([]);
    expect(skips[0].reason).toContain('would no longer hear');
  });

  test('or a kit that would throw for a root without options is not used', async () => {
    const app = routed({ root: ROUTES, options: 'window.rootOptions' });
    await app.init();
    const file = Object.keys(app.snapshot()).find((path) => /handlers\./.test(path));
    app.write({ [file]: app.read(file).replace(' ?? {}', '') });
    const { changes, skips } = await app.wrap();
    expect(changes).toEqual([]);
    expect(skips[0].reason).toContain('updates the kit');
  });

  test('onCaughtError, whose overlap with the kit is pointed out', async () => {
    const app = routed({ root: ROUTES, options: '{ onCaughtError: (error) => hear(error.message) }' });
    expect((await app.wrap()).warnings).toEqual([expect.stringContaining('onCaughtError (src/main.jsx')]);
    expect((await crash(app, 'RainChart plain')).window.heard).toEqual(['boom']);
  });

  test("the handlers' inline functions keep their types", async () => {
    const app = createApp(
      {
        'src/main.tsx': `import { createRoot } from 'react-dom/client';
          import { createBrowserRouter, RouterProvider } from 'react-router';
          const RainChart = ({ rows }: { rows: number[] }) => <div>{rows.map((row) => row.toFixed())}</div>;
          const Home = () => <main><h1>Home</h1><RainChart rows={[]} /></main>;
          const router = createBrowserRouter([{ path: '/', element: <Home /> }]);
          createRoot(document.body, { onUncaughtError: (error, info) => console.log(error, info.componentStack) }).render(
            <RouterProvider router={router} onError={(error, { location }) => console.log(error, location.key)} />,
          );`,
      },
      { stack: 'react19', uses: ['react-router'] },
    );
    await app.wrap();
    expect(app.read('src/main.tsx')).toMatch(/withBoundaryErrors\([^]*alsoBoundaryErrors\(/);
    expect(typeErrors(app)).toEqual([]);
  });
});
