import { diffLines } from 'diff';
import { describe, expect, test } from 'vitest';
import { planWrap } from '../../../src/index.ts';
import { createApp } from '../../support/app.ts';
import { open } from '../../support/render.ts';
import { entry, page } from '../../support/snippets.ts';
import { typeErrors } from '../../support/typecheck.ts';
import { PRODUCTION, weatherApp } from '../../support/weather.ts';

const NUMBERS = Array.from({ length: 10 }, (_, index) => index);
const edited = ({ changes }) => changes.filter(({ before }) => before !== null).map(({ file }) => file);
const kitOf = (app) => Object.entries(app.snapshot()).filter(([file]) => file.includes('error-boundary/'));

const tenPages = () =>
  createApp(
    {
      ...Object.fromEntries(
        NUMBERS.map((n) => [
          `src/pages/Page${n}.tsx`,
          `import { useOutletContext } from 'react-router';
          export default function Page${n}() { if (location.hash) throw new Error('boom'); return <h1>{useOutletContext<string>()} ${n}</h1>; }`,
        ]),
      ),
      'src/main.tsx': `import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter, Outlet, RouterProvider } from 'react-router';
${NUMBERS.map((n) => `import Page${n} from './pages/Page${n}';`).join('\n')}

const Layout = () => <div><nav>Menu</nav><Outlet context="Shop" /></div>;

const router = createBrowserRouter([
  {
    element: <Layout />,
    children: [
${NUMBERS.map((n) => `      { path: '/${n}', element: <Page${n} /> },`).join('\n')}
    ],
  },
]);

createRoot(document.getElementById('root')!).render(<StrictMode><RouterProvider router={router} /></StrictMode>);
`,
    },
    { stack: 'react19', uses: ['react-router'] },
  );

describe('a data router with one layout and ten pages', () => {
  test('gets at most 400 lines, and loses at most 4', async () => {
    const parts = (await planWrap({ cwd: tenPages().root })).changes.flatMap(({ before, after }) =>
      diffLines(before ?? '', after),
    );
    const lines = (kind) => parts.filter((part) => part[kind]).reduce((sum, { count }) => sum + count, 0);
    expect(lines('added')).toBeLessThanOrEqual(400);
    expect(lines('removed')).toBeLessThanOrEqual(4);
  });

  test("keeps the outlet's context, outlives a crash, and covers a page that is added later", async () => {
    const app = tenPages();
    await app.wrap();
    expect(typeErrors(app)).toEqual([]);
    expect((await open(app, { url: '/3' })).text()).toBe('MenuShop 3');
    expect((await open(app, { url: '/3#crash' })).text()).toMatch(/^MenuThis page ran into a problem/);
    app.write({
      'src/main.tsx': app
        .read('src/main.tsx')
        .replace("{ path: '/0'", "{ path: '/new', element: <Page0 /> }, $&"),
    });
    expect(app.audit().coverage).toEqual({ covered: 12, total: 12, percent: 100 });
  });

  test.each([
    ['--per-route', { perRoute: true }, 11],
    ['a path that selects some pages', { paths: ['src/pages/Page1.tsx', 'src/pages/Page2.tsx'] }, 3],
  ])('gets an edit for each page with %s', async (_, options, screens) => {
    const app = tenPages();
    await app.wrap(options);
    expect(app.read('src/main.tsx').match(/errorElement/g)).toHaveLength(screens);
  });
});

test("a layout's outlet gets the one boundary, which clears on navigation", async () => {
  const app = weatherApp({
    setUp: `import { BrowserRouter, Link, Outlet, Route, Routes } from 'react-router';
      const Frame = () => <div><Link to="/week">week</Link><Outlet /></div>;`,
    root: '<BrowserRouter><Routes><Route element={<Frame />}><Route path="/" element={<Tides />} /><Route path="/week" element={<Week />} /></Route></Routes></BrowserRouter>',
    uses: ['react-router'],
  });
  await app.wrap();
  expect(app.read('src/main.jsx').match(/<RouteBoundary>.*?<\/RouteBoundary>/gs)).toEqual([
    '<RouteBoundary><Outlet /></RouteBoundary>',
  ]);
  const shown = await open(app, { ...PRODUCTION, crashing: ['Tides plain'] });
  expect(shown.alerts()).toHaveLength(1);
  await shown.click('week');
  expect(shown.text()).toBe('weekWeek');
});

