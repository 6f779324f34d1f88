// Shapes that public apps showed, each written anew and small.
import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { open } from '../support/render.ts';
import { crashingPage as page, entry } from '../support/snippets.ts';

const ROUTER_5 = { dependencies: { 'react-router-dom': '^5.3.0' } };
const switchApp = (code, routes) =>
  entry(
    `import { lazy } from 'react';\nimport { BrowserRouter, Route, Switch } from 'react-router-dom';\n${code}`,
    `<BrowserRouter><nav /><Switch>${routes}</Switch></BrowserRouter>`,
  );

async function coveredAfterWrap(app) {
  expect((await app.wrap()).skips).toEqual([]);
  expect((await app.wrap()).changes).toEqual([]);
  expect(app.audit().passed).toBe(true);
  return app.routes().map((route) => route.split(' ')[0]);
}

test('routes that are spread among the children of a Switch', async () => {
  const code =
    "import Home from './Home';\nconst list = [<Route path='/a'><Home /></Route>, <Route path='/b'><Home /></Route>];";
  const app = createApp(
    { 'src/Home.tsx': page('Home'), 'src/main.tsx': switchApp(code, '{...list}') },
    ROUTER_5,
  );
  expect(await coveredAfterWrap(app)).toEqual(['/a', '/b']);
});

test('a long table whose rows go through two hosts is counted once', async () => {
  const names = Array.from({ length: 140 }, (_, index) => `Page${index}`);
  const code = `const rows = () => [${names.map((name) => `{ path: '/${name}', component: lazy(() => import('./${name}')) }`).join()}];
const Frame = ({ Component }) => <main><Component /></main>;
const Host = ({ row }) => <Frame Component={row.component} />;`;
  const app = createApp(
    {
      ...Object.fromEntries(names.map((name) => [`src/${name}.tsx`, page(name)])),
      'src/main.tsx': switchApp(
        code,
        '{rows().map((row) => <Route path={`${row.path}`}><Host row={row} /></Route>)}',
      ),
    },
    ROUTER_5,
  );
  expect(app.routes()).toHaveLength(names.length);
});

test('a page that only calls a function which redirects is no target', () => {
  const app = createApp(
    {
      'app/layout.tsx': 'export default ({ children }) => <html><body>{children}</body></html>;\n',
      'app/page.tsx': page('Home'),
      'app/old/page.tsx':
        "import { moveOn } from '../../account';\nexport default async function Old() { await moveOn('/new'); }\n",
      'account.ts':
        "import { redirect } from 'next/navigation';\nexport async function moveOn(path) { redirect(path); }\n",
    },
    { dependencies: { next: '^15.0.0' } },
  );
  expect(app.routes()).toEqual(['/ Home uncovered app']);
});

test('the kit is imported by an alias only where the config maps its folder', async () => {
  const folders = ['pages', 'shared', 'content'];
  const app = createApp({
    'tsconfig.json': {
      compilerOptions: {
        paths: Object.fromEntries(folders.map((name) => [`@/${name}/*`, [`./src/${name}/*`]])),
      },
    },
    ...Object.fromEntries(folders.map((name) => [`src/${name}/View.tsx`, page('View')])),
    'src/main.tsx': entry(
      folders.map((name, index) => `import V${index} from '@/${name}/View';`).join('\n'),
      '<><V0 /><V1 /><V2 /></>',
    ),
  });
  const before = app.snapshot();
  await coveredAfterWrap(app);
  expect(app.read('src/main.tsx')).toContain("from './components/error-boundary'");

  const mapsAll = createApp({
    ...before,
    'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
  });
  await coveredAfterWrap(mapsAll);
  expect(mapsAll.read('src/main.tsx')).toContain("from '@/components/error-boundary'");
});

