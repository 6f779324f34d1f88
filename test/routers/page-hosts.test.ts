// What is read of Inertia, Astro, Ionic, Gatsby and Umi. test/browser/page-hosts.test.ts runs the first three.
import ts from 'typescript';
import { expect, test } from 'vitest';
import { createApp, fixture } from '../support/app.ts';
import { open } from '../support/render.ts';
import { crashingPage as page } from '../support/snippets.ts';

test("Inertia's pages are found through Laravel's helper, and the server's entry is left alone", async () => {
  const options =
    "resolve: (name) => resolvePageComponent(`./Pages/${name}.jsx`, import.meta.glob('./Pages/**/*.jsx'))";
  const imports = `import { createInertiaApp } from '@inertiajs/react';
import { resolvePageComponent } from 'laravel-vite-plugin/inertia-helpers';
import { createRoot } from 'react-dom/client';
`;
  const server = `${imports}export default (page) => createInertiaApp({ page, render: String, ${options}, setup: ({ App, props }) => <App {...props} /> });\n`;
  const app = createApp(
    {
      'resources/js/app.jsx': `${imports}createInertiaApp({ ${options}, setup({ el, App, props }) { createRoot(el).render(<App {...props} />); } });\n`,
      'resources/js/ssr.jsx': server,
      'resources/js/Pages/Auth/Login.jsx': page('Login'),
    },
    { dependencies: { '@inertiajs/react': '^2.0.0' } },
  );
  expect(app.routes()).toEqual(['Auth/Login Login uncovered app']);
  await app.wrap();
  expect(app.audit()).toMatchObject({ passed: true, coverage: { covered: 2, total: 2 } });
  expect(app.read('resources/js/ssr.jsx')).toBe(server);
});

test("only React's islands are roots, in MDX too, and a package's gets a guard of its own", async () => {
  const app = createApp(
    {
      'src/components/Quiz.tsx': page('Quiz'),
      'src/pages/post.mdx':
        "import Quiz from '../components/Quiz';\n\n```astro\n<Example client:load />\n```\n\n<Quiz client:visible />\n",
      'src/pages/index.astro':
        "---\r\nimport Map from '../components/Map.vue'\r\nimport { toast, Toaster } from 'sonner'\r\n---\r\n<Map client:load /><Toaster client:only=\"react\" />\r\n",
    },
    { dependencies: { astro: '^5.0.0', '@astrojs/vue': '^5.0.0' } },
  );
  expect(app.audit().targets.map(({ name }) => name)).toEqual(['Toaster', 'Quiz']);
  await app.wrap();
  expect(app.audit()).toMatchObject({ passed: true, skipped: [] });
  expect(app.read('src/pages/index.astro')).toContain(
    "import { toast } from 'sonner'\r\nimport { Toaster } from '../components/Toaster.island'\r\n",
  );
});

test('in an Ionic outlet, a boundary whose fallback is no IonPage does not count', async () => {
  const files = fixture('ionic');
  files['src/main.tsx'] =
    `import { ErrorBoundary } from 'react-error-boundary';\n${files['src/main.tsx']}`.replace(
      '<About />}',
      '<ErrorBoundary fallback={<p>Sorry</p>}><About /></ErrorBoundary>}',
    );
  const dependencies = {
    '@ionic/react': '^8.0.0',
    '@ionic/react-router': '^8.0.0',
    'react-router-dom': '^5.3.0',
  };
  const about = createApp(files, { dependencies })
    .audit()
    .targets.find(({ path }) => path === '/about');
  expect(about).toMatchObject({ covered: false, reason: expect.stringContaining('is no IonPage') });
});

