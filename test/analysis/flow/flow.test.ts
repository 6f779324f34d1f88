import { describe, expect, test } from 'vitest';
import { open } from '../../support/render.ts';
import { PRODUCTION, weatherApp } from '../../support/weather.ts';

const TWO = '<RainChart id="day" /><RainChart id="week" />';

/** Each is the code of `Parent`, and what it holds if not two charts. */
const READERS = {
  'picks by a prop': [
    'const Parent = ({ children }) => <div>{children.find((tab) => tab.props.id === "week")}</div>;',
  ],
  'destructures each item': [
    'const Parent = ({ children: all }) => <div>{all.map(({ props: { id } }) => id)}{all}</div>;',
  ],
  'sorts in a loop': [
    'function Parent(p) { const ids = []; for (const one of p.children) ids.push(one.props.id); return <div>{ids}{p.children}</div>; }',
  ],
  'filters by type': [
    'const Parent = (p) => <div>{React.Children.toArray(p.children).filter((x) => x.type === RainChart)}</div>;',
  ],
  'clones through an alias': [
    'const { cloneElement: copy } = React; const Parent = ({ children }) => <div>{React.Children.map(children, (x) => copy(x, { note: "!" }))}</div>;',
  ],
  'asks a helper in another file': [
    'import { titleOf } from "./titles"; const Parent = ({ children }) => <div>{children.map(titleOf)}{children}</div>;',
  ],
  'reads in a hook': [
    'const useIds = (list) => React.useMemo(() => list.map((x) => x.props.id), [list]); const Parent = ({ children }) => <div>{useIds(children)}{children}</div>;',
  ],
  'is a class with a method': [
    'class Parent extends React.Component { tabs() { return [].concat(this.props.children); } render() { return <div>{this.tabs().map((x) => x.props.id)}{this.tabs()}</div>; } }',
  ],
  'hands its props on to a reader': [
    'const Inner = ({ panes }) => <div>{panes.map((x) => x.props.id)}{panes}</div>; const Parent = ({ children, ...rest }) => <Inner {...rest} panes={children} />;',
  ],
  'stands inside a higher-order component': [
    'const themed = (C) => (p) => <C {...p} />; const Parent = themed(({ children }) => <div>{children.map((x) => x.props.id)}{children}</div>);',
  ],
  'is given as a prop': [
    'const Tabs = ({ children }) => <div>{children.map((x) => x.props.id)}{children}</div>; const Frame = ({ As, children }) => <As>{children}</As>; const Parent = ({ children }) => <Frame As={Tabs}>{children}</Frame>;',
  ],
  'keeps them in state': [
    'function Parent({ children }) { const [kept] = React.useState(children); return <div>{kept.map((x) => x.props.id)}{kept}</div>; }',
  ],
  'reads its grandchildren': [
    'const Parent = ({ children }) => <div>{children.props.children.props.id}{children}</div>;',
    '<div><RainChart id="day" /></div>',
  ],
  'clones all the way down': [
    'const mark = (all) => React.Children.map(all, (x) => (x.type === RainChart ? React.cloneElement(x, { note: "!" }) : React.cloneElement(x, {}, mark(x.props.children)))); const Parent = ({ children }) => <div>{mark(children)}</div>;',
    '<section><div><div><div><RainChart id="day" /></div></div></div></section>',
  ],
  'reads what a render prop returns': [
    'const Parent = ({ children }) => <div>{children().props.id}{children()}</div>;',
    '{() => <RainChart id="day" />}',
  ],
};

const RENDERERS = {
  'counts them': 'const Parent = ({ children }) => <div>{React.Children.count(children)}{children}</div>;',
  'puts each in a cell':
    'const Parent = ({ children }) => <div>{React.Children.map(children, (child) => <div>{child}</div>)}</div>;',
  'places them by index':
    'const Parent = ({ children }) => <div><aside>{children[0]}</aside><article>{children[1]}</article></div>;',
  'clones something else':
    'const Parent = ({ children }) => <div>{React.cloneElement(<hr />, { id: "line" })}{children}</div>;',
  'reads the type of other data':
    'const Parent = ({ children, element = { type: "a" } }) => <div>{element.type}{children}</div>;',
};

async function wrapped(parent, content = TWO) {
  const app = weatherApp({
    setUp: `${parent}\nconst App = () => <main><h1>Weather</h1><Parent>${content}</Parent></main>;`,
    root: '<App />',
    files: { 'src/titles.js': 'export const titleOf = (pane) => pane.props.id;' },
  });
  const before = (await open(app, PRODUCTION)).html();
  await app.wrap();
  expect(before).toContain(' at 1');
  expect((await open(app, PRODUCTION)).html()).toBe(before);
  return { app, crashed: await open(app, { ...PRODUCTION, crashing: ['RainChart plain'] }) };
}

describe('a healthy page stays the same, and a crash is still contained, under a parent that', () => {
  test.each(Object.entries(READERS))('%s', async (_, [parent, content]) => {
    const { app, crashed } = await wrapped(parent, content);
    expect(app.read('src/main.jsx')).not.toMatch(/<WidgetBoundary[^>]*>\s*<RainChart/);
    const isSkipped = !app.read('src/main.jsx').includes('<WidgetBoundary');
    expect(crashed.text().includes('Weather')).toBe(!isSkipped);
  });

  test.each(Object.entries(RENDERERS))(
    'only %s, where each chart gets its own boundary',
    async (_, parent) => {
      const { crashed } = await wrapped(parent);
      expect(crashed.alerts()).toHaveLength(2);
    },
  );
});

test("a router that reads its children's props is no safe parent for being named a router", async () => {
  const app = weatherApp({
    setUp: "import { Router } from '@reach/router'; const Orders = React.lazy(() => import('./Orders'));",
    root: '<main><h1>Shop</h1><Router><Tides path="/" /><Orders path="/orders" /></Router></main>',
    files: { 'src/Orders.jsx': 'export default function Orders() { return <p>Orders</p>; }' },
  });
  await app.wrap();
  expect(app.read('src/main.jsx')).toContain('<Router><Tides path="/" /><Orders path="/orders" /></Router>');
});

describe('a key that arrives in a spread', () => {
  const setUp = `function App() {
    const [tiles, setTiles] = React.useState([{ key: 'day', id: 'day' }, { key: 'week', id: 'week' }]);
    return <main><button onClick={() => setTiles(tiles.toReversed())}>Swap</button>{tiles.map((tile) => <RainChart {...tile} />)}</main>;
  }`;

  test('goes to the wrapper too, so an item keeps its state when the list is reordered', async () => {
    const app = weatherApp({ setUp, root: '<App />' });
    await app.wrap();
    expect(app.audit().coverage.percent).toBe(100);
    const page = await open(app, PRODUCTION);
    await page.click('day at 1');
    await page.click('Swap');
    expect(page.text()).toBe('Swapweek at 1day at 2');
  });

  test('stops the wrap where it cannot be read twice', async () => {
    const app = weatherApp({
      setUp: setUp.replace('{...tile}', '{...window.propsOf(tile)}'),
      root: '<App />',
    });
    expect((await app.wrap()).skips).toMatchObject([
      { reason: expect.stringContaining('write the key out') },
    ]);
  });
});
