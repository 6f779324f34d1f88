import { describe, expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { routedApp } from '../../support/snippets.ts';
import { verdictsOf } from '../../support/verdicts.ts';

const OPTIONS = { dependencies: { 'react-router-dom': '^6.30.0' } };
const HOME = '<Route path="/" element={<Boundary><Home /></Boundary>} />';
const framed = (jsx) => `<Boundary><BrowserRouter><nav />${jsx}</BrowserRouter></Boundary>`;

test("a layout, a redirect and a dialog's root are excluded, each with its reason", () => {
  const report = createApp(
    routedApp(
      framed(`<Routes>
        ${HOME}
        <Route path="/team" element={<Shell />}><Route index element={<Boundary><About /></Boundary>} /></Route>
        <Route path="/old" element={<Navigate to="/" />} />
      </Routes>`),
      "import { ask } from './ask';\nconst Shell = () => <div><button onClick={() => ask()} /><Outlet /></div>;",
      {
        'src/ask.tsx': `import { createRoot } from 'react-dom/client';
          export function ask() { createRoot(document.createElement('div')).render(<dialog open />); }`,
      },
    ),
    OPTIONS,
  ).audit();
  expect(verdictsOf(report)).toEqual(['root covered app', '/ covered page', '/team covered page']);
  expect(report.apps[0].excluded.toSorted((a, b) => a.name.localeCompare(b.name))).toMatchObject([
    { name: '/old', file: 'src/main.tsx', reason: expect.stringContaining('redirect') },
    { name: '/team', file: 'src/main.tsx', reason: expect.stringContaining('layout') },
    {
      name: 'render call',
      file: 'src/ask.tsx',
      line: 2,
      reason: expect.stringContaining('a node that it creates'),
    },
  ]);
});

describe('failures stay local', () => {
  test.each([
    ['<Home />', 'uncovered app'],
    ['<Boundary><Home /></Boundary>', 'covered page'],
  ])('below a helper that recurses through a callback, %s is %s', (element, verdict) => {
    const app = createApp(
      routedApp(
        framed(`<Tabs><Routes><Route path="/" element={${element}} /></Routes></Tabs>`),
        `function flatten(children) {
          const items = [];
          React.Children.forEach(children, (child) => {
            if (child.type === React.Fragment) items.push(...flatten(child.props.children).items);
            else items.push(child);
          });
          return { items };
        }
        const Tabs = ({ children }) => <div>{flatten(children).items}</div>;`,
      ),
      OPTIONS,
    );
    expect(app.routes()).toEqual([`/ Home ${verdict}`]);
  });

  test('a component that is too deep to follow is unknown, and the rest is reported', () => {
    const chain = Array.from(
      { length: 5000 },
      (_, index) => `const step${index + 1} = <b>{step${index}}</b>;`,
    );
    const report = createApp(
      routedApp(framed(`<Deep /><Routes>${HOME}</Routes>`), "import { Deep } from './Deep';", {
        'src/Deep.tsx': `const step0 = <i />;\n${chain.join('\n')}\nexport function Deep() { return step5000; }`,
      }),
      OPTIONS,
    ).audit();
    expect(verdictsOf(report)).toEqual(['root covered app', '/ covered page', 'Deep uncovered unknown']);
    expect(report.targets.at(-1)).toMatchObject({
      file: 'src/Deep.tsx',
      reason: expect.stringContaining('Deep could not be analysed'),
      settle: expect.stringContaining('src/Deep.tsx'),
    });
    expect(report.coverage).toMatchObject({ covered: 2, total: 3 });
  });

  test('a tsconfig.json that does not parse is named as the reason why an alias is lost', () => {
    const config = '{ "compilerOptions": { "paths": { "~site/*": ["./src/*"] } } }';
    const app = createApp(
      routedApp(
        framed(`<Routes>${HOME}<Route path="/team" element={<Team />} /></Routes>`),
        "import Team from '~site/About';",
        { 'tsconfig.json': config.replace('] }', '] } "jsx"') },
      ),
      OPTIONS,
    );
    expect(app.audit().skipped).toMatchObject([
      { file: 'tsconfig.json', reason: expect.stringContaining('aliases') },
    ]);
    expect(app.routes()).toEqual(['/ Home covered page', '/team Team uncovered unknown']);
    app.write({ 'tsconfig.json': config });
    expect(app.routes()).toEqual(['/ Home covered page', '/team About uncovered app']);
  });
});

test.each([
  [
    'an element',
    "import CacheRoute from 'react-router-cache-route';",
    '<CacheRoute path="/about" component={About} />',
  ],
  [
    'an object',
    "import { renderRoutes } from 'react-router-config';",
    "{renderRoutes([{ path: '/about', component: About }])}",
  ],
])('a route that is given to another package as %s stays in the total', (_, imports, jsx) => {
  const report = createApp(routedApp(framed(`<Routes>${HOME}</Routes>${jsx}`), imports), OPTIONS).audit();
  expect(report.targets.filter(({ kind }) => kind === 'route').map(({ loses }) => loses)).toEqual([
    'page',
    'unknown',
  ]);
});

test('a row that is in several versions of a table is one route', () => {
  const report = createApp(
    routedApp(
      framed('<Pages />'),
      `const usual = [{ path: '/', Page: Home }];
      function Pages() {
        const [rows, setRows] = React.useState(usual);
        React.useEffect(() => setRows([...usual, { path: '/about', Page: About }]), []);
        return <Routes>{rows.map(({ path, Page }) => <Route path={path} element={<Page />} />)}</Routes>;
      }`,
    ),
    OPTIONS,
  ).audit();
  expect(report.targets.filter(({ name }) => /Home|About/.test(name)).map(({ path }) => path)).toEqual([
    '/',
    '/about',
  ]);
});