test("a TanStack route's component may come from update()", () => {
  const code = `import { createRootRoute, createRoute, createRouter, RouterProvider } from '@tanstack/react-router';
import Login from './Login';
const root = createRootRoute();
const login = createRoute({ getParentRoute: () => root, path: 'login' }).update({ component: Login });
const router = createRouter({ routeTree: root.addChildren([login]) });`;
  const app = createApp(
    { 'src/Login.tsx': page('Login'), 'src/main.tsx': entry(code, '<RouterProvider router={router} />') },
    { dependencies: { '@tanstack/react-router': '^1.0.0' } },
  );
  expect(app.routes()).toEqual(['/login Login uncovered app']);
});

test('React Navigation before 5 is unknown, and never a pass with no routes', () => {
  const app = createApp(
    { 'App.js': page('App') },
    { dependencies: { 'react-native': '0.59.0', 'react-navigation': '^3.0.0' } },
  );
  expect(app.routes()).toEqual(['/… unknown routes uncovered unknown']);
});

test('under a root screen that draws the document, the outlet gets the boundary and a 404 still gets that screen', async () => {
  const app = createApp(
    {
      'app/root.tsx': `import { isRouteErrorResponse, Outlet, useRouteError } from 'react-router';
export default function Root() { return <html><body><nav>Menu</nav><Outlet /></body></html>; }
export function ErrorBoundary() { return <html><body>{isRouteErrorResponse(useRouteError()) ? 'No such page' : 'Sorry'}</body></html>; }
`,
      'app/routes.ts':
        "import { route } from '@react-router/dev/routes';\nexport default [route('cart', './Cart.tsx'), route('gone', './Gone.tsx')];\n",
      'app/Cart.tsx': `${page('Cart')}export const loader = () => null;\n`,
      'app/Gone.tsx': `${page('Gone')}export function loader() { throw new Response('', { status: 404 }); }\n`,
    },
    { stack: 'react19', uses: ['react-router'], dependencies: { '@react-router/dev': '^7.0.0' } },
  );
  expect(await coveredAfterWrap(app)).toEqual(['/cart', '/gone']);
  app.write({
    'start.tsx': entry(
      `import { createBrowserRouter, RouterProvider } from 'react-router';
${['root', 'Cart', 'Gone'].map((name) => `import * as ${name} from './app/${name}';`).join('\n')}
const route = (path, module, children) => ({ path, children, ...module, Component: module.default });`,
      "<RouterProvider router={createBrowserRouter([route('/', root, [route('cart', Cart), route('gone', Gone)])])} />",
    ),
  });
  const textAt = async (url) => (await open(app, { entry: 'start.tsx', url, crashing: ['Cart'] })).text();
  expect(await textAt('/cart')).toMatch(/Menu.*This page ran into a problem/);
  expect(await textAt('/gone')).toContain('No such page');
});

test('React Router 3 hands each layout its page as children', async () => {
  const code = `import React from 'react';
import { browserHistory, IndexRoute, Link, Route, Router } from 'react-router';
import Home from './Home';
import Ticket from './Ticket';
const Shell = ({ children }) => <div><nav><Link to="/">Start</Link></nav>{children}</div>;
const routes = <Route path="/" component={Shell}><IndexRoute component={Home} /><Route path="tickets/:id" component={Ticket} /></Route>;`;
  const app = createApp(
    {
      'src/Home.tsx': page('Home'),
      'src/Ticket.tsx': page('Ticket'),
      'src/main.tsx': `import { render } from 'react-dom';\n${code}\nrender(<Router history={browserHistory} routes={routes} />, document.getElementById('root'));\n`,
    },
    { dependencies: { 'react-router': '^3.2.0' } },
  );
  expect(await coveredAfterWrap(app)).toEqual(['/', '/tickets/:id']);
  const installed = createApp(app.snapshot(), { stack: 'react16' });
  const shown = await open(installed, {
    url: '/tickets/1',
    crashing: ['Ticket'],
    alias: { 'react-router': 'react-router-3' },
  });
  expect(shown.text()).toMatch(/^Start.*This page ran into a problem/);
  await shown.click('Start');
  expect(shown.text()).toBe('StartHome');
});