const GATSBY = {
  'gatsby-config.js': 'module.exports = {};\n',
  'gatsby-node.js':
    "exports.createPages = ({ actions }) => actions.createPage({ path: '/a', component: require.resolve('./src/templates/Post.tsx') });\n",
  'src/pages/index.tsx': page('Home'),
  'src/pages/_draft.tsx': page('Draft'),
  'src/templates/Post.tsx': page('Post'),
};
/** Calls the two functions as Gatsby's own entry does. */
const START = `import { createRoot } from 'react-dom/client';
import { wrapPageElement, wrapRootElement } from './gatsby-browser';
import Home from './src/pages';
createRoot(document.getElementById('root')).render(wrapRootElement({ element: wrapPageElement({ element: <Home />, props: {} }) }));
`;

test.for([
  ['no gatsby-browser', {}, ''],
  ['one in CommonJS', { 'gatsby-browser.js': 'exports.onClientEntry = () => {};\n' }, ''],
  ['one that only imports', { 'gatsby-browser.js': "import 'react';\n" }, ''],
  [
    'a layout in it',
    {
      'gatsby-browser.js':
        'export const wrapPageElement = ({ element }) => <div><nav>Menu</nav>{element}</div>;\n',
    },
    'Menu',
  ],
])('Gatsby with %s has its pages and templates protected in one place', async ([, files, layout]) => {
  const app = createApp({ ...GATSBY, ...files }, { stack: 'react18', dependencies: { gatsby: '^5.0.0' } });
  expect(app.routes()).toEqual(['/ Home uncovered app', 'src/templates/Post Post uncovered app']);
  expect((await app.wrap()).skips).toEqual([]);
  expect(app.audit().passed).toBe(true);
  app.write({ 'start.jsx': START });
  expect((await open(app, { entry: 'start.jsx', crashing: ['Home'] })).text()).toMatch(
    new RegExp(`^${layout}This page ran into a problem`),
  );
});

test.for([
  ['by its name', "'gatsby-plugin-layout'", 'src/layouts/index.jsx'],
  [
    'with a component',
    "{ resolve: 'gatsby-plugin-layout', options: { component: require.resolve('./src/Frame') } }",
    'src/Frame.jsx',
  ],
])("the layout of Gatsby's plugin, given %s, outlives a page's crash", async ([, plugin, file]) => {
  const files = {
    ...GATSBY,
    'gatsby-config.js': `module.exports = { plugins: [${plugin}] };\n`,
    [file]: 'export default ({ children }) => <div><nav>Menu</nav>{children}</div>;\n',
  };
  const app = createApp(files, { stack: 'react18', dependencies: { gatsby: '^5.0.0' } });
  expect((await app.wrap()).skips).toEqual([]);
  expect(app.audit().passed).toBe(true);
  app.write({
    'start.jsx': START.replace('wrapPageElement, ', '')
      .replace('import Home', `import Layout from './${file}';\n$&`)
      .replace(/wrapPageElement\(.*?\}\)/, '<Layout><Home /></Layout>'),
  });
  expect((await open(app, { entry: 'start.jsx', crashing: ['Home'] })).text()).toMatch(
    /^MenuThis page ran into a problem/,
  );
});

test('a boundary in wrapPageElement does not count if the function may return nothing', () => {
  const routesWith = (start) =>
    createApp(
      {
        ...GATSBY,
        'src/Layout.jsx': REPORTING_LAYOUT,
        'gatsby-browser.js': `import { Layout } from './src/Layout';\nexport function wrapPageElement({ element, props }) { ${start} return <Layout>{element}</Layout>; }\n`,
      },
      { dependencies: { gatsby: '^5.0.0' } },
    ).routes();
  expect(routesWith('')).toContain('/ Home covered page');
  expect(routesWith('if (props.pageContext.isBare) return;')).toContain('/ Home uncovered app');
});

test('a helper of gatsby-node is no page', () => {
  const files = {
    ...GATSBY,
    'gatsby-node.js': "exports.createPages = ({ actions }) => require('./make/posts')(actions.createPage);\n",
    'make/posts.js':
      "module.exports = (createPage) => createPage({ path: '/a', component: require.resolve('../src/templates/Post.tsx') });\n",
  };
  expect(createApp(files, { dependencies: { gatsby: '^5.0.0' } }).routes()).toEqual([
    '/ Home uncovered app',
    'src/templates/Post Post uncovered app',
  ]);
});