describe("TanStack's default", () => {
  const withLayout = (options) =>
    weatherApp({
      setUp: `import { createRootRoute, createRoute, createRouter, Outlet, RouterProvider } from '@tanstack/react-router';
        const root = createRootRoute({ component: () => <div><nav>Menu</nav><Outlet /></div> });
        const shop = createRoute({ getParentRoute: () => root, id: 'shop', ${options} });
        const tides = createRoute({ getParentRoute: () => shop, path: '/', component: Tides });
        const week = createRoute({ getParentRoute: () => root, path: '/week', component: Week });
        const day = createRoute({ getParentRoute: () => root, path: '/day', component: Week });
        const router = createRouter({ routeTree: root.addChildren([shop.addChildren([tides]), week, day]) });`,
      root: '<RouterProvider router={router} />',
      uses: ['@tanstack/react-router'],
    });

  test.each([
    ['is set once for all pages', '', /^MenuThis page/, true],
    [
      "is not set where it would take a layout's errors",
      'errorComponent: () => <p>Shop closed</p>',
      /^MenuShop closed$/,
      false,
    ],
  ])('%s', async (_, options, shown, isSet) => {
    const app = withLayout(options);
    await app.wrap();
    expect(app.read('src/main.jsx').includes('defaultErrorComponent')).toBe(isSet);
    expect(app.audit().coverage.percent).toBe(100);
    expect((await open(app, { ...PRODUCTION, crashing: ['Tides plain'] })).text()).toMatch(shown);
  });
});

describe('the kit that wrap writes', () => {
  const CHART = 'const RainChart = ({ rows }: { rows: number[] }) => <p>{rows.map(String)}</p>;';
  const start = async () => {
    const app = createApp(
      {
        'src/main.tsx': entry(CHART, '<main><h1>Rain</h1><RainChart rows={[]} /></main>').replace(
          "('root')",
          "('root')!",
        ),
      },
      { stack: 'react19' },
    );
    await app.wrap({ only: ['root'] });
    return app;
  };

  test('has no file and no export that nothing imports', async () => {
    const app = await start();
    const imported = Object.values(app.snapshot())
      .flatMap((text) => text.match(/^(?:import|export) (?:type )?\{[^}]*\} from/gm) ?? [])
      .join();
    const exported = kitOf(app).flatMap(([, text]) => [
      ...text.matchAll(/^export (?:function|class|const|type|interface) (\w+)/gm),
    ]);
    expect(
      exported.map(([, name]) => name).filter((name) => !new RegExp(`\\b${name}\\b`).test(imported)),
    ).toEqual([]);
    expect(kitOf(app).join()).not.toMatch(/CrashTest|WidgetFallback/);
    expect(typeErrors(app)).toEqual([]);
  });

  test.each([
    ['a later wrap', (app) => app.wrap(), 'WidgetBoundary'],
    ['init', (app) => app.init(), 'CrashTest'],
  ])('is added to by %s, which keeps the edits in it', async (_, run, part) => {
    const app = await start();
    const [file, text] = kitOf(app).find(([path]) => /fallbacks/i.test(path));
    app.write({ [file]: text.replace('Something went wrong', 'Hoppla') });
    await run(app);
    expect(app.read(file)).toMatch(/Hoppla[^]*function WidgetFallback/);
    expect(kitOf(app).find(([path]) => path.endsWith('index.ts'))[1]).toContain(part);
    expect(typeErrors(app)).toEqual([]);
    expect((await app.init()).kept).toEqual([file]);
  });
});

test('a kit that has lost its stamps gains what the files that init adds to it import', async () => {
  const main = entry('const App = () => <p />;', '<App />').replace("('root')", "('root')!");
  const app = createApp({ 'src/main.tsx': main }, { stack: 'react19' });
  await app.wrap();
  for (const [file, text] of kitOf(app)) app.write({ [file]: text.replace(/\/\/ boundary kit.*/, '') });
  await app.init();
  expect(typeErrors(app)).toEqual([]);
});