test.for([
  ['^15.4.2', 2],
  ['16.3.0', 2],
  ['^16.3.0', 0],
])('with React %s, which may lack hooks, wrap exits with %i', ([react, status]) => {
  const app = createApp({ 'src/main.jsx': entry('', '<p />') }, { dependencies: { react } });
  expect(app.run('wrap').status).toBe(status);
});

test("wouter's routes go on from their parent's path only under nest", () => {
  const code = `import { Route, Switch } from 'wouter';
import Home from './Home';
const Inner = ({ path }) => <Switch><Route path={path} component={Home} /></Switch>;`;
  const routes =
    '<Switch><Route path="/a/*"><Inner path="/a/one" /></Route><Route path="/b" nest><Inner path="/two" /></Route></Switch>';
  const app = createApp(
    { 'src/Home.tsx': page('Home'), 'src/main.tsx': entry(code, routes) },
    { dependencies: { wouter: '^3.0.0' } },
  );
  expect(app.routes().filter((route) => route.includes('Home'))).toEqual([
    '/a/one Home uncovered app',
    '/b/two Home uncovered app',
  ]);
});

test('a page that is made once in a ref is followed', async () => {
  const code = `import { useRef } from 'react';
import Home from './Home';
const gate = (Page) => (props) => <Page {...props} />;
const App = () => <BrowserRouter><nav /><Switch><Route path="/" component={useRef(gate(Home)).current} /></Switch></BrowserRouter>;`;
  const main = entry(`import { BrowserRouter, Route, Switch } from 'react-router-dom';\n${code}`, '<App />');
  expect(createApp({ 'src/Home.tsx': page('Home'), 'src/main.tsx': main }, ROUTER_5).routes()).toEqual([
    '/ Home uncovered app',
  ]);
});

test('a render call may be a choice between hydrate and render', async () => {
  const main =
    "import ReactDOM from 'react-dom';\nimport Home from './Home';\nconst start = window.served ? ReactDOM.hydrate : ReactDOM.render;\nstart(<Home />, document.querySelector('#root'));\n";
  const app = createApp({ 'src/Home.tsx': page('Home'), 'src/main.tsx': main }, { stack: 'react17' });
  await app.wrap();
  expect((await open(app, { crashing: ['Home'] })).alerts()).toEqual(['Something went wrong']);
});

test('a text that forty conditions may each change is not worked out in every combination', () => {
  const changes = Array.from(
    { length: 40 },
    (_, index) => `if (style.u${index}) text = text.replace('unit${index}', 'u');`,
  );
  const code = `import humanize from 'humanize';\nfunction short(style) { let text = humanize(1); ${changes.join('\n')} return text; }`;
  const app = createApp({ 'src/main.tsx': entry(code, '<p>{short(window.style)}</p>') });
  expect(app.audit().targets).toMatchObject([{ kind: 'root', loses: 'app' }]);
});

test('a CommonJS file of routes gets a require, since webpack refuses an import beside module.exports', async () => {
  const app = createApp(
    {
      'src/Home.jsx': page('Home'),
      'src/home.js': "module.exports = { path: '/', component: require('./Home').default };\n",
      'src/main.jsx': entry(
        "import { Router } from 'react-router';\nimport home from './home';",
        '<Router routes={[home]} />',
      ),
    },
    { dependencies: { 'react-router': '^3.2.0' } },
  );
  await coveredAfterWrap(app);
  expect(app.read('src/home.js')).toMatch(/^const \{ withRouteBoundary \} = require/);
});

test('a part that createElement makes stays in the total', () => {
  const code = "import { createElement } from 'react';\nimport Editor from '@monaco-editor/react';";
  const app = createApp({
    'src/main.tsx': entry(code, '<main><h1>Notes</h1>{createElement(Editor)}</main>'),
  });
  expect(app.audit().targets).toMatchObject([
    { kind: 'root' },
    { kind: 'third-party', name: 'Editor', covered: false },
  ]);
});