test("Umi's pages are listed as unknown, with the way to settle each", () => {
  const files = {
    'src/pages/index.tsx': page('Home'),
    'src/pages/users/$id.tsx': page('User'),
    'src/pages/users/components/Row.tsx': page('Row'),
  };
  const app = createApp(files, { dependencies: { umi: '^4.0.0' } });
  expect(app.routes()).toEqual(['/ Home uncovered unknown', '/users/:id User uncovered unknown']);
  app.write({
    '.umirc.ts':
      "import { defineConfig } from 'umi';\nexport default defineConfig({ routes: [{ path: '/', redirect: '/team' }, { path: '/team', routes: [{ path: ':id', component: './users/$id' }] }] });\n",
  });
  expect(app.routes()).toEqual(['/team/:id User uncovered unknown']);
  expect(app.run('audit').stdout).toContain('withRouteBoundary(Page)');
  app.write({
    'src/app.ts': 'export function patchClientRoutes({ routes }) { routes.push(...window.more); }\n',
  });
  expect(app.audit().targets.at(-1)).toMatchObject({
    loses: 'unknown',
    reason: expect.stringContaining('patchClientRoutes'),
  });
});

test('under a parent that may clone its child, a Next page keeps its props and still gets a boundary', async () => {
  const app = createApp(
    {
      'pages/_app.jsx': `import { Palette } from 'paint-kit';
export default function App({ Component, pageProps }) {
  return <Palette><Component {...pageProps} /></Palette>;
}
`,
      'pages/index.jsx':
        "export default function Home({ accent, title }) { if (window.crashing.has('Home')) throw new Error('x'); return <h1>{title} in {accent}</h1>; }\n",
    },
    { stack: 'next', uses: ['next'], dependencies: { 'paint-kit': '^1.0.0' } },
  );
  expect((await app.wrap()).skips).toEqual([]);
  expect(app.audit().passed).toBe(true);
  app.write({
    'paint-kit.js':
      "import { cloneElement } from 'react';\nexport const Palette = ({ children }) => <div>{children.props.title}: {cloneElement(children, { accent: 'teal' })}</div>;\n",
    'start.jsx': `import { createRoot } from 'react-dom/client';
import App from './pages/_app';
import Home from './pages';
createRoot(document.getElementById('root')).render(<App Component={Home} pageProps={{ title: 'Shop' }} />);
`,
  });
  const options = {
    entry: 'start.jsx',
    alias: { 'paint-kit': './paint-kit.js' },
    globals: { process: { env: {} } },
  };
  expect((await open(app, options)).text()).toBe('Shop: Shop in teal');
  expect((await open(app, { ...options, crashing: ['Home'] })).text()).toMatch(
    /^Shop: This page ran into a problem/,
  );
});

test('a router that is only listed does not decide the kit', async () => {
  const main = `import { createRoot } from 'react-dom/client';
import { createBrowserRouter, RouterProvider } from 'react-router';
import Home from './Home';
createRoot(document.getElementById('root')).render(<RouterProvider router={createBrowserRouter([{ path: '/', element: <Home /> }])} />);
`;
  const app = createApp(
    { 'src/main.tsx': main, 'src/Home.tsx': page('Home') },
    { stack: 'react19', uses: ['react-router', '@tanstack/react-router'] },
  );
  expect((await app.wrap()).skips).toEqual([]);
  expect((await open(app, { crashing: ['Home'] })).alerts()).toHaveLength(1);
});

