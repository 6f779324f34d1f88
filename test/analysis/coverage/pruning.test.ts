import { expect, test } from 'vitest';
import { sharedLayoutApp } from '../../../bench/apps/shared-layout.js';
import { analyse } from '../../../src/analysis/analyse.ts';
import { componentsIn } from '../../../src/analysis/render/nodes.ts';
import { loadProject } from '../../../src/project/apps.ts';
import { FRAMEWORKS, routersFor } from '../../../src/routers/index.ts';
import { createApp } from '../../support/app.ts';
import { routedApp } from '../../support/snippets.ts';

const dependencies = { 'react-router-dom': '^6.30.0', recharts: '^3.0.0' };

function analysed(files, watcher = undefined) {
  const project = loadProject(FRAMEWORKS, createApp(files, { dependencies }).root);
  return analyse(project, routersFor(project), watcher);
}

function visitsIn(files) {
  let visits = 0;
  analysed(files, { observe: () => void visits++, needs: () => 'nowhere' });
  return visits;
}

test('ten times the pages and ten times their shared components take ten times the visits', () => {
  expect(visitsIn(sharedLayoutApp(1000)) / visitsIn(sharedLayoutApp(100))).toBeLessThan(11);
});

const range = (length) => Array.from({ length }, (_, index) => index);

/** Each route's page shows the same `SalesChart`, which is a part. */
function pagesWith(count, components, pageOf = () => '<SalesChart />') {
  const routes = range(count).map((n) => `<Route path="p${n}/*" element={<Page${n} />} />`);
  const pages = range(count).map((n) => `const Page${n} = () => <main><h1 />${pageOf(n)}</main>;`);
  const code = `import { BarChart, PieChart } from 'recharts'; ${components} ${pages.join('\n')}`;
  return routedApp(`<Routes>${routes.join('')}</Routes>`, code);
}

test('what is inside a part is walked once, however many routes show it', () => {
  const chart = (pieces) =>
    `const Piece = () => <Boundary><PieChart /></Boundary>;
    const Pieces = () => <div>${'<Piece />'.repeat(pieces)}</div>;
    const SalesChart = () => <div><BarChart /><Pieces /></div>;`;
  const costOfPieces = (routes) =>
    visitsIn(pagesWith(routes, chart(40))) - visitsIn(pagesWith(routes, chart(20)));
  expect(costOfPieces(2)).toBeGreaterThan(0);
  expect(costOfPieces(30)).toBeLessThanOrEqual(costOfPieces(10));
});

test.each([
  [
    'routes',
    `const Tabs = () => <Routes><Route path="tab" element={<Home />} /></Routes>;
    const SalesChart = () => <div><BarChart /><Level1 /></div>;
    const Level1 = () => <div><Level2 /></div>;
    const Level2 = () => <div><Level3 /></div>;
    const Level3 = () => <div><Tabs /></div>;`,
    undefined,
  ],
  [
    'what only the last page hands it',
    `const Frame = ({ children }) => <section><h2 />{children}</section>;
    const SalesChart = ({ extra }) => <div><BarChart /><Frame>{extra}</Frame></div>;`,
    (n) => `<SalesChart extra={${n === 11 ? '<PieChart />' : '<b />'}} />`,
  ],
  [
    'another, in a paragraph on the last page only,',
    `const Piece = () => <span><b /><PieChart /></span>;
    const SalesChart = () => <div><BarChart /><Piece /></div>;`,
    (n) => (n === 11 ? '<p><SalesChart /></p>' : n === 0 ? '<Piece />' : '<SalesChart />'),
  ],
])('a part that holds %s is judged as by a walk of everything', (_, components, pageOf) => {
  const files = pagesWith(12, components, pageOf);
  const answers = (need) => {
    const { targets, excluded } = analysed(files, { observe: () => undefined, needs: () => need });
    const context = { use: () => ({ use: {} }) };
    return {
      targets: targets.map((target) => [
        target.visit?.path ?? target.name,
        target.loses,
        target.kind === 'third-party' && target.protect(context).reason,
      ]),
      excluded: excluded.map(({ name, at, reason }) => [name, at.line, reason]),
    };
  };
  expect(answers('nowhere')).toEqual(answers('everywhere'));
});

test('a slot that holds only text in the app is followed once unreached code puts a chart in it', () => {
  const user = (name, content) => `import { BarChart } from 'recharts';
    import { Card } from './Card';
    export const ${name} = () => <div><BarChart /><Card>${content}</Card></div>;`;
  const { targets } = analysed(
    routedApp('<Routes><Route path="/" element={<Home />} /></Routes>', '', {
      'src/Card.tsx': `import { BarChart } from 'recharts';
        const Inner = ({ children }) => <p>{children}</p>;
        export const Card = ({ children }) => <div><BarChart /><Inner>{children}</Inner></div>;`,
      'src/A.tsx': user('A', 'text'),
      'src/B.tsx': user('B', '<BarChart />'),
    }),
  );
  const charts = targets.filter(({ kind }) => kind === 'third-party');
  expect(charts.map(({ at }) => at.file.split(/[\\/]/).at(-1))).toEqual([
    'A.tsx',
    'B.tsx',
    'B.tsx',
    'Card.tsx',
  ]);
});

test('a graph that was released is built again where it is looked at', () => {
  const { graph, routes } = analysed(
    routedApp(
      '<Routes><Route path="/" element={<Page />} /></Routes>',
      'const Page = () => <div><Home /></div>;',
    ),
  );
  graph.release();
  expect(componentsIn(routes[0].route.content, 2).map(({ fact }) => fact.name)).toEqual(['Page', 'Home']);
});

test("the uses of the kit's boundary share one probe, whatever they hold", async () => {
  const probesFor = async (uses) => {
    const files = pagesWith(
      uses,
      "import { WidgetBoundary } from './components/error-boundary';",
      (n) => `<WidgetBoundary name="Chart"><p>${n}</p><BarChart /></WidgetBoundary>`,
    );
    const app = createApp(files, { dependencies });
    await app.init();
    return analysed(app.snapshot()).graph.boundaries.length;
  };
  expect(await probesFor(1)).toBeGreaterThan(0);
  expect(await probesFor(20)).toBe(await probesFor(1));
});
