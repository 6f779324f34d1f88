import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { bundle, open } from '../support/render.ts';
import { typeErrors } from '../support/typecheck.ts';

const PAGES = `const page = (name: string) => {
  if ((window as unknown as { crashing: Set<string> }).crashing.has(name)) throw new Error(name);
  return <h1>{name} page</h1>;
};
export const PostList = () => page('PostList');
export const PostEdit = () => page('PostEdit');
export const Settings = () => page('Settings');
export const Signup = () => page('Signup');
`;

const main = (from, admin, layout = '') => `import type { ReactNode } from 'react';
import { ${admin}, CustomRoutes, Resource, testDataProvider } from '${from}';
import { createRoot } from 'react-dom/client';
import { Route } from 'react-router';
import { PostEdit, PostList, Settings, Signup } from './pages';

export const Frame = ({ children }: { children: ReactNode }) => <div><nav>Posts</nav>{children}</div>;
const posts = { list: PostList, edit: <PostEdit /> };
createRoot(document.getElementById('root')!).render(
  <${admin} dataProvider={testDataProvider()} disableTelemetry ${layout}>
    <Resource name="posts" {...posts} />
    <Resource name="tags" />
    <CustomRoutes><Route path="/settings" element={<Settings />} /></CustomRoutes>
    <CustomRoutes noLayout><Route path="/signup" element={<Signup />} /></CustomRoutes>
  </${admin}>,
);
`;

test("a layout of the app's own has no boundary, so wrap gives each page one", async () => {
  const app = createApp(
    { 'src/pages.tsx': PAGES, 'src/main.tsx': main('ra-core', 'CoreAdmin', 'layout={Frame}') },
    { stack: 'hosts', uses: ['ra-core'] },
  );
  expect(app.routes().sort()).toEqual([
    '/posts PostList uncovered app',
    '/posts/:id PostEdit uncovered app',
    '/settings Settings uncovered app',
    '/signup Signup uncovered app',
  ]);
  expect((await open(app, { url: '/#/posts', crashing: ['PostList'] })).html()).not.toContain('<nav>');

  expect((await app.wrap()).skips).toEqual([]);
  expect(app.audit()).toMatchObject({ passed: true, findings: [] });
  expect(typeErrors(app)).toEqual([]);
  await expectCrashClearsOnNavigation(app);
});

test("react-admin's own Layout contains a crash, and a route outside it gets a boundary", async () => {
  const app = createApp(
    { 'src/pages.tsx': PAGES, 'src/main.tsx': main('react-admin', 'Admin') },
    { stack: 'hosts', uses: ['react-admin'] },
  );
  expect(app.routes().sort()).toEqual([
    '/posts PostList covered page',
    '/posts/:id PostEdit covered page',
    '/settings Settings covered page',
    '/signup Signup uncovered app',
  ]);
  await app.wrap();
  expect(app.audit().passed).toBe(true);
  const code = await bundle(app, { mode: 'production' });
  const page = await open(app, { code, url: '/#/posts', crashing: ['PostList', 'Signup'] });
  await expect.poll(page.text).toMatch(/Posts.*Something went wrong/s);
  page.window.location.hash = '#/signup';
  await expect.poll(page.text).toContain('This page ran into a problem');
});

test.for([
  ['its stock screen', ''],
  ["a screen of the app's own", 'error={() => <a href="/">Sorry</a>}'],
])("react-admin's Layout with %s costs only the page, and clears on navigation", ([, error]) => {
  const layout = `layout={(props) => <Layout {...props} ${error} />}`;
  const app = createApp(
    {
      'src/pages.tsx': PAGES,
      'src/main.tsx': `import { Layout } from 'react-admin';\n${main('react-admin', 'Admin', layout)}`,
    },
    { dependencies: { 'react-admin': '^5.0.0' } },
  );
  expect(app.routes()).toContain('/posts PostList covered page');
  expect(app.audit().findings.map(({ rule }) => rule)).not.toContain('stuck-after-navigation');
});

test.for([
  ['errorInfo.componentStack', false],
  ['errorInfo?.componentStack', true],
])("a screen in react-admin's Layout that reads %s counts only if it holds", async ([read, holds]) => {
  const layout = `layout={(props) => <Layout {...props} error={({ errorInfo }) => <p>Sorry {String(${read}).length}</p>} />}`;
  const app = createApp(
    {
      'src/pages.tsx': PAGES,
      'src/main.tsx': `import { Layout } from 'react-admin';\n${main('react-admin', 'Admin', layout)}`,
    },
    { stack: 'hosts', uses: ['react-admin'] },
  );
  expect(app.audit().targets.find(({ path }) => path === '/posts').covered).toBe(holds);
  const code = await bundle(app, { mode: 'production' });
  const page = await open(app, { code, url: '/#/posts', crashing: ['PostList'] });
  await expect.poll(page.text).toMatch(holds ? /Posts.*Sorry/s : /^Something went wrong/);
});

test('with no router of its own, the app gets a kit that asks react-admin about navigation', async () => {
  const source = main('ra-core', 'CoreAdmin', 'layout={Frame}')
    .replace(/^.*(?:<CustomRoutes|react-router).*\n/gm, '')
    .replace('CustomRoutes, ', '')
    .replace(', Settings, Signup', '');
  const app = createApp(
    { 'src/pages.tsx': PAGES, 'src/main.tsx': source },
    { stack: 'hosts', uses: ['ra-core'] },
  );
  expect((await app.wrap()).skips).toEqual([]);
  expect(typeErrors(app)).toEqual([]);
  await expectCrashClearsOnNavigation(app);
});

test('a prop that a table fills with elements and components is not passed through withRouteBoundary', async () => {
  const rows = '{[PostList, <PostEdit />].map((list, index) => <Resource name={`r${index}`} list={list} />)}';
  const source = main('ra-core', 'CoreAdmin', 'layout={Frame}').replace('<Resource name="tags" />', rows);
  const app = createApp(
    { 'src/pages.tsx': PAGES, 'src/main.tsx': source },
    { dependencies: { 'ra-core': '^5.0.0' } },
  );
  await app.wrap();
  expect(app.read('src/main.tsx')).toContain('list={list}');
});

async function expectCrashClearsOnNavigation(app) {
  const page = await open(app, { url: '/#/posts/1', crashing: ['PostEdit'] });
  expect(page.text()).toMatch(/^Posts.*This page ran into a problem/);
  page.window.crashing.clear();
  page.window.location.hash = '#/posts/2';
  await expect.poll(page.text).toContain('PostEdit page');
}