const REPORTING_LAYOUT = `import { Component } from 'react';
class Catch extends Component {
  state = { failed: false };
  componentDidCatch(error) { navigator.sendBeacon('/log', error.message); this.setState({ failed: true }); }
  render() { return this.state.failed ? <p>Sorry</p> : this.props.children; }
}
export const Layout = ({ children }) => <div><nav>Menu</nav><Catch>{children}</Catch></div>;
`;
const inertiaApp = (options, more = {}) =>
  createApp(
    {
      'src/Layout.jsx': REPORTING_LAYOUT,
      'src/pages/Home.jsx': page('Home'),
      'src/app.jsx': `import { createInertiaApp } from '@inertiajs/react';
import { createRoot } from 'react-dom/client';
import { Layout } from './Layout';
createInertiaApp({ ${options} });
`,
      ...more,
    },
    { dependencies: { '@inertiajs/react': '^3.0.0' } },
  );
const SETUP = 'setup({ el, App, props }) { createRoot(el).render(<App {...props} />); }';
const FIND = "import.meta.glob('./pages/*.jsx', { eager: true })[`./pages/${name}.jsx`]";

test.for([
  ['the default layout', 'layout: () => Layout', {}],
  [
    'a layout that resolve assigns',
    `resolve: (name) => { const found = ${FIND}; found.default.layout ??= (shown) => <Layout>{shown}</Layout>; return found; }, ${SETUP}`,
    {},
  ],
  [
    "another page's layout",
    `resolve: (name) => ${FIND}, ${SETUP}`,
    {
      'src/pages/Orders.jsx': `import { Layout } from '../Layout';\n${page('Orders')}Orders.layout = (shown) => <Layout>{shown}</Layout>;\n`,
    },
  ],
])("Inertia's one edit takes no error from a boundary in %s", async ([, options, more]) => {
  const app = inertiaApp(options, more);
  await app.wrap();
  expect(app.read('src/app.jsx')).not.toMatch(/with(?:Page)?Boundaries/);
});

test("Inertia's default layout counts for the pages that it is chosen for", () => {
  const app = inertiaApp(
    "layout: (name) => { switch (true) { case name.startsWith('Lo'): return null; default: return Layout; } }",
    { 'src/pages/Login.jsx': page('Login') },
  );
  expect(app.routes()).toEqual(['Home Home covered page', 'Login Login uncovered app']);
});

test.for([
  [{}, ['Home', 'Old']],
  [{ 'routes/web.php': "<?php Route::inertia('/users', 'Users');" }, ['Home', 'Old', 'Users']],
  [
    { 'src/pages/Users.jsx': `${page('Users')}Users.layout = (shown) => <main>{shown}</main>;` },
    ['Home', 'Old', 'Users'],
  ],
])('a file that an Inertia page imports is a page if it is named or laid out as one: %j', ([more, names]) => {
  const app = inertiaApp(`resolve: (name) => ${FIND}, ${SETUP}`, {
    'src/pages/Users.jsx': page('Users'),
    'src/pages/Old.jsx':
      "import Users from './Users';\nexport default function Old() { return <Users old />; }\n",
    ...more,
  });
  expect(app.routes().map((row) => row.split(' ')[0])).toEqual(names);
});

test("an island that a barrel passes on is still its own framework's", async () => {
  const app = createApp(
    {
      'src/components/Cart.jsx': page('Cart'),
      'src/components/Like.vue': '<template><b /></template>',
      'src/components/Poll.js':
        "import { defineComponent } from 'vue';\nexport default defineComponent({});\n",
      'src/components/index.js': `${['Cart.jsx', 'Like.vue', 'Poll.js'].map((file) => `export { default as ${file.split('.')[0]} } from './${file}';\n`).join('')}export { Clock } from 'clocks';\n`,
      'src/pages/index.astro':
        "---\nimport { Cart, Clock, Like, Poll } from '../components';\n---\n<Cart client:load /><Clock client:load /><Like client:load /><Poll client:load />\n",
    },
    { dependencies: { astro: '^5.0.0', '@astrojs/vue': '^5.0.0' } },
  );
  await app.wrap();
  expect(
    app
      .audit()
      .targets.map(({ name, loses }) => `${name} ${loses}`)
      .sort(),
  ).toEqual(['Cart self', 'Clock unknown']);
  expect(app.read('src/pages/index.astro')).toContain("import { Clock, Like, Poll } from '../components';");
});

