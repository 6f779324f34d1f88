// Shapes that public apps showed, each written anew and small.
import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { entry, page } from '../support/snippets.ts';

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
  const code = "import Home from './Home';\nconst list = [<Route path='/a'><Home /></Route>, <Route path='/b'><Home /></Route>];";
  const app = createApp({ 'src/Home.tsx': page('Home'), 'src/main.tsx': switchApp(code, '{...list}') }, ROUTER_5);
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
      'src/main.tsx': switchApp(code, '{rows().map((row) => <Route path={`${row.path}`}><Host row={row} /></Route>)}'),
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
      'app/old/page.tsx': "import { moveOn } from '../../account';\nexport default async function Old() { await moveOn('/new'); }\n",
      'account.ts': "import { redirect } from 'next/navigation';\nexport async function moveOn(path) { redirect(path); }\n",
    },
    { dependencies: { next: '^15.0.0' } },
  );
  expect(app.routes()).toEqual(['/ Home uncovered app']);
});
