import { describe, expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { BOUNDARY_CLASS, entry } from '../../support/snippets.ts';
import { KEYS, runInTerminal } from '../../support/terminal.ts';

const working = (name, jsx = '<div>{data}</div>') =>
  `function ${name}(props) { const data = React.useContext(window.Data); return ${jsx}; }`;

/** A page with a heading and `jsx` beside it. */
function pageWith(jsx, declarations = '', files = {}) {
  const page = `import React from 'react';\n${declarations}\nexport function Page({ rows, ref, rest }) {\n  return (\n    <main>\n      <h1>Title</h1>\n      ${jsx}\n    </main>\n  );\n}\n`;
  return createApp(
    {
      'src/main.tsx': entry("import { Page } from './Page';", '<Page {...window.props} />'),
      'src/Page.tsx': page,
      'src/Boundary.tsx': BOUNDARY_CLASS,
      ...files,
    },
    { dependencies: { recharts: '3' } },
  );
}
const partsOf = (app, options = {}) =>
  app
    .audit(options)
    .targets.filter(({ why }) => why)
    .map(({ kind, name }) => `${kind} ${name}`);

describe('choosing', () => {
  test.each([
    [
      'a feature by name that does work',
      '<ActivityFeed />',
      working('ActivityFeed'),
      ['widget ActivityFeed'],
    ],
    [
      'a component that starts a drawing library',
      '<Revenue />',
      "import Chart from 'chart.js/auto'; function Revenue() { React.useEffect(() => { new Chart(); }); return <canvas />; }",
      ['widget Revenue'],
    ],
    [
      'only the outermost third-party element',
      '<R.ResponsiveContainer><R.PieChart><R.Pie /></R.PieChart></R.ResponsiveContainer>',
      "import * as R from 'recharts';",
      ['third-party R.ResponsiveContainer'],
    ],
    [
      'the shell, not also the chart inside',
      '<SalesChart />',
      `import { BarChart } from 'recharts'; ${working('SalesChart', '<div><h2 /><BarChart /></div>')}`,
      ['widget SalesChart'],
    ],
    [
      'each of several charts in one component',
      '<SalesChart />',
      `import { BarChart, PieChart } from 'recharts'; ${working('SalesChart', '<div><PieChart /><BarChart /></div>')}`,
      ['third-party PieChart', 'third-party BarChart'],
    ],
    [
      'a lazy component',
      '<Later />',
      "const Later = React.lazy(() => import('react-player'));",
      ['lazy Later'],
    ],
    [
      'not a layout named like a widget',
      '<Widget><p /></Widget><Panel />',
      `${working('Widget', '<div>{props.children}</div>')} ${working('Panel')}`,
      [],
    ],
    [
      'not an icon, a button or static markup',
      '<ChartIcon /><MapButton /><BarChart />',
      `${working('ChartIcon')} ${working('MapButton')} const BarChart = () => <svg><path /></svg>;`,
      [],
    ],
    [
      'not icons, UI primitives or providers',
      '<><LineChart /><Button /><APIProvider><p /></APIProvider></>',
      "import { LineChart } from 'lucide-react'; import { Button } from '@mui/material'; import { APIProvider } from '@vis.gl/react-google-maps';",
      [],
    ],
  ])('%s', (_, jsx, declarations, parts) => {
    expect(partsOf(pageWith(jsx, declarations))).toEqual(parts);
  });

  test('what is in a widgets folder, or named by --widget, each with its reason', () => {
    const component = (name) => `import React from 'react'; export default ${working(name)}`;
    const app = pageWith(
      '<><Weather /><Stocks /></>',
      "import Weather from './widgets/Weather'; import Stocks from './finance/Stocks';",
      { 'src/widgets/Weather.tsx': component('Weather'), 'src/finance/Stocks.tsx': component('Stocks') },
    );
    expect(partsOf(app)).toEqual(['widget Weather']);
    expect(
      app
        .audit({ widgets: ['src/finance/**'] })
        .targets.slice(1)
        .map(({ why }) => why),
    ).toEqual(['it is in a widgets folder', 'it is named as a widget in the config or by --widget']);
  });

  test('other packages are mentioned, and --third-party adds any form of import', () => {
    const app = pageWith(
      '<><A /><B /><C.Dial /><D /></>',
      "import A, { B } from 'gauges'; import * as C from 'gauges'; import D from 'gauges/round';",
    );
    expect(app.audit().apps[0].otherPackages).toEqual(['gauges']);
    expect(partsOf(app, { thirdParty: ['gauges'] })).toEqual(
      ['A', 'B', 'C.Dial', 'D'].map((name) => `third-party ${name}`),
    );
  });

  test('a widget that is its whole page needs only the route boundary', () => {
    const app = createApp({
      'src/main.tsx': entry(`import React from 'react'; ${working('WorldMap')}`, '<div><WorldMap /></div>'),
    });
    expect(partsOf(app)).toEqual([]);
  });

  test.each([
    ['<Boundary><ActivityFeed /></Boundary>', true, 'self'],
    ['<Boundary><h2 /><ActivityFeed /></Boundary>', true, 'section'],
    ['<><Boundary><Twice /></Boundary><Twice /></>', false, 'app'],
  ])('%s: covered %s, loses %s', (jsx, covered, loses) => {
    const app = pageWith(
      jsx,
      `import { Boundary } from './Boundary'; ${working('ActivityFeed')} const Twice = () => <ActivityFeed />;`,
    );
    expect(app.audit().targets[1]).toMatchObject({ name: 'ActivityFeed', covered, loses });
  });
});

describe('placing', () => {
  const B = (inner, key = '') => `<WidgetBoundary${key} name="Feed">${inner}</WidgetBoundary>`;
  const UI = `${working('Feed')} import { Unknown } from 'some-kit'; import { Box } from '@mui/material';
    const Card = ({ side, children }) => <div>{side}{children}</div>;
    const Cloner = ({ children }) => React.Children.map(children, (child) => React.cloneElement(child, { on: true }));
    const Relay = ({ children }) => <Cloner>{children}</Cloner>;
    const Cell = ({ children }) => <p>{children}</p>;`;

  test.each([
    ['beside text, with its spaces', '<div>a <Feed /> b</div>', `<div>a ${B('<Feed />')} b</div>`],
    ['in a condition', '<div>{rows ? <Feed /> : null}</div>', `{rows ? ${B('<Feed />')} : null}`],
    [
      'in a list, moving the key and nothing else',
      '<div>{rows.map((row) => <Feed key={row.id} ref={ref} {...rest} />)}</div>',
      B('<Feed ref={ref} {...rest} />', ' key={row.id}'),
    ],
    ['in an element prop of a local layout', '<Card side={<Feed />} />', `side={${B('<Feed />')}}`],
    ['under a known container', '<Box><Feed /></Box>', `<Box>${B('<Feed />')}</Box>`],
    ['around a parent that clones', '<div><Cloner><Feed /></Cloner></div>', B('<Cloner><Feed /></Cloner>')],
    [
      'around one that hands its children to such a parent',
      '<div><Relay><Feed /></Relay></div>',
      B('<Relay><Feed /></Relay>'),
    ],
    ['around an unknown parent', '<div><Unknown><Feed /></Unknown></div>', B('<Unknown><Feed /></Unknown>')],
    [
      'around a table, not in its body',
      '<div><table><tbody><Feed /></tbody></table></div>',
      B('<table><tbody><Feed /></tbody></table>'),
    ],
    [
      'inside a table cell',
      '<table><tbody><tr><td><Feed /></td></tr></tbody></table>',
      `<td>${B('<Feed />')}</td>`,
    ],
    [
      'around a paragraph that another component draws',
      '<div><Cell><Feed /></Cell></div>',
      B('<Cell><Feed /></Cell>'),
    ],
    ['around an svg', '<div><svg><g><Feed /></g></svg></div>', B('<svg><g><Feed /></g></svg>')],
  ])('%s', async (_, jsx, wrapped) => {
    const app = pageWith(jsx, UI);
    await app.wrap({ only: ['widgets'] });
    expect(app.read('src/Page.tsx')).toContain(wrapped);
    expect(app.audit().targets[1].covered).toBe(true);
    expect((await app.wrap({ only: ['widgets'] })).changes).toEqual([]);
  });

  test("inside a chart's shell, when the shell's parent clones it", async () => {
    const app = pageWith(
      '<Cloner><SalesChart /></Cloner>',
      `${UI} import { BarChart } from 'recharts'; ${working('SalesChart', '<div><BarChart /></div>')}`,
    );
    await app.wrap();
    expect(app.read('src/Page.tsx')).toContain(
      '<WidgetBoundary name="BarChart"><BarChart /></WidgetBoundary>',
    );
  });

  test('with nowhere safe nearby it is skipped, with the reason, unless the config vouches for the parent', async () => {
    const jsx = '<Unknown render={() => <Feed />} />';
    expect((await pageWith(jsx, UI).wrap()).skips).toMatchObject([
      { name: 'Feed', reason: '<Unknown> from some-kit may read or clone its children' },
    ]);
    expect(
      (await pageWith(jsx, UI, { 'boundary.config.json': { safeParents: ['Unknown'] } }).wrap()).skips,
    ).toEqual([]);
  });

  test('nothing is wrapped inside another renderer', async () => {
    const app = pageWith(
      '<Canvas><TerrainMap /></Canvas>',
      `import { Canvas } from '@react-three/fiber'; ${working('TerrainMap', '<mesh />')}`,
    );
    expect((await app.wrap()).protects.slice(1)).toMatchObject([{ name: 'Canvas' }]);
  });

  test('a name that is taken gets an alias', async () => {
    const app = pageWith('<Feed />', `${working('Feed')} const WidgetBoundary = 1;`);
    await app.wrap();
    expect(app.read('src/Page.tsx')).toMatch(
      /WidgetBoundary as WidgetBoundary2[^]*<WidgetBoundary2 name="Feed">/,
    );
  });
});

describe('boundary-ignore', () => {
  test.each([
    ['the JSX form', '{/* boundary-ignore: it cannot fail */}\n{rows && (\n<Feed />)}', working('Feed')],
    ['a line comment', '{rows && (\n// boundary-ignore: it cannot fail\n<Feed />)}', working('Feed')],
    ['one at the end of the line', '<Feed /> {/* boundary-ignore: it cannot fail */}', working('Feed')],
    ["one on the widget's definition", '<Feed />', `// boundary-ignore: it cannot fail\n${working('Feed')}`],
  ])('%s opts a target out, and it is counted apart', async (_, jsx, declarations) => {
    const app = pageWith(jsx, declarations);
    expect((await app.wrap()).skips).toMatchObject([{ reason: 'boundary-ignore: it cannot fail' }]);
    expect(app.audit()).toMatchObject({
      coverage: { covered: 1, total: 1 },
      ignored: [{ name: 'Feed', reason: 'it cannot fail' }],
    });
    expect(app.audit().findings.map(({ rule }) => rule)).not.toContain('stale-ignore');
  });

  test('a stale one is reported, and text that only looks like one is not', () => {
    const { findings } = pageWith('{/* boundary-ignore: gone */}\n<p>// boundary-ignore: text</p>').audit();
    expect(findings.filter(({ rule }) => rule === 'stale-ignore')).toMatchObject([
      { file: 'src/Page.tsx', line: 7 },
    ]);
  });
});

test('a terminal run offers other packages, and lets targets be unticked', async () => {
  const app = pageWith('<Feed />\n<Dial />', `${working('Feed')} import { Dial } from 'gauges';`);
  const terminal = runInTerminal(app, 'wrap');
  await terminal.answer('gauges', KEYS.space, KEYS.enter);
  await terminal.answer('Which should be protected', KEYS.down, KEYS.space, KEYS.enter);
  await terminal.answer('Remember', 'n');
  await terminal.sees('you unticked it');
  expect(await terminal.exited).toBe(0);
  expect(app.read('src/Page.tsx').match(/name="\w+"/g)).toEqual(['name="Dial"']);
});