test("a menu that is built from the router's own routes stays as it was", async () => {
  const app = tenPages();
  const menu = '<nav>{router.routes[0]?.children?.length}</nav>';
  app.write({ 'src/main.tsx': app.read('src/main.tsx').replace('<nav>Menu</nav>', menu) });
  await app.wrap();
  expect((await open(app, { url: '/3' })).text()).toBe('10Shop 3');
});

test('the boundary goes around the code that prepares a chart, and a plain field gets none', async () => {
  const app = createApp(
    {
      'src/main.jsx': entry(
        `import { Line, LineChart } from 'recharts';
        function Rainfall({ readings }) {
          const days = readings.map((reading) => ({ mm: reading.gauge.mm }));
          return <LineChart width={300} height={100} data={days}><Line dataKey="mm" /></LineChart>;
        }
        const NoteEditor = ({ onEdit }) => <textarea onChange={(event) => onEdit(event.target.value)} />;`,
        '<main><h1>Weather</h1><Rainfall readings={[{}]} /><NoteEditor /></main>',
      ),
    },
    { stack: 'react19', uses: ['recharts'] },
  );
  expect((await app.wrap()).protects.map(({ name }) => name)).toEqual(['App root', 'Rainfall']);
  expect((await open(app, PRODUCTION)).text()).toMatch(/^WeatherThis section/);
});

test.each([
  [
    'a sorted list',
    "import { a } from './a';\nimport { z } from './z';",
    /\.\/a';\n.*error-boundary';\n.*\.\/z'/,
  ],
  ['an unsorted list', "import { z } from './z';\nimport { a } from './a';", /\.\/a';\n.*error-boundary';\n/],
  [
    'set-up code',
    "import { a } from './a';\nimport { z } from './z';\nimport './polyfill';",
    /polyfill';\n.*error-boundary';\n/,
  ],
])('its import finds its place among %s', async (_, imports, expected) => {
  const app = createApp({ 'src/main.jsx': entry(imports, '<p />') });
  await app.wrap();
  expect(app.read('src/main.jsx')).toMatch(expected);
});

test("a route that fits the formatter's width stays on its line, and a formatter that is not installed is named", async () => {
  const app = createApp(
    {
      '.prettierrc': { printWidth: 140 },
      'src/Rota.jsx': page('Rota'),
      'src/main.jsx': entry(
        `import { createBrowserRouter, RouterProvider } from 'react-router';
import Rota from './Rota';
const router = createBrowserRouter([
  { path: '/the/greenhouse/and/its/rota/for/the/week', element: <Rota /> },
]);`,
        '<RouterProvider router={router} />',
      ),
    },
    { dependencies: { 'react-router': '^7.0.0' } },
  );
  expect((await app.wrap()).notes).toContainEqual(expect.stringContaining('formatter is not installed'));
  expect(app.read('src/main.jsx')).toContain('element: <Rota />, errorElement: <RouteError /> },');
});

test("global-error brings the root layout's style sheet", async () => {
  const app = createApp(
    {
      'app/layout.jsx':
        "import './site.css';\nexport default ({ children }) => <html><body>{children}</body></html>;",
      'app/page.jsx': page('Home'),
    },
    { dependencies: { next: '^16.0.0' } },
  );
  await app.wrap();
  expect(app.read('app/global-error.jsx')).toMatch(/import ['"]\.\/site\.css/);
});

test("framework mode's pages import the root's screen from its own file", async () => {
  const app = createApp(
    {
      'app/routes.ts':
        "import { route } from '@react-router/dev/routes';\nexport default [route('seeds', 'seeds.tsx')];",
      'app/root.tsx': `import { Outlet } from 'react-router';
        import { Mishap } from './Mishap';
        export const Layout = ({ children }) => <html><body>{children}</body></html>;
        export default () => <div><nav /><Outlet /></div>;
        export const ErrorBoundary = Mishap;`,
      'app/Mishap.tsx': 'export function Mishap() { return <p>Sorry</p>; }',
      'app/seeds.tsx': page('Seeds'),
    },
    { dependencies: { 'react-router': '^7.6.0', '@react-router/dev': '^7.6.0' } },
  );
  expect(edited(await app.wrap())).toEqual(['app/seeds.tsx']);
  expect(app.read('app/seeds.tsx')).toMatch(/Mishap as ErrorBoundary \} from .\.\/Mishap/);
});
