import { describe, expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { routedApp } from '../support/snippets.ts';

const on = (version) => ({ dependencies: { 'react-router-dom': version } });
const PRIVATE_ROUTE =
  'const PrivateRoute = ({ component: Page, ...rest }) => <Route {...rest} render={(props) => (window.user ? <Page {...props} /> : <Redirect to="/login" />)} />;';

describe.each([
  [
    'a table mapped into Route',
    '6.30.0',
    '<Routes>{table.map((row) => row.Page && <Route key={row.path} path={row.path} element={<row.Page />} />)}</Routes>',
    "const table = [{ path: '/x' }, { path: '/', Page: Home }, { path: '/about', Page: About }];",
  ],
  [
    'an object mapped into Route',
    '6.30.0',
    '<Routes>{Object.entries(table).map(([path, Page]) => <Route key={path} path={path} Component={Page} />)}</Routes>',
    "const table = { '/': Home, '/about': About };",
  ],
  [
    'a tree rendered by a recursive function',
    '6.30.0',
    '<Routes>{toRoutes(tree)}</Routes>',
    "const tree = [{ path: '/', children: [{ path: '', element: <Home /> }, { path: 'about', element: <About /> }] }]; function toRoutes(rows) { return rows.map((row) => <Route path={row.path} element={row.element}>{row.children && toRoutes(row.children)}</Route>); }",
  ],
  [
    'rows pushed in a loop',
    '6.30.0',
    '<App />',
    "const rows = []; for (const [path, Page] of [['/', Home], ['/about', About]]) rows.push({ path, element: <Page /> }); const App = () => useRoutes(rows);",
  ],
  [
    'paths from constants, templates and calls',
    '6.30.0',
    '<Routes><Route path={Paths.Home} element={<Home />} /><Route path={to("about")} element={<About />} /></Routes>',
    "enum Paths { Home = '/' } const to = (name) => `${Paths.Home}${name}`;",
  ],
  [
    'routes split over files',
    '6.30.0',
    '<Routes><Route index element={<Home />} />{more}</Routes>',
    "import { more } from './more';",
  ],
  [
    'descendant routes',
    '6.30.0',
    '<Routes><Route path="/*" element={<Inner />} /></Routes>',
    'const Inner = () => <Routes><Route index element={<Home />} /><Route path="about" element={<About />} /></Routes>;',
  ],
  [
    'a guard that declares no route',
    '6.30.0',
    '<Routes><Route path="/" element={<AuthRoute><Home /></AuthRoute>} /><Route element={<AuthRoute><Outlet /></AuthRoute>}><Route path="about" element={<About />} /></Route></Routes>',
    'const AuthRoute = ({ children }) => (window.user ? children : <Navigate to="/login" />);',
  ],
  [
    'siblings around the page',
    '6.30.0',
    '<Routes><Route path="/" element={<><Nav /><Home /></>} /><Route path="/about" element={<><Nav /><About /></>} /></Routes>',
    'const Nav = () => <nav />;',
  ],
  [
    'errorElement outside a data router',
    '6.30.0',
    '<Routes><Route path="/" element={<Home />} errorElement={<p />} /><Route path="/about" element={<About />} /></Routes>',
    '',
  ],
  [
    'factories, spreads and shorthand',
    '6.30.0',
    '<RouterProvider router={createBrowserRouter([make("/", <Home />), ...rest])} />',
    "const make = (path, element) => ({ path, element }); const rest = [{ ...make('/about'), element: <About /> }];",
  ],
  [
    'createRoutesFromElements',
    '6.30.0',
    '<RouterProvider router={router} />',
    'const router = createBrowserRouter(createRoutesFromElements(<Route path="/"><Route index element={<Home />} /><Route path="about" Component={About} /></Route>));',
  ],
  [
    'route lazy that spreads a module',
    '6.30.0',
    '<Boundary><RouterProvider router={router} /></Boundary>',
    "const convert = ({ default: Component, ...rest }) => ({ ...rest, Component }); const router = createBrowserRouter([{ path: '/', lazy: () => import('./Home').then(convert) }, { path: '/about', lazy: () => import('./About').then(convert) }]);",
  ],
  [
    "a router made by Sentry's wrapper",
    '6.30.0',
    '<RouterProvider router={router} />',
    "import * as Sentry from '@sentry/react'; const router = Sentry.wrapCreateBrowserRouterV6(createBrowserRouter)([{ path: '/', Component: Home }, { path: '/about', Component: About }]);",
  ],
  [
    "the app's own PrivateRoute",
    '5.3.4',
    '<Switch><PrivateRoute exact path="/" component={Home} /><PrivateRoute path="/about" component={About} /></Switch>',
    PRIVATE_ROUTE,
  ],
  [
    'a guard that renders no Route',
    '5.3.4',
    '<Switch><Guard exact path="/"><Home /></Guard><Guard path="/about"><About /></Guard></Switch>',
    'const Guard = ({ children }) => (window.user ? children : <Redirect to="/login" />);',
  ],
  [
    'a table spread into Route',
    '5.3.4',
    '<Switch>{table.map((row) => <Route key={row.path} {...row} />)}</Switch>',
    "const table = [{ path: '/', component: Home }, { path: '/about', component: About }];",
  ],
  [
    'a function as the child of a route',
    '5.3.4',
    '<Switch><Route exact path="/">{() => <Home />}</Route><Route path="/about" children={<About />} /></Switch>',
    '',
  ],
  [
    'bare routes, and one that only switches a button',
    '4.3.1',
    '<div><Route path="/about" render={() => <button />} /><Route exact path="/" component={Home} /><Route path="/about" component={About} /></div>',
    '',
  ],
])('%s', (_, version, jsx, imports) => {
  test('are listed, then covered by one run of wrap', async () => {
    const more = {
      'src/more.tsx':
        "import { Route } from 'react-router-dom';\nimport About from './About';\nexport const more = <><Route path=\"about\" element={<About />} /></>;",
    };
    const app = createApp(routedApp(jsx, imports, imports.includes('more') ? more : {}), on(version));
    expect(app.routes()).toEqual(['/ Home uncovered app', '/about About uncovered app']);
    expect((await app.wrap()).skips).toEqual([]);
    expect(app.routes()).toEqual(['/ Home covered page', '/about About covered page']);
    expect(app.audit().coverage.percent).toBe(100);
    expect((await app.wrap()).changes).toEqual([]);
  });
});

test('an icon named Route is no route', () => {
  const app = createApp(
    routedApp('<Menu />', "import { Menu } from './Menu';", {
      'src/Menu.tsx': "import { Route } from 'lucide-react'; export const Menu = () => <Route path='x' />;",
    }),
    on('6.30.0'),
  );
  expect(app.routes()).toEqual([]);
});

test("a boundary above RouterProvider does not count: the router's default screen catches first", () => {
  const app = createApp(
    routedApp(
      "<div><nav /><Boundary><RouterProvider router={createBrowserRouter([{ path: '/', Component: Home }])} /></Boundary></div>",
    ),
    on('6.30.0'),
  );
  expect(app.audit().targets[1]).toMatchObject({ covered: false, caughtBy: { kind: 'router-default' } });
});

test("a section's errorElement covers its pages, at the cost of its layout", () => {
  const routes =
    "[{ path: '/', Component: Home }, { path: '/app', element: <div><nav /><Outlet /></div>, errorElement: <p />, children: [{ index: true, Component: About }] }]";
  expect(
    createApp(routedApp(`<RouterProvider router={createBrowserRouter(${routes})} />`), on('6.30.0')).routes(),
  ).toEqual(['/ Home uncovered app', '/app About covered layout']);
});

test('routes from a registry are unknown, and wrap says why it leaves them', async () => {
  const app = createApp(
    routedApp(
      '<App />',
      "import { pluginRoutes } from 'plugin-host'; const App = () => useRoutes([{ path: '/', element: <Home /> }, ...pluginRoutes()]);",
    ),
    on('6.30.0'),
  );
  expect((await app.wrap()).skips).toMatchObject([{ reason: 'some routes here are only known at run time' }]);
  expect(app.routes()).toEqual(['/ Home covered page', '/… unknown routes uncovered unknown']);
  expect(app.audit().passed).toBe(false);
});

test('routes that no entry is seen to reach still count, and can be wrapped', async () => {
  const plugin =
    "import { Route, Routes } from 'react-router-dom';\nimport About from './About';\nexport const Plugin = () => <Routes><Route path='/about' element={<About />} /></Routes>;";
  const app = createApp(routedApp('<Home />', '', { 'src/Plugin.tsx': plugin }), on('6.30.0'));
  expect(app.routes()).toEqual(['/about About uncovered unknown']);
  await app.wrap();
  expect(app.routes()).toEqual(['/about About covered page']);
});

test.each([
  ['react-router-dom', '5.3.0'],
  ['wouter', '3.0.0'],
])('so do those in a Switch of %s that holds only the app’s own route component', (router, version) => {
  const app = createApp(
    {
      'src/main.tsx':
        "import { createRoot } from 'react-dom/client';\ncreateRoot(document.body).render(<p />);",
      'src/About.tsx': 'export default () => <p />;',
      'src/Private.tsx': `import { Route } from '${router}';\nexport const Private = (props) => <Route {...props} />;`,
      'src/Plugin.tsx': `import { Switch } from '${router}';\nimport About from './About';\nimport { Private } from './Private';\nexport const Plugin = () => <Switch><Private path="/about" component={About} /></Switch>;`,
    },
    { dependencies: { [router]: version } },
  );
  expect(app.routes()).toEqual(['/about About uncovered unknown']);
});

test('a route table in a .ts file gets ErrorBoundary, which needs no JSX', async () => {
  const table = "import Home from './Home';\nexport const table = [{ path: '/', Component: Home }];\n";
  const app = createApp(
    routedApp('<RouterProvider router={createBrowserRouter(table)} />', "import { table } from './table';", {
      'src/table.ts': table,
    }),
    on('6.30.0'),
  );
  await app.wrap();
  expect(app.read('src/table.ts')).toContain("[{ path: '/', Component: Home, ErrorBoundary: RouteError }]");
});

test("routes inside styled('div')(callback) are found", () => {
  const imports =
    "import { styled } from '@mui/material'; const Root = styled('div')(({ theme }) => ({ gap: theme.gap }));";
  expect(
    createApp(
      routedApp('<Root><Routes><Route path="/" element={<Home />} /></Routes></Root>', imports),
      on('6.30.0'),
    ).routes(),
  ).toEqual(['/ Home uncovered app']);
});

test("routes that only switch a button in a layout's toolbar are not pages", () => {
  const imports =
    'import { Button } from "kit"; const Shell = () => <div><Routes><Route path="about" element={<Button />} /></Routes><Outlet /></div>;';
  expect(
    createApp(
      routedApp(
        '<Routes><Route element={<Shell />}><Route path="about" element={<About />} /></Route></Routes>',
        imports,
      ),
      on('6.30.0'),
    ).routes(),
  ).toEqual(['/about About uncovered app']);
});

test('a factory that also makes covered routes is left alone, and each of its routes is listed', async () => {
  const imports =
    "const make = (path) => ({ path, element: <Home /> }); const router = createBrowserRouter([{ errorElement: <p />, children: [make('a')] }, { children: [make('a')] }]);";
  const app = createApp(routedApp('<RouterProvider router={router} />', imports), on('6.30.0'));
  expect(app.routes()).toEqual(['/a Home covered page', '/a Home uncovered app']);
  expect((await app.wrap({ only: ['routes'] })).skips[0].reason).toContain(
    'also declares /a, whose errors errorElement handles',
  );
});

test.each([
  [
    'is a page where none of them shows',
    '',
    ['/inbox/* Inbox uncovered app', '/inbox/:id About uncovered app'],
  ],
  [
    'is a layout if one always shows',
    '<Route index element={<Home />} />',
    ['/inbox Home uncovered app', '/inbox/:id About uncovered app'],
  ],
])('a component with routes of its own %s', (_, index, routes) => {
  const inbox = `const Inbox = () => <div><h1>Inbox</h1><Routes>${index}<Route path=":id" element={<About />} /></Routes></div>;`;
  const app = createApp(
    routedApp('<Routes><Route path="/inbox/*" element={<Inbox />} /></Routes>', inbox),
    on('6.30.0'),
  );
  expect(app.routes()).toEqual(routes);
});