test("an Inertia page under a wrapper may have its layout, so the layout's reports stay", async () => {
  const app = inertiaApp(`resolve: (name) => ${FIND}, ${SETUP}`, {
    'src/pages/Orders.jsx':
      "import { observer } from 'mobx-react-lite';\nimport { Layout } from '../Layout';\nconst Orders = () => <p />;\nOrders.layout = (shown) => <Layout>{shown}</Layout>;\nexport default observer(Orders);\n",
  });
  expect((await app.wrap()).skips.map(({ reason }) => reason)).toEqual([
    expect.stringContaining('sendBeacon'),
  ]);
  expect(app.routes()).toEqual(['Home Home covered page', 'Orders Orders uncovered app']);
});

const OTHER = "name.startsWith('Lo')";
test.for([
  [`if (!${OTHER}) shown.layout ??= frame;`, '', 'Home'],
  [`if (${OTHER}) return found; shown.layout = frame;`, '', 'Home'],
  [`switch (true) { case ${OTHER}: break; default: shown.layout = frame; }`, '', 'Home'],
  [`shown.layout = ${OTHER} ? undefined : frame;`, '', 'Home'],
  [`if (!shown.layout && !${OTHER}) shown.layout = frame;`, '', 'Home'],
  ['if (window.isSignedIn) shown.layout = frame;', '', ''],
  ['if (shown.layout === undefined) shown.layout = frame;', '', 'Home Login'],
  ['if (shown.layout === undefined) shown.layout = frame;', 'null', 'Home'],
  ["if (typeof shown.layout === 'undefined') shown.layout = frame;", '(own) => own', 'Home'],
  ['shown.layout = shown.layout || frame;', '(own) => own', 'Home'],
  ['shown.layout ||= frame;', '(own) => own', 'Home'],
  ['shown.layout = frame;', '(own) => own', 'Home Login'],
])('an Inertia page is covered only by a layout that it gets: %s %s', ([assignment, own, covered]) => {
  const app = inertiaApp(
    `resolve(name) { const found = ${FIND}; const shown = found.default; const frame = (inside) => <Layout>{inside}</Layout>; ${assignment} return found; }, ${SETUP}`,
    { 'src/pages/Login.jsx': `${page('Login')}${own && `Login.layout = ${own};`}\n` },
  );
  const names = app.audit().targets.flatMap((target) => (target.covered ? target.name : []));
  expect(names.sort().join(' ')).toBe(covered);
});

test("Inertia's pages in a second folder are listed and protected, though their names cannot be followed", async () => {
  const other =
    "import.meta.glob('../modules/*/Pages/*.jsx')[`../modules/${name.replace('::', '/Pages/')}.jsx`]()";
  const app = inertiaApp(`resolve: (name) => (name.includes('::') ? ${other} : ${FIND}), ${SETUP}`, {
    'modules/Blog/Pages/Post.jsx': page('Post'),
  });
  await app.wrap();
  expect(app.routes().sort()).toEqual(['Blog/Pages/Post Post covered page', 'Home Home covered page']);
});

test.for([
  ['is a method', `async resolve(name) { return ${FIND}; }`],
  ['comes from another file', "resolve: require('./resolve').resolve"],
])("Inertia's pages are protected where resolve %s", async ([, resolve]) => {
  const app = inertiaApp(`${resolve}, ${SETUP}`, {
    'src/resolve.js': `export const resolve = (name) => ${FIND};\n`,
  });
  expect((await app.wrap()).skips).toEqual([]);
  expect(app.routes()).toEqual(['Home Home covered page']);
  expect((await app.wrap()).changes).toEqual([]);
});

