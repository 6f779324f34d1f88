import { expect, test } from 'vitest';
import { explain } from '../../src/index.ts';
import { createApp } from '../support/app.ts';
import { routedApp } from '../support/snippets.ts';

const shop = () =>
  createApp(
    routedApp(
      '<Routes>\n<Route path="/" element={<ErrorBoundary fallback={<p />} resetKeys={[key]} onError={captureException}><Shop /></ErrorBoundary>} />\n<Route path="/price" element={<Price />} /></Routes>',
      "import { ErrorBoundary } from 'react-error-boundary'; import { captureException } from '@sentry/react'; import { Price, Shop } from './Shop';",
      {
        'src/Shop.tsx':
          'export const Price = () => <b />;\nconst Row = () => <p><Price /></p>;\nexport const Shop = () => <div><h1 /><Row /></div>;\n',
      },
    ),
    { dependencies: { 'react-router-dom': '^6.30.0' } },
  );

test('prints each path up to its boundary, what is lost, and whether it resets and reports', () => {
  expect(shop().run('explain', 'Price')).toMatchObject({
    status: 0,
    stdout: `Price  src/Shop.tsx:1

  On /price
    <Price>  src/main.tsx:10
    caught by nothing
    Loses: the whole app

  On /
    <Price>  src/Shop.tsx:2
    in <Row>  src/Shop.tsx:3
    in <Shop>  src/main.tsx:9
    caught by ErrorBoundary (src/main.tsx:9)
    Loses: the page; its layout stays
    Resets: by resetKeys
    Reports: to sentry
`,
  });
});

test.each([
  ['BarChart', "import { BarChart } from 'recharts';"],
  ['Later', "import { lazy } from 'react'; const Later = lazy(() => import('a-package'));"],
])('takes %s, a part that has no definition in the app, and agrees with audit', (tag, definition) => {
  const app = createApp(
    routedApp('<div><nav /><Sales /></div>', "import { Sales } from './Sales';", {
      'src/Sales.tsx': `${definition}\nexport const Sales = () => <main><h1 /><${tag} /></main>;\n`,
    }),
  );
  const { file, line, loses, caughtBy } = app.audit().targets.find(({ name }) => name === tag);
  expect(explain(tag, { cwd: app.root }).components).toMatchObject([
    { name: tag, file, line, paths: [{ loses, caughtBy, steps: [{ name: tag }, { name: 'Sales' }] }] },
  ]);
});

test('takes a file for each component in it', () => {
  expect(shop().run('explain', 'src/Shop.tsx').stdout.match(/^\w+/gm).sort()).toEqual([
    'Price',
    'Row',
    'Shop',
  ]);
});

test.each([
  ['Pirce', 'Did you mean Price?'],
  ['src/Gone.tsx', 'There is no file src/Gone.tsx.'],
  ['src/About.tsx', 'No way was found from an app entry'],
])('%s exits 2 with the cause', (subject, message) => {
  expect(shop().run('explain', subject)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("a crash in a layout that its own route's screen catches loses more than a page", () => {
  const main = (frame) => `import { createRoot } from 'react-dom/client';
  import { createBrowserRouter, Outlet, RouterProvider } from 'react-router';
  const Menu = () => <nav>Menu</nav>;
  const Shell = () => <div><Menu /><Outlet /></div>;
  const Home = () => <h1>Home</h1>;
  const router = createBrowserRouter([
    { element: <Shell />, errorElement: <p>Sorry</p>, children: [{ index: true, element: <Home /> }] },
  ]);
  createRoot(document.body).render(<>${frame}<RouterProvider router={router} /></>);`;
  const said = (frame) =>
    createApp({ 'src/main.jsx': main(frame) }, { dependencies: { 'react-router': '^7.0.0' } }).run(
      'explain',
      'Menu',
    ).stdout;
  expect(said('')).toContain('Loses: the whole app');
  expect(said('<header>Shop</header>')).toMatch(/Loses: .*layout/);
  expect(said('<header>Shop</header>')).not.toContain('its layout stays');
});

test('the uses of a list are given in the order of the source, also where some come out the same', () => {
  const code = `const Row = () => <li />;
    const List = ({ items }) => <ul>{items.map((item) => <Row key={item} />)}</ul>;
    const Page = () => <main>
      <List items={[1]} />
      <List items={[1, 2]} />
      <List items={[1]} />
    </main>;`;
  const [{ paths }] = explain('Row', { cwd: createApp(routedApp('<Page />', code)).root }).components;
  const lines = paths.map(({ steps }) => steps.find(({ name }) => name === 'List').line);
  expect(lines.map((line) => line - lines[0])).toEqual([0, 1, 2]);
});
