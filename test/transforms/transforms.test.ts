import { readFileSync, rmSync } from 'node:fs';
import jscodeshift from 'jscodeshift';
import { describe, expect, test } from 'vitest';
import { planMigrate } from '../../src/index.ts';
import migrate from '../../transforms/migrate.ts';
import wrap from '../../transforms/wrap.ts';
import { createApp } from '../support/app.ts';
import { open } from '../support/render.ts';
import { BOUNDARY_CLASS, entry, page, routedApp } from '../support/snippets.ts';
import { pairsOf, stockJscodeshift, TRANSFORMS_WITH_PAIRS } from '../support/stock-runner.ts';

/** The runner's Babel step takes seconds, and has tests of its own. */
const stockWrap = (app, ...flags) => stockJscodeshift('dist/transforms/wrap.js', app, '--no-babel', ...flags);

const ROUTER = { dependencies: { 'react-router-dom': '^7.0.0' } };

describe.each(TRANSFORMS_WITH_PAIRS)('the pairs of %s', (name) => {
  const { pairs, inputs, outputOf, appOf } = pairsOf(name);

  test.each(['in a project', 'with no project'])(
    '%s, the stock runner turns each input into its output, once',
    (where) => {
      const app = appOf(inputs);
      if (where === 'with no project') rmSync(app.path('package.json'));
      for (let run = 0; run < 2; run++) {
        stockJscodeshift(`dist/transforms/${name}.js`, app, '--from=@/kit', '--no-babel');
        for (const file of inputs) expect(app.read(file), file).toBe(outputOf(file));
      }
    },
  );

  test.each(inputs)('the CLI makes the same edit in %s', async (file) => {
    const app = appOf([file]);
    const { changes } =
      name === 'migrate'
        ? await planMigrate({ cwd: app.root })
        : await app.wrap({ only: [name.slice(5)], perRoute: true });
    const after = changes.find((change) => change.file === file)?.after ?? pairs[file];
    expect(after.replace('./components/error-boundary', '@/kit')).toBe(outputOf(file));
  });
});

describe('the stock runner makes the decisions of the CLI', () => {
  const files = {
    'src/Home.tsx': page('Home'),
    'src/Secret.tsx': `// boundary-ignore: it is static\n${page('Secret')}`,
    'src/Orders.tsx': `
      import { SignedOut } from './Screen';
      export default function Orders() { if (window.crashing.has('Orders')) throw new SignedOut(); return <p />; }`,
    'src/Screen.tsx': `
      import { useRouteError } from 'react-router';
      export class SignedOut extends Error {}
      export function Screen() { return <p>{useRouteError() instanceof SignedOut ? 'Sign in' : 'Sorry'}</p>; }`,
    'src/main.tsx': entry(
      `import { createBrowserRouter, Outlet, RouterProvider } from 'react-router';
import Home from './Home';
import Orders from './Orders';
import { Screen } from './Screen';
import Secret from './Secret';
const router = createBrowserRouter([
  {
    element: <div><nav>Menu</nav><Outlet /></div>,
    errorElement: <Screen />,
    children: [
      { path: '/', element: <Home /> },
      { path: '/orders', element: <Orders /> },
      { path: '/secret', element: <Secret /> },
    ],
  },
]);`,
      '<RouterProvider router={router} />',
    ),
  };

  test("it heeds boundary-ignore and the app's own error screen, in other files too", async () => {
    const [byCli, byRunner] = [0, 1].map(() =>
      createApp(files, { stack: 'react19', uses: ['react-router'] }),
    );
    for (const app of [byCli, byRunner]) await app.init({ dir: 'src/errors' });
    await byCli.wrap();
    const stdout = stockWrap(byRunner);
    expect(byRunner.snapshot()).toEqual(byCli.snapshot());
    expect(stdout).toContain('boundary-ignore: it is static');
    expect(byRunner.read('src/main.tsx')).toContain('element: <Secret /> },');
    expect((await open(byRunner, { url: '/orders', crashing: ['Orders'] })).text()).toBe('MenuSign in');
  });

  test('it says which new files only the CLI can create', () => {
    const app = createApp(
      {
        'app/layout.tsx': 'export default ({ children }) => <html>{children}</html>;',
        'app/page.tsx': page('Home'),
      },
      { dependencies: { next: '^16.0.0' } },
    );
    const before = app.snapshot();
    expect(stockWrap(app)).toContain('needs the new file app/error.tsx');
    expect(app.snapshot()).toEqual(before);
  });

  test('it leaves tests alone', () => {
    const app = createApp({ 'main.jsx': entry('', '<p />'), 'main.test.jsx': entry('', '<p />') });
    stockWrap(app, '--from=@/kit');
    expect(app.read('main.jsx')).toContain('<AppBoundary>');
    expect(app.read('main.test.jsx')).toBe(entry('', '<p />'));
  });
});

test('with no project, what one file cannot prove safe is reported', () => {
  const source = `import { createBrowserRouter } from 'react-router';
import { cart } from './cart';
export default createBrowserRouter([{ path: '/cart', ...cart }]);`;
  const app = createApp({ 'router.jsx': source, 'cart.jsx': 'export const cart = { element: <p /> };' });
  rmSync(app.path('package.json'));
  expect(stockWrap(app)).toMatch(/router\.jsx line 3: left \/cart .* alone: /);
  expect(app.read('router.jsx')).toBe(source);
});

