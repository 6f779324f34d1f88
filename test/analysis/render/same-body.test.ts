import { expect, test } from 'vitest';
import { analyse } from '../../../src/analysis/analyse.ts';
import { loadProject } from '../../../src/project/apps.ts';
import { FRAMEWORKS, routersFor } from '../../../src/routers/index.ts';
import { createApp } from '../../support/app.ts';
import { routedApp } from '../../support/snippets.ts';
import { rulesOf, verdictsOf } from '../../support/verdicts.ts';

const dependencies = { 'react-router-dom': '^6.30.0', recharts: '^3.0.0' };
const appOf = (routes, code) => createApp(routedApp(`<Routes>${routes}</Routes>`, code), { dependencies });

/** Returns how many bodies the walk meets for the uses of `Card`. */
function bodiesOf(card, uses) {
  const code = `import { BarChart } from 'recharts';
    const Title = ({ of, children }) => <h2>{of.name}{children}</h2>;
    const Card = ${card};`;
  const project = loadProject(
    FRAMEWORKS,
    appOf(`<Route path="/" element={<main>${uses}</main>} />`, code).root,
  );
  const bodies = new Set();
  const isCard = (node) => node.kind === 'component' && node.component.fact.name === 'Card';
  analyse(project, routersFor(project), {
    observe: (node) => void (isCard(node) && bodies.add(node.body)),
    needs: (node) => (isCard(node) ? 'everywhere' : 'nowhere'),
  });
  return bodies.size;
}

const OTHER_DATA = `<Card item={{ name: 'a' }} note="x" /><Card item={{ name: 'b' }} note="y" />`;

test.each([
  ['its own markup', '({ item }) => <div>{item.name}<BarChart /></div>'],
  ['another component', '({ item, note }) => <div>{item.name}<Title of={item}>{note}</Title></div>'],
  [
    'a component that shows its prop',
    '({ item, note }) => <div>{item.name}<Title of={{ name: note }} /></div>',
  ],
])('uses that differ only in the data shown by %s share one body', (_, card) => {
  expect(bodiesOf(card, OTHER_DATA)).toBe(1);
});

test.each([
  ['which element shows', "({ item }) => <div>{item.name === 'a' ? <BarChart /> : <BarChart />}</div>"],
  ['which tag shows', '({ item }) => { const Tag = item.name; return <Tag><BarChart /></Tag>; }'],
  ['a boundary of their own', '({ item }) => <div>{item.name}<Boundary><BarChart /></Boundary></div>'],
])('uses that differ in %s keep a body each', (_, card) => {
  expect(bodiesOf(card, OTHER_DATA)).toBe(2);
});

test('each of two like pages is found inside a layout that takes its children apart', () => {
  // Only because `First` puts it around a component does `Frame` count as a layout, and not as the page.
  const code = `const Frame = ({ children }) => <div><nav /><Guard>{React.Children.toArray(children)}</Guard></div>;
    const Guard = ({ children }) => <Boundary>{children}</Boundary>;
    const First = () => <Frame><Home /></Frame>;
    const routes = ['a', 'b'].map((path) => <Route path={path} element={<Frame><p>{path}</p></Frame>} />);`;
  const verdicts = verdictsOf(appOf('{routes}', code).audit(), 'route');
  expect(verdicts).toEqual(['/a covered page', '/b covered page']);
});

test('a click handler that only one use spreads is a way out of only that fallback', () => {
  const noWayOut = (first, second) => {
    const code = `import { ErrorBoundary } from 'react-error-boundary';
      const Notice = ({ of }) => <p {...(of.canRetry ? { onClick: retry } : {})}>{of.text}</p>;
      const notice = (canRetry) => <Notice of={{ canRetry, text: 'Sorry' }} />;`;
    const root = `<ErrorBoundary fallback={notice(${second})}><main>{notice(${first})}<Home /></main></ErrorBoundary>`;
    return rulesOf(createApp(routedApp(root, code), { dependencies }).audit()).includes('no-way-out');
  };
  expect([noWayOut(true, false), noWayOut(false, true)]).toEqual([true, false]);
});

test('a provider that the data chooses counts only where it is chosen', () => {
  const code = `import { ErrorBoundary } from 'react-error-boundary';
    const [Theme, Other] = [React.createContext(null), React.createContext(null)];
    function Themed() {
      if (!React.useContext(Theme)) throw new Error('No theme');
      return <p>Sorry</p>;
    }
    const Shell = ({ of, children }) => <div><nav /><of.context.Provider value="dark">{children}</of.context.Provider></div>;
    const guarded = (context, page) => <Shell of={{ context }}><ErrorBoundary fallback={<Themed />}>{page}</ErrorBoundary></Shell>;`;
  const routes = `<Route path="a" element={guarded(Theme, <Home />)} /><Route path="b" element={guarded(Other, <About />)} />`;
  expect(verdictsOf(appOf(routes, code).audit(), 'route')).toEqual(['/a covered page', '/b uncovered app']);
});

test("a fallback's button that renders as a router's link needs the router, though another use of it does not", () => {
  const rootWith = (tag) => {
    const code = `import { Button } from 'a-ui-kit';
      import { ErrorBoundary } from 'react-error-boundary';
      import { Link } from 'react-router-dom';
      const Exit = ({ of }) => <Button as={of.tag}>Home</Button>;`;
    const root = `<ErrorBoundary fallback={<Exit of={{ tag: ${tag} }} />}>
      <BrowserRouter><Exit of={{ tag: 'a' }} /><Home /></BrowserRouter>
    </ErrorBoundary>`;
    return verdictsOf(createApp(routedApp(root, code), { dependencies }).audit(), 'root');
  };
  expect([rootWith("'a'"), rootWith('Link')]).toEqual([['root covered app'], ['root uncovered app']]);
});

test('a boundary that a higher-order component adds stands at the call that each use chose', () => {
  const code = `import { BarChart, PieChart } from 'recharts';
    const Guard = ({ children }) => <Boundary>{children}</Boundary>;
    const framed = (View, content) => <Guard>{content}</Guard>;
    const Card = ({ of, children }) => <div><h2 />{of.isWide
      ? framed(Home, children)
      : framed(About, children)}</div>;
    const Page = () => <main><Card of={{ isWide: true }}><BarChart /></Card><Card of={{ isWide: false }}><PieChart /></Card></main>;`;
  const { targets } = appOf('<Route path="/" element={<Page />} />', code).audit();
  const [wide, narrow] = targets
    .filter(({ kind }) => kind === 'third-party')
    .map(({ caughtBy }) => caughtBy.line);
  expect(narrow).toBe(wide + 1);
});
