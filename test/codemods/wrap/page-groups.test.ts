// Next's pages router, Gatsby and Inertia have one place for the boundary of all pages. Here only some need it.
import { expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { open } from '../../support/render.ts';
import { crashingPage as page } from '../../support/snippets.ts';

const layoutWith = (body) => `import { Component } from 'react';
class Catch extends Component {
  state = { failed: false };
  static getDerivedStateFromError() { return { failed: true }; }
  componentDidCatch(error) { window.sendReport(error); }
  render() { return this.state.failed ? <a href="/">Sorry</a> : this.props.children; }
}
export const Layout = ({ children }) => ${body};
`;
const LAYOUT = layoutWith('<div><nav>Menu</nav><Catch>{children}</Catch></div>');
const HOME = `import { Layout } from '../Layout';\n${page('Home')}Home.Layout = Layout;\n`;
const start = (imports, shown) => `import { createRoot } from 'react-dom/client';
import About from './src/pages/about';
import Home from './src/pages/index';
${imports}
const Page = { About, Home }[window.shown];
createRoot(document.getElementById('root')).render(${shown});
`;

const nextApp = (files) =>
  createApp(
    {
      'src/Layout.jsx': LAYOUT,
      'src/pages/_app.jsx':
        "import { Fragment } from 'react';\nexport default function App({ Component, pageProps }) {\n  const Layout = Component.Layout ?? Fragment;\n  return <Layout><Component {...pageProps} /></Layout>;\n}\n",
      'src/pages/index.jsx': HOME,
      ...files,
    },
    { stack: 'next', uses: ['next'] },
  );
const NEXT_START = start("import App from './src/pages/_app';", '<App Component={Page} pageProps={{}} />');
const gatsbyApp = (files) =>
  createApp(
    {
      'gatsby-config.js': 'module.exports = {};\n',
      'gatsby-browser.jsx':
        "import { Fragment } from 'react';\nexport const wrapPageElement = ({ element }) => {\n  const Layout = element.type.Layout ?? Fragment;\n  return <Layout>{element}</Layout>;\n};\n",
      'src/Layout.jsx': LAYOUT,
      'src/pages/index.jsx': HOME,
      ...files,
    },
    { stack: 'react18', dependencies: { gatsby: '^5.0.0' } },
  );
const GATSBY_START = start(
  "import { wrapPageElement, wrapRootElement } from './gatsby-browser';",
  'wrapRootElement({ element: wrapPageElement({ element: <Page /> }) })',
);

async function crash(app, shown) {
  const reports = [];
  const globals = { shown, process: { env: {} }, sendReport: (error) => reports.push(error) };
  return [(await open(app, { entry: 'start.jsx', crashing: [shown], globals })).text(), reports.length];
}

test.for([
  ['Next', nextApp, NEXT_START],
  ['Gatsby', gatsbyApp, GATSBY_START],
])(
  "in %s, a layout's boundary keeps its page, and the other page gets its own",
  async ([, appWith, entry]) => {
    const app = appWith({ 'src/pages/about.jsx': page('About') });
    expect((await app.wrap()).skips).toEqual([]);
    expect(app.audit().passed).toBe(true);
    expect((await app.wrap()).changes).toEqual([]);
    app.write({ 'start.jsx': entry });
    expect(await crash(app, 'Home')).toEqual(['MenuSorry', 1]);
    expect(await crash(app, 'About')).toEqual([expect.stringMatching(/^This page ran into a problem/), 0]);
  },
);

test('a page that is left alone for its reports does not lose them to the edit for another', async () => {
  const app = nextApp({
    'src/Layout.jsx': layoutWith('<Catch><nav>Menu</nav>{children}</Catch>'),
    'src/pages/about.jsx': page('About'),
  });
  expect((await app.wrap()).skips.map(({ reason }) => reason)).toEqual([
    expect.stringContaining('sendReport'),
  ]);
  app.write({ 'start.jsx': NEXT_START });
  expect(await crash(app, 'Home')).toEqual(['Sorry', 1]);
  expect(await crash(app, 'About')).toEqual([expect.stringMatching(/^This page ran into a problem/), 0]);
});

test.for([
  [
    'a function with statics',
    `${page('About')}About.Layout = (props) => <p>In {props.children}</p>; // framed`,
    /^In This page/,
  ],
  ['a name', `${page('About').replace('export default ', '')}export default About;\n`, /^This page/],
  [
    'one of a list',
    `${page('About').replace('export default ', '')}export { About as default };\n`,
    /^This page/,
  ],
  ["another file's default", "export { default } from '../Other';\n", /^This page/],
  [
    "one of another file's names",
    "export {\n  getStaticProps,\n  Named as default,\n} from '../Other';\n",
    /^This page/,
  ],
  ['an arrow function', "export default () => { throw new Error('x'); };\n", /^This page/],
  [
    'a class',
    "import { Component } from 'react';\nexport default class About extends Component { render() { throw new Error('x'); } }\n",
    /^This page/,
  ],
])('a page that is exported as %s is guarded there', async ([, about, text]) => {
  const other = `${page('About')}export const Named = About;\nexport const getStaticProps = () => ({ props: {} });\n`;
  const app = nextApp({ 'src/pages/about.jsx': about, 'src/Other.jsx': other });
  expect((await app.wrap()).skips).toEqual([]);
  app.write({ 'start.jsx': NEXT_START });
  expect((await crash(app, 'About'))[0]).toMatch(text);
});

test('a page that another file renders is not guarded for that file too', async () => {
  const app = nextApp({
    'src/pages/about.jsx': page('About'),
    'src/pages/index.jsx':
      "import { Layout } from '../Layout';\nimport About from './about';\nexport default function Home() { return <About />; }\nHome.Layout = Layout;\n",
  });
  expect((await app.wrap()).skips[0].reason).toMatch(/^src\/pages\/index.jsx imports it too/);
  expect(app.read('src/pages/about.jsx')).toBe(page('About'));
});

test('the 404 page that wrap adds is covered, though no other page needed an edit', async () => {
  const app = nextApp({});
  await app.wrap();
  expect(app.routes().sort()).toEqual(['/ Home covered page', '/404 NotFound covered page']);
  expect((await app.wrap()).changes).toEqual([]);
});

test("a page's own guard does not stop the one edit for the rest", async () => {
  const app = nextApp({
    'src/pages/index.jsx':
      "import { withErrorBoundary } from 'react-error-boundary';\nconst Home = () => <h1>Home</h1>;\nexport default withErrorBoundary(Home, { fallback: <p>Sorry</p> });\n",
    'src/pages/about.jsx': page('About'),
  });
  expect(app.routes()).toContain('/ Home covered page');
  await app.wrap();
  expect(app.read('src/pages/about.jsx')).toBe(page('About'));
  expect(app.routes()).toContain('/about About covered page');
});

test("where Gatsby's function has no safe place, each page is guarded", async () => {
  const app = gatsbyApp({
    'gatsby-browser.jsx':
      "import { cloneElement } from 'react';\nexport const wrapPageElement = ({ element }) => <div>Menu{cloneElement(element, { user: 1 })}</div>;\n",
    'src/pages/about.jsx': page('About'),
  });
  expect((await app.wrap()).skips).toEqual([]);
  app.write({ 'start.jsx': GATSBY_START });
  expect((await crash(app, 'About'))[0]).toMatch(/^MenuThis page ran into a problem/);
});

test('of two places in _app, only the one without a boundary gets one', async () => {
  const app = nextApp({
    'src/pages/_app.jsx':
      "import { Layout } from '../Layout';\nexport default function App({ Component }) {\n  if (window.shown === 'About') return <main><h1>Shop</h1><Component /></main>;\n  return <Layout><Component /></Layout>;\n}\n",
    'src/pages/index.jsx': page('Home'),
    'src/pages/about.jsx': page('About'),
  });
  expect((await app.wrap()).skips).toEqual([]);
  expect(app.audit().passed).toBe(true);
  app.write({ 'start.jsx': NEXT_START });
  expect(await crash(app, 'Home')).toEqual(['MenuSorry', 1]);
  expect(await crash(app, 'About')).toEqual([expect.stringMatching(/^ShopThis page ran into a problem/), 0]);
});

const homeUnder = (imports, wrapper) =>
  `${imports}\n${HOME.replace('export default ', '')}export default ${wrapper}(Home);\n`;

test.for([nextApp, gatsbyApp])(
  "a wrapper that may copy a page's layout keeps wrap from robbing it",
  async (appWith) => {
    const home = homeUnder("import { observer } from 'mobx-react-lite';", 'observer');
    const app = appWith({ 'src/pages/index.jsx': home, 'src/pages/about.jsx': page('About') });
    expect((await app.wrap()).skips.map(({ reason }) => reason)).toEqual([
      expect.stringContaining('sendReport'),
    ]);
    expect(app.routes()).toContain('/about About covered page');
  },
);

test('memo drops the layout of a page', async () => {
  const app = nextApp({
    'src/pages/index.jsx': homeUnder("import { memo } from 'react';", 'memo'),
    'src/pages/about.jsx': page('About'),
  });
  expect(app.routes()).toContain('/ Home uncovered app');
  await app.wrap();
  app.write({ 'start.jsx': NEXT_START });
  expect((await crash(app, 'Home'))[0]).toMatch(/^This page ran into a problem/);
});

test.for([
  "export { default } from './pages/about';",
  "import dynamic from 'next/dynamic';\nexport const Later = dynamic(() => import('./pages/about'));",
])('a page is not guarded for a file that says %s', async (code) => {
  const app = nextApp({ 'src/pages/about.jsx': page('About'), 'src/other.js': code });
  expect((await app.wrap()).skips[0].reason).toMatch(/^src\/other.js imports it too/);
});

test.for([
  "import { Component } from 'react';\nconst marked = (page) => page;\n@marked\nexport default class About extends Component { render() { return <p />; } }\n",
  'export default function About(props: { a: 1 }): JSX.Element;\nexport default function About(props: object) { return <p />; }\n',
])('a page has one default export afterwards: %s', async (code) => {
  const app = nextApp({ 'src/pages/about.tsx': code });
  expect((await app.wrap()).skips).toEqual([]);
  expect(app.read('src/pages/about.tsx').match(/export default .*/g)).toEqual([
    'export default withRouteBoundary(About);',
  ]);
});

test("a guarded page's statics are still its own properties", async () => {
  const app = nextApp({ 'src/pages/about.jsx': `${page('About')}About.needsLogin = true;\n` });
  await app.wrap();
  app.write({
    'start.jsx': start('', '<p>{`${Object.hasOwn(Page, "needsLogin")} ${Object.keys(Page)}`}</p>'),
  });
  expect((await crash(app, 'About'))[0]).toBe('true needsLogin');
});
