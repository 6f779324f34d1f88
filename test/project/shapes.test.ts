import { expect, test } from 'vitest';
import { planWrap, writePlan } from '../../src/index.ts';
import { createApp, runCli } from '../support/app.ts';
import { open } from '../support/render.ts';
import { entry, crashingPage as page } from '../support/snippets.ts';

const PAGES = { 'src/pages/Home.tsx': page('Home'), 'src/pages/shop/Orders.tsx': page('Orders') };

function routesOf(table) {
  const main = entry(
    `import { lazy } from 'react';\nimport { BrowserRouter, Route, Routes } from 'react-router';\n${table}`,
    '<BrowserRouter><nav /><Routes>{table.map(({ path, Page }) => <Route path={path} element={<Page />} />)}</Routes></BrowserRouter>',
  );
  return createApp(
    { ...PAGES, 'src/main.tsx': main },
    { dependencies: { 'react-router': '^7.0.0' } },
  ).routes();
}

test.for([
  [
    'import() of a template',
    "const load = (name) => lazy(() => import(`./pages/${name}.tsx`));\nconst table = [{ path: '/home', Page: load('Home') }, { path: '/shop/orders', Page: load('shop/Orders') }];",
  ],
  [
    'require() of a sum',
    "const table = ['Home', 'shop/Orders'].map((name) => ({ path: name.toLowerCase(), Page: require('./pages/' + name).default }));",
  ],
  [
    'import.meta.glob',
    "const table = Object.entries(import.meta.glob('./pages/**/*.tsx')).map(([file, load]) => ({ path: file.replace(/^\\.\\/pages|\\.tsx$/g, '').toLowerCase(), Page: lazy(load) }));",
  ],
  [
    'an eager glob from the root',
    "const all = import.meta.glob(['/src/pages/**/*.tsx', '!**/*.test.tsx'], { eager: true, import: 'default' });\nconst table = Object.keys(all).map((file) => ({ path: file.match(/pages(.*)\\.tsx$/)[1].toLowerCase(), Page: all[file] }));",
  ],
  [
    'require.context',
    "const all = require.context('./pages', true, /\\.tsx$/);\nconst table = all.keys().map((file) => ({ path: file.slice(1, -4).toLowerCase(), Page: all(file).default }));",
  ],
])('pages that are loaded by %s are found in their files', ([, table]) => {
  expect(routesOf(table)).toEqual(['/home Home uncovered app', '/shop/orders Orders uncovered app']);
});

test('a file name that is only known at run time leaves the page unknown', () => {
  const table = "const table = [{ path: '/any', Page: lazy(() => import(`./pages/${location.hash}.tsx`)) }];";
  expect(routesOf(table)).toEqual(['/any Page uncovered unknown']);
});

test.for([
  [
    'webpack.config.js',
    "const SRC = path.resolve(__dirname, 'src');\nmodule.exports = { resolve: { modules: [SRC, 'node_modules'] } };",
  ],
  ['config/webpack.base.js', "module.exports = (config) => { config.resolve.modules.push('src'); };"],
  ['.babelrc', '{ "plugins": [["module-resolver", { "root": ["./src"] }]] }'],
  ['.env', 'NODE_PATH=src/\n'],
  [
    'package.json',
    {
      scripts: { start: 'NODE_PATH=./src start' },
      dependencies: { react: '^19.0.0', 'react-router': '^7.0.0' },
    },
  ],
])('a root for bare imports is read from %s', ([file, text]) => {
  const app = createApp(
    {
      [file]: text,
      'src/main.tsx': entry("import App from 'shell/App';", '<App />'),
      'src/react-router/index.ts': 'export const own = 1;\n',
      'src/shell/App.tsx':
        "import { Route, Routes } from 'react-router';\nimport Home from 'views/Home';\nexport default () => <Routes><Route path='/' element={<Home />} /></Routes>;\n",
      'src/views/Home.tsx': page('Home'),
    },
    { dependencies: { 'react-router': '^7.0.0' } },
  );
  expect(app.audit().targets[1]).toMatchObject({ file: 'src/views/Home.tsx', loses: 'app' });
});

const NX = {
  'nx.json': {},
  'apps/store/project.json': { projectType: 'application' },
  'apps/store/src/main.tsx': entry("import App from './app/app';", '<App />'),
  'apps/store/src/app/app.tsx': page('Store'),
  'apps/site/project.json': { projectType: 'application' },
  'apps/site/next.config.js': 'module.exports = {};\n',
  'apps/site/pages/index.tsx': page('Site'),
  'libs/ui/project.json': { projectType: 'library' },
  'libs/ui/src/index.tsx': page('Card'),
};

test('each Nx app gets a kit of its own, for its own framework, and the shared package.json its packages', async () => {
  const app = createApp(NX, {
    stack: 'react19',
    dependencies: { next: '^16.0.0', 'react-native': '0.80.0', 'expo-router': '^6.0.0', expo: '^54.0.0' },
  });
  expect(app.audit().apps.map(({ folder }) => folder)).toEqual(['apps/site', 'apps/store']);
  expect(app.run('wrap').stderr).toContain('--cwd apps/site, --cwd apps/store');

  const before = app.snapshot();
  writePlan(await planWrap({ cwd: app.path('apps/store') }));
  const changed = Object.entries(app.snapshot()).filter(([file, text]) => before[file] !== text);
  expect(changed.filter(([file]) => !file.startsWith('apps/store/'))).toEqual([]);
  const shown = await open(app, { entry: 'apps/store/src/main.tsx', crashing: ['Store'] });
  expect(shown.alerts()).toEqual(['Something went wrong']);

  runCli(['init', '--yes', '--library', '--no-install'], { cwd: app.path('apps/site') });
  expect(app.read('package.json')).toContain('react-error-boundary');
});

test('an Nx workspace that was set up as one app stays one', () => {
  expect(createApp({ ...NX, 'boundary.config.json': {} }).audit().apps).toHaveLength(1);
});

test.for([
  "import.meta.glob('./components/**/*.jsx', { eager: true })",
  "require.context('./components', true)",
])('the kit stays out of a folder that %s loads', async (glob) => {
  const app = createApp({
    'src/components/Hero.jsx': page('Hero'),
    'src/main.jsx': entry(`export const all = ${glob};`, '<p />'),
  });
  await app.wrap();
  expect(Object.keys(app.snapshot()).filter((file) => file.startsWith('src/components'))).toEqual([
    'src/components/Hero.jsx',
  ]);
  expect(app.audit().passed).toBe(true);
});

test.for([
  ['app', 'app/components'],
  ['src/main/webapp', 'src/main/webapp/components'],
  ['src', 'src/components'],
  ['app/javascript/packs', 'app/javascript/components'],
])('under webpack, which may compile only %s, the kit goes beside that code', async ([home, folder]) => {
  const app = createApp(
    {
      [`${home}/index.jsx`]: entry("import Home from './pages/Home';", '<Home />'),
      [`${home}/pages/Home.jsx`]: page('Home'),
      'emails/Welcome.jsx': page('Welcome'),
      'server/components/mailer.js': 'module.exports = {};\n',
    },
    { dependencies: { webpack: '^5.0.0' } },
  );
  await app.wrap();
  expect(JSON.parse(app.read('boundary.config.json')).dir).toBe(`${folder}/error-boundary`);
});
