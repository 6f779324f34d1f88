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
  await coveredAfterWrap(app);
  expect(app.read('src/main.tsx')).toContain("from './components/error-boundary'");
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
