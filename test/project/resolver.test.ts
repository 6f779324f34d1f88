import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { page, routedApp } from '../support/snippets.ts';

const ROUTER = { dependencies: { 'react-router-dom': '^6.30.0' } };
const withPage = (imports, files) =>
  routedApp('<Routes><Route path="/" element={<Page />} /></Routes>', imports, {
    'src/pages/Orders.tsx': page('Orders'),
    ...files,
  });
const paths = { compilerOptions: { paths: { '@/*': ['./src/*'] } } };

test.each([
  ['tsconfig paths', "import Page from '@/pages/Orders';", { 'tsconfig.json': paths }],
  ['jsconfig paths', "import Page from '@/pages/Orders';", { 'jsconfig.json': paths }],
  [
    'baseUrl, with comments and a trailing comma',
    "import Page from 'pages/Orders';",
    { 'tsconfig.json': '{ // ours\n "compilerOptions": { "baseUrl": "src", }, }' },
  ],
  [
    'extends',
    "import Page from '@/pages/Orders';",
    { 'tsconfig.json': { extends: './base.json' }, 'base.json': paths },
  ],
  [
    'extends of a package that is not installed',
    "import Page from '@/pages/Orders';",
    { 'tsconfig.json': { extends: 'some-preset/tsconfig.json', ...paths } },
  ],
  [
    'references',
    "import Page from '@/pages/Orders';",
    {
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': { ...paths, include: ['src'] },
    },
  ],
  [
    'package imports',
    "import Page from '#pages/Orders';",
    {
      'package.json': {
        dependencies: { react: '19', ...ROUTER.dependencies },
        imports: { '#pages/*': './src/pages/*.tsx' },
      },
    },
  ],
  [
    'a Vite alias',
    "import Page from '~/pages/Orders';",
    {
      'vite.config.ts':
        "throw new Error('never run'); export default { resolve: { alias: { '~': fileURLToPath(new URL('./src', import.meta.url)) } } };",
    },
  ],
  [
    'a Vite alias list',
    "import Page from 'src/pages/Orders';",
    {
      'vite.config.mjs':
        "export default () => ({ resolve: { alias: [{ find: 'src/', replacement: `${path.resolve(__dirname, 'src')}/` }] } });",
    },
  ],
  [
    'a webpack alias',
    "import Page from 'Screens/Orders';",
    {
      'webpack.config.js':
        "const src = path.join(__dirname, 'src'); module.exports = { resolve: { alias: { Screens: path.join(src, 'pages') } } };",
    },
  ],
  ['a .js specifier for a .tsx file', "import Page from './pages/Orders.js';", {}],
  [
    'barrels that form a cycle',
    "import { Page } from './a';",
    {
      'src/a.ts': "export * from './b';",
      'src/b.ts': "export * from './a'; export * from './c';",
      'src/c.ts': "export { default as Page } from './pages/Orders';",
    },
  ],
  ['a namespace', "import * as all from './pages/Orders'; const Page = all.default;", {}],
  ['require', "const Page = require('./pages/Orders').default;", {}],
  ['lazy', "const Page = React.lazy(() => import('./pages/Orders'));", {}],
  [
    'lazy with a named export',
    "const Page = React.lazy(() => import('./c').then((m) => ({ default: m.Named })));",
    { 'src/c.ts': "export { default as Named } from './pages/Orders';" },
  ],
  [
    "the app's own retrying lazy",
    "const retrying = (load) => React.lazy(() => new Promise((done) => load().then(done))); const Page = retrying(() => import('./pages/Orders'));",
    {},
  ],
  [
    'a lazy wrapper that adds Suspense',
    "const loadable = (Inner) => (props) => <React.Suspense><Inner {...props} /></React.Suspense>; const Page = loadable(React.lazy(() => import('./pages/Orders')));",
    {},
  ],
  [
    "libraries' higher-order components",
    "import { connect } from 'react-redux'; import { observer } from 'mobx-react'; import Orders from './pages/Orders'; const Page = connect(() => ({}))(observer(Orders));",
    {},
  ],
])('finds a page through %s', (_, imports, files) => {
  expect(createApp(withPage(imports, files), ROUTER).audit().targets[1]).toMatchObject({
    name: 'Orders',
    file: 'src/pages/Orders.tsx',
    loses: 'app',
  });
});

test.each([
  ['npm', { 'package.json': { workspaces: ['apps/*', 'packages/*'] } }],
  ['pnpm', { 'package.json': {}, 'pnpm-workspace.yaml': 'packages:\n  - apps/*\n  - packages/*\n' }],
])('finds a boundary in a package of an %s workspace, though its build is missing', (_, workspace) => {
  const web = routedApp(
    '<Routes><Route path="/" element={<Safe><Home /></Safe>} /></Routes>',
    "import { Safe } from '@shop/ui';",
  );
  const app = createApp({
    ...workspace,
    ...Object.fromEntries(Object.entries(web).map(([file, text]) => [`apps/web/${file}`, text])),
    'apps/web/package.json': { name: 'web', dependencies: { react: '19', ...ROUTER.dependencies } },
    'packages/ui/package.json': { name: '@shop/ui', main: 'dist/index.js' },
    'packages/ui/src/index.tsx': "export { ErrorBoundary as Safe } from '@sentry/react';",
  });
  expect(app.audit({ cwd: app.path('apps/web') }).targets[1]).toMatchObject({
    file: 'src/Home.tsx',
    covered: true,
  });
});

test('a page whose import is not found is unknown, with the reason', () => {
  expect(createApp(withPage("import Page from '@/nowhere';", {}), ROUTER).audit().targets[1]).toMatchObject({
    covered: false,
    loses: 'unknown',
    reason: '"@/nowhere", imported by src/main.tsx, was not found',
  });
});

test.each([
  [
    'a tsconfig of its own',
    {
      'tsconfig.json': paths,
      'src/admin/tsconfig.json': { compilerOptions: { paths: { '@/*': ['./*'] } } },
    },
  ],
  [
    'a reference of its own',
    {
      'tsconfig.json': { files: [], references: [{ path: './admin.json' }, { path: './shop.json' }] },
      'admin.json': { compilerOptions: { paths: { '@/*': ['./src/admin/*'] } }, include: ['src/admin'] },
      'shop.json': { ...paths, include: ['src'], exclude: ['src/admin'] },
    },
  ],
  ...[
    ['a glob for all below it', 'src/admin/**/*'],
    ['a glob in the middle of its path', 'src/*min/**/*.ts'],
    ['a list of its files', 'src/admin/entry.ts'],
  ].map(([how, pattern]) => [
    `a reference that takes it by ${how}`,
    {
      'tsconfig.json': { files: [], references: [{ path: './admin.json' }, { path: './shop.json' }] },
      'admin.json': { compilerOptions: { paths: { '@/*': ['./src/admin/*'] } }, include: [pattern] },
      'shop.json': { ...paths, include: ['src'], exclude: [pattern] },
    },
  ]),
])('one alias means another file in a folder with %s', (_, configs) => {
  const files = routedApp(
    '<Routes><Route path="/" element={<Shop />} /><Route path="admin" element={<Admin />} /></Routes>',
    "import Shop from '@/Start'; import Admin from './admin/entry';",
    {
      ...configs,
      'src/Start.tsx': page('Shop'),
      'src/admin/Start.tsx': page('Admin'),
      'src/admin/entry.ts': "export { default } from '@/Start';",
    },
  );
  const [, ...routes] = createApp(files, ROUTER).audit().targets;
  expect(routes.map(({ file }) => file)).toEqual(['src/Start.tsx', 'src/admin/Start.tsx']);
});
