import { describe, expect, test } from 'vitest';
import { planMigrate, writePlan } from '../../../src/index.ts';
import { createApp } from '../../support/app.ts';
import { entry, page, routedApp } from '../../support/snippets.ts';
import { CRASHING, CRASHING_IMPORTS, rulesOf, testCrashes, verdictsOf } from '../../support/verdicts.ts';

const ROUTER = `import { BrowserRouter, Route, Routes } from 'react-router';`;
const OPTIONS = { stack: 'react19', uses: ['react-router', 'react-error-boundary'] };

describe('each use of a boundary is judged at its own place', () => {
  const PRELUDE = `${CRASHING_IMPORTS}\n${ROUTER}\nconst Tip = () => <p>Tip</p>;`;
  const withPanel = (Guard) => `
    <Routes><Route path="/" element={<Report />} /></Routes>
    <aside><${Guard}><Routes><Route path="/" element={<Tip />} /></Routes></${Guard}></aside>`;

  testCrashes(
    {
      ...OPTIONS,
      target: 'root',
      survivor: 'Sorry',
      source: (jsx) =>
        entry(
          `${PRELUDE}\nconst Report = () => <section><Ledger /><Boundary><Tip /></Boundary></section>;`,
          `<BrowserRouter>${jsx}</BrowserRouter>`,
        ),
    },
    [
      ["one around a side panel's routes is no last resort", withPanel('Boundary'), 'uncovered app'],
      ['one around all the routes is', `<Boundary>${withPanel('Boundary')}</Boundary>`, 'covered app'],
    ],
  );

  test.each([
    ['<WidgetBoundary name="cost"><CostChart /></WidgetBoundary>', 'covered self'],
    ['<CostChart />', 'uncovered app'],
  ])("while the kit's WidgetBoundary also stands around routes, %s is %s", async (chart, verdict) => {
    const app = createApp(
      {
        ...CRASHING,
        'src/main.tsx': entry(
          `${PRELUDE}
          import { WidgetBoundary } from './kit';
          const Report = () => <section><h1>Report</h1>${chart}</section>;`,
          `<BrowserRouter>${withPanel('WidgetBoundary')}</BrowserRouter>`,
        ),
      },
      OPTIONS,
    );
    await app.init({ dir: 'src/kit' });
    expect(verdictsOf(app.audit(), 'widget')).toEqual([`CostChart ${verdict}`]);
  });
});

test.each([
  ['<Boundary key={row.to}><row.Screen /></Boundary>', 'covered page'],
  ['<row.Screen />', 'uncovered app'],
])("behind a shared host that renders %s, the rows' pages are %s", (output, verdict) => {
  const app = createApp(
    routedApp(
      '<BrowserRouter><nav /><Routes>{Object.values(rows).map((row) => <Route path={row.to} element={<Host row={row} />} />)}</Routes></BrowserRouter>',
      `const rows = { home: { to: '/', Screen: Home }, about: { to: '/about', Screen: About } };
      const Host = ({ row }) => ${output};`,
    ),
    { stack: 'react18', uses: ['react-router-dom'] },
  );
  expect(app.routes()).toEqual([`/ Home ${verdict}`, `/about About ${verdict}`]);
});

describe('what a fallback does with the error', () => {
  test.each([
    ['formats it for a link', '', true],
    ['also sends it', 'componentDidCatch(error) { navigator.sendBeacon("/log", error.message); }', false],
  ])('a class that %s is judged the same before and after migrate', async (_, method, reportsNowhere) => {
    const app = createApp({
      'src/Guard.jsx': `import { Component } from 'react';
        export class Guard extends Component {
          state = { error: null };
          static getDerivedStateFromError(error) { return { error }; }
          ${method}
          render() {
            if (!this.state.error) return this.props.children;
            const query = encodeURIComponent(this.state.error.message);
            return <a href={'/support?q=' + query}>Support</a>;
          }
        }`,
      'src/main.jsx': entry("import { Guard } from './Guard';", '<Guard><h1>Home</h1></Guard>'),
    });
    expect(rulesOf(app.audit()).includes('reports-nowhere')).toBe(reportsNowhere);
    writePlan(await planMigrate({ cwd: app.root, format: false }));
    expect(app.read('src/Guard.jsx')).toContain('react-error-boundary');
    expect(rulesOf(app.audit()).includes('reports-nowhere')).toBe(reportsNowhere);
  });

  test.each([
    ['{details(caught)}', 'stack', true],
    ['{import.meta.env.DEV && details(caught)}', 'stack', false],
    ['{details(caught)}', 'message', false],
  ])('%s, where the helper prints the %s, shows a stack in production: %s', (use, field, shows) => {
    const app = createApp(
      routedApp(
        "<RouterProvider router={createBrowserRouter([{ path: '/', element: <Home />, errorElement: <Oops /> }])} />",
        `import { useRouteError } from 'react-router-dom';
        const details = (thing) => <pre>{thing.${field}}</pre>;
        function Oops() { const caught = useRouteError(); return <div><a href="/">Home</a>${use}</div>; }`,
      ),
      { stack: 'react18', uses: ['react-router-dom'] },
    );
    expect(rulesOf(app.audit()).includes('stack-in-production')).toBe(shows);
  });

  test.each([
    ['/* unstable_rethrow(error); throw error; */', true],
    ['unstable_rethrow(error);', false],
  ])('a fallback that starts with %s swallows notFound(): %s', (start, swallows) => {
    const app = createApp(
      {
        'app/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
        'app/about/page.jsx': page('About'),
        'app/page.jsx': `'use client';
          import { notFound, unstable_rethrow } from 'next/navigation';
          import { ErrorBoundary } from 'react-error-boundary';
          function Oops({ error }) { ${start} return <a href="/">Home</a>; }
          function Order() { if (!window.order) notFound(); return <p>Order</p>; }
          export default function Home() { return <ErrorBoundary FallbackComponent={Oops}><Order /></ErrorBoundary>; }`,
      },
      { dependencies: { next: '^15.0.0', 'react-error-boundary': '^6.0.0' } },
    );
    expect(rulesOf(app.audit()).includes('swallows-router-signal')).toBe(swallows);
  });
});