test.each([
  ['kit', 'main.jsx', './kit', false],
  ['gone', 'main.jsx', './gone', true],
  ['src/.kit', 'src/main.jsx', './.kit', false],
  ['kit', 'kit/demo/main.jsx', '..', false],
])('--kit=%s is imported by %s as %s', (folder, file, specifier, isMissing) => {
  const app = createApp({ [file]: entry('', '<p />'), 'kit/index.js': '', 'src/.kit/index.js': '' });
  const stdout = stockWrap(app, `--kit=${folder}`);
  expect(app.read(file)).toContain(`from '${specifier}'`);
  expect(stdout.includes('does not exist')).toBe(isMissing);
});

test('a byte order mark is kept, and a file in another encoding is left alone', () => {
  const latin1 = Buffer.from(entry('', '<p>é</p>'), 'latin1');
  const app = createApp({ 'marked.jsx': `\uFEFF${entry('', '<p />')}`, 'old.jsx': latin1 });
  expect(stockWrap(app, '--from=@/kit')).toContain('is not saved as UTF-8');
  expect(app.read('marked.jsx')).toMatch(/^\uFEFFimport [^]*<AppBoundary>/);
  expect(readFileSync(app.path('old.jsx'))).toEqual(latin1);
});

test('called as a function, it edits the text that it is given and sees later changes to the app', () => {
  const routes = '<Routes><Route path="/" element={<Home />} /></Routes>';
  const app = createApp(routedApp(routes), ROUTER);
  const path = app.path('src/main.tsx');
  const run = (source) => wrap({ path, source }, { jscodeshift }, { only: 'routes', from: '@/kit' });
  expect(run(app.read('src/main.tsx').replace('<Home />', '<About />'))).toContain(
    '<RouteBoundary><About />',
  );
  expect(run(app.read('src/main.tsx'))).toContain('<RouteBoundary><Home />');
  app.write({ 'src/Home.tsx': `// boundary-ignore: static\n${page('Home')}` });
  expect(run(app.read('src/main.tsx'))).toBe(app.read('src/main.tsx'));
});

describe('in one process', () => {
  function run(app, file, options = {}, transform = wrap) {
    const notes = [];
    const api = { jscodeshift, report: (note) => notes.push(note) };
    return { text: transform({ path: app.path(file), source: app.read(file) }, api, options), notes };
  }
  const CHART =
    "import { LineChart } from 'recharts';\nexport const Sales = () => <div><h1 /><LineChart /></div>;\n";

  test('a kit that lacks a part is never imported from', async () => {
    const app = createApp({ 'src/Sales.jsx': CHART });
    await app.init({ dir: 'src/kit' });
    app.write({ 'src/kit/index.js': app.read('src/kit/index.js').replace(/.*WidgetBoundary.*/, '') });
    expect(run(app, 'src/Sales.jsx')).toEqual({
      text: CHART,
      notes: [expect.stringContaining('lacks WidgetBoundary')],
    });
  });

  test("a workspace's shared package with no kit is left alone", () => {
    const app = createApp({
      'package.json': { workspaces: ['ui'] },
      'ui/package.json': { name: 'ui', peerDependencies: { react: '*' } },
      'ui/index.jsx': CHART,
    });
    expect(run(app, 'ui/index.jsx')).toEqual({ text: CHART, notes: [expect.stringContaining('has no kit')] });
  });

  test('a lone file cannot prove what stands around the element that it exports', () => {
    const source = "import { LineChart } from 'recharts';\nexport const chart = <LineChart />;\n";
    const notes = [];
    expect(wrap({ source }, { jscodeshift, report: (note) => notes.push(note) })).toBe(source);
    expect(notes).toEqual([expect.stringContaining('what stands around it is in another file')]);
  });

  test('a second run is silent, and --only may be repeated or end in a comma', () => {
    const app = createApp({ 'main.jsx': entry('', '<p />') });
    app.write({ 'main.jsx': run(app, 'main.jsx', { from: 'kit', only: ['root', 'routes,'] }).text });
    expect(app.read('main.jsx')).toContain('<AppBoundary>');
    expect(run(app, 'main.jsx', { from: 'kit' })).toEqual({ text: app.read('main.jsx'), notes: [] });
    expect(() => run(app, 'main.jsx', { only: 'pages' })).toThrow(expect.objectContaining({ stack: '' }));
  });

  test("migrate leaves a test's class alone, and points to the CLI for the kit's", async () => {
    const app = createApp({ 'src/a.test.jsx': BOUNDARY_CLASS, 'src/main.jsx': entry('', '<p />') });
    await app.init({ dir: 'src/kit' });
    expect(run(app, 'src/a.test.jsx', {}, migrate)).toEqual({ text: BOUNDARY_CLASS, notes: [] });
    expect(run(app, 'src/kit/ErrorBoundary.jsx', {}, migrate).notes).toEqual([
      expect.stringContaining('"boundary migrate"'),
    ]);
  });
});