test.for([
  ["react({ include: ['**/react/*'] }), solid({ include: '**/solid/*' })", ['Cart self true']],
  ["react(), solid({ include: ['./src/solid/**'] })", ['Cart self true']],
  ['react(), solid({ include: /solid.Clock/ })', ['Cart self true']],
  ['react()', ['Cart self true', 'Clock self true']],
  ['react(), solid()', ['Cart unknown false', 'Clock unknown false']],
  // Solid would compile the kit.
  ["react({ include: '**/react/*' }), solid({ exclude: '**/react/*' })", ['Cart self false']],
])('an island is guarded only if it is known to be React, under %s', async ([integrations, islands]) => {
  const app = createApp(
    {
      'astro.config.mjs': `import react from '@astrojs/react';
import solid from '@astrojs/solid-js';
export default { integrations: [${integrations}] };
`,
      'src/react/Cart.jsx': page('Cart'),
      'src/solid/Clock.jsx': page('Clock'),
      'src/pages/index.astro':
        "---\nimport Cart from '../react/Cart';\nimport Clock from '../solid/Clock';\n---\n<Cart client:load /><Clock client:load />\n",
    },
    { dependencies: { astro: '^5.0.0', '@astrojs/solid-js': '^5.0.0' } },
  );
  await app.wrap();
  expect(app.audit().targets.map(({ name, loses, covered }) => `${name} ${loses} ${covered}`)).toEqual(
    islands,
  );
});

test("beside Solid, the kit's JSX is compiled as React's whatever the tsconfig says", async () => {
  const app = createApp(
    {
      'astro.config.mjs':
        "import react from '@astrojs/react';\nexport default { integrations: [react({ include: '**/react/*' })] };\n",
      'src/react/Cart.tsx': page('Cart'),
      'src/pages/index.astro': "---\nimport Cart from '../react/Cart';\n---\n<Cart client:load />\n",
    },
    { dependencies: { astro: '^5.0.0', '@astrojs/solid-js': '^5.0.0' } },
  );
  await app.wrap();
  const compilerOptions = {
    jsx: ts.JsxEmit.ReactJSX,
    jsxImportSource: 'solid-js',
    module: ts.ModuleKind.ESNext,
  };
  const runtimes = Object.keys(app.snapshot())
    .filter((file) => /error-boundary.*\.tsx$/.test(file))
    .map((fileName) => ts.transpileModule(app.read(fileName), { fileName, compilerOptions }).outputText)
    .flatMap((code) => code.match(/[\w-]+(?=\/jsx-runtime)/g) ?? []);
  expect(new Set(runtimes)).toEqual(new Set(['react']));
});

test('islands after a script with no content, and two that go by one tag, are all protected', async () => {
  const using = (name) =>
    `---\nimport One from '../components/${name}';\n---\n<script set:html={data} /><One client:load /><script>go()</script>\n`;
  const app = createApp(
    {
      'src/components/A.tsx': page('A'),
      'src/components/B.tsx': page('B'),
      'src/pages/a.astro': using('A'),
      'src/pages/b.astro': using('B'),
    },
    { dependencies: { astro: '^5.0.0' } },
  );
  await app.wrap();
  expect(app.audit().coverage).toMatchObject({ covered: 2, total: 2 });
});

test("Gatsby's MDX pages count, and one row stands for those that a plugin makes", () => {
  const files = {
    'gatsby-config.js': "module.exports = { plugins: ['gatsby-plugin-page-creator'] };\n",
    'src/pages/about.mdx': '# About\n',
  };
  expect(createApp(files, { dependencies: { gatsby: '^5.0.0' } }).audit()).toMatchObject({
    skipped: [],
    targets: [{ kind: 'root' }, { path: '/about' }, { name: 'other pages' }],
  });
});
