import { describe, expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { BOUNDARY_CLASS, entry, page } from '../support/snippets.ts';
import { verdictsOf } from '../support/verdicts.ts';

/** Rows are `[name, files, verdicts]`; the files go on top of `base`. */
function testVerdicts({ base = {}, dependencies, kind = 'route' }, rows) {
  test.each(rows)('%s', (_, files, verdicts) => {
    expect(verdictsOf(createApp({ ...base, ...files }, { dependencies }).audit(), kind)).toEqual(verdicts);
  });
}

const OWN_SCREEN = 'export function ErrorBoundary() { return <p>Sorry</p>; }';

describe('Next', () => {
  const dependencies = { next: '^15.0.0' };
  const SHELL = 'export default function Shell({ Component }) { return <main><nav /><Component /></main>; }';
  const GLOBAL_ERROR = "'use client';\nexport default () => <html><body>Sorry</body></html>;";

  describe.each([
    ['13.5.11', 'app', 'uncovered'],
    ['13.5.11', 'app/[locale]', 'covered'],
    ['15.0.0', 'app', 'covered'],
  ])('%s with global-error in %s', (next, folder, verdict) => {
    const files = {
      'app/[locale]/layout.jsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
      'app/[locale]/page.jsx': page('Home'),
      [`${folder}/global-error.jsx`]: GLOBAL_ERROR,
    };
    testVerdicts({ dependencies: { next }, kind: 'root' }, [
      [`has the root ${verdict}`, files, [`root ${verdict} app`]],
    ]);
  });

  test.each([
    ['is a folder', 'pages/_app/index.jsx', { 'pages/index.jsx': page('Home') }],
    [
      'has an ending from a constant',
      'pages/_app.route.jsx',
      {
        'next.config.mjs': "const pageExtensions = ['route.jsx'];\nexport default { pageExtensions };",
        'pages/index.route.jsx': page('Home'),
        'pages/Helper.jsx': page('Helper'),
      },
    ],
  ])('an _app that %s is no page, and is the one that wrap edits', async (_, file, files) => {
    const app = createApp({ ...files, [file]: SHELL }, { dependencies });
    expect(app.routes()).toEqual(['/ Home uncovered app']);
    await app.wrap();
    expect(app.has('pages/_app.jsx')).toBe(false);
    expect(app.read(file)).toContain('Boundary');
    expect(app.routes()).toEqual(['/404 NotFound covered page', '/ Home covered page']);
  });

  test('a Vite app that only lists next gets its boundary at the render call', async () => {
    const app = createApp({
      'package.json': {
        scripts: { dev: 'vite' },
        dependencies: { ...dependencies, react: '^19.0.0', 'react-dom': '^19.0.0', vite: '^7.0.0' },
      },
      'index.html': '<div id="root"></div><script type="module" src="/src/main.jsx"></script>',
      'src/main.jsx': entry("import Home from './pages/Home';", '<Home />'),
      'src/pages/Home.jsx': page('Home'),
    });
    await app.wrap();
    expect(Object.keys(app.snapshot()).filter((file) => file.includes('pages/'))).toEqual([
      'src/pages/Home.jsx',
    ]);
    expect(app.read('src/main.jsx')).toContain('<AppBoundary>');
    expect(verdictsOf(app.audit())).toEqual(['root covered app']);
  });
});

describe('route modules', () => {
  const root = (from) => `import { Outlet } from '${from}';
    export default function Root() { return <html><body><nav /><Outlet /></body></html>; }`;

  testVerdicts(
    {
      dependencies: {
        'react-router': '^7.9.0',
        '@react-router/dev': '^7.9.0',
        '@react-router/fs-routes': '^7.9.0',
      },
      base: {
        'app/root.tsx': root('react-router'),
        'app/routes.ts':
          "import { flatRoutes } from '@react-router/fs-routes';\nexport default flatRoutes();",
      },
    },
    [
      [
        'a flat route named like a story is a page',
        { 'app/routes/news.stories.$id.tsx': page('Story') },
        ['/news/stories/:id uncovered app'],
      ],
      [
        'its own ErrorBoundary covers it',
        { 'app/routes/news.stories.$id.tsx': page('Story') + OWN_SCREEN },
        ['/news/stories/:id covered page'],
      ],
    ],
  );

  const config = (options) => ({
    'vite.config.ts': `import { vitePlugin } from '@remix-run/dev';
      import { extra } from './extra';
      export default { plugins: [vitePlugin(${options})] };`,
  });
  testVerdicts(
    {
      dependencies: { '@remix-run/react': '^2.9.0', '@remix-run/dev': '^2.9.0' },
      base: {
        'app/root.tsx': root('@remix-run/react'),
        'app/routes/_index.tsx': page('Home') + OWN_SCREEN,
        'app/extra/shifts.tsx': page('Shifts'),
        'extra.ts':
          "export const extra = (define) => define((route) => { route('shifts', 'extra/shifts.tsx'); });",
      },
    },
    [
      [
        "Remix's routes option, when imported, adds unknown routes",
        config('{ routes: extra }'),
        ['/ covered page', '/… uncovered unknown'],
      ],
      ['without that option only the folder counts', config(''), ['/ covered page']],
    ],
  );
});

describe('TanStack Router', () => {
  const dependencies = { '@tanstack/react-router': '^1.170.0' };
  const base = {
    'src/main.tsx': entry(
      "import { RouterProvider, createRouter } from '@tanstack/react-router';\nimport { routeTree } from './routeTree.gen';",
      '<RouterProvider router={createRouter({ routeTree })} />',
    ),
    'src/routes/__root.tsx': `import { Outlet, createRootRoute } from '@tanstack/react-router';
      export const Route = createRootRoute({ component: () => <div><nav /><Outlet /></div> });`,
  };
  const SCREEN = 'errorComponent: () => <p>Sorry</p>';
  const route = (
    id,
    options = '',
    output = '<h1 />',
  ) => `import { Outlet, createFileRoute } from '@tanstack/react-router';
    export const Route = createFileRoute('${id}')({ component: Page, ${options} });
    function Page() { return ${output}; }`;
  const bills = {
    'src/routes/bills.tsx': route('/bills', SCREEN, '<Outlet />'),
    'src/routes/bills.export.tsx': route('/bills/export'),
  };
  const virtual = {
    'tsr.config.json': { virtualRouteConfig: './tree.ts' },
    'tree.ts': `import { rootRoute, route } from '@tanstack/virtual-file-routes';
      export const routes = rootRoute('__root.tsx', [route('/bills', 'bills.tsx'), route('/bills/export', 'bills.export.tsx')]);`,
  };
  testVerdicts({ dependencies, base }, [
    [
      'a file that starts with a dash lends no errorComponent',
      { 'src/routes/bills.tsx': route('/bills'), 'src/routes/old/-bills.tsx': route('/bills', SCREEN) },
      ['/bills uncovered app'],
    ],
    [
      'nor does it take one away',
      { 'src/routes/bills.tsx': route('/bills', SCREEN), 'src/routes/old/-bills.tsx': route('/bills') },
      ['/bills covered page'],
    ],
    ['file routes nest by their ids', bills, ['/bills covered page', '/bills/export covered layout']],
    [
      'virtual routes do not',
      { ...bills, ...virtual },
      ['/bills covered page', '/bills/export uncovered unknown'],
    ],
  ]);

  test('loader data that a page prints in a <p> does not keep wrap from its chart', async () => {
    const app = createApp(
      {
        ...base,
        'src/routes/index.tsx': `import { BarChart } from 'recharts';
          ${route('/', "loader: () => fetch('/totals')", '<div><p>{Route.useLoaderData().title}</p><BarChart /></div>')}`,
      },
      { dependencies: { ...dependencies, recharts: '^2.0.0' } },
    );
    await app.wrap();
    expect(app.read('src/routes/index.tsx')).toContain('<WidgetBoundary');
    expect(verdictsOf(app.audit())).toContain('BarChart covered self');
  });
});

describe('Expo Router', () => {
  const layout = (more = '') =>
    `import { Slot } from 'expo-router';\nexport default () => <Slot />;\n${more}`;
  const manifest = {
    main: 'expo-router/entry',
    dependencies: {
      expo: '^54.0.0',
      'expo-router': '^6.0.0',
      react: '^19.0.0',
      'react-native': '0.81.0',
      'react-native-web': '^0.21.0',
    },
  };
  const withWeb = (more) => ({
    'app/_layout.tsx': layout(OWN_SCREEN),
    'app/_layout.web.tsx': layout(more),
    'app/index.tsx': page('Home') + OWN_SCREEN,
    'app/index.web.tsx': page('WebHome') + more,
  });
  const moved = (more) => ({
    'app.json': { expo: { plugins: [['expo-router', { root: './source/views' }]] } },
    'source/views/_layout.tsx': layout(more),
    'source/views/index.tsx': page('Home') + more,
  });
  testVerdicts({ base: { 'package.json': manifest }, kind: null }, [
    [
      "a platform's files count apart from the plain ones",
      withWeb(''),
      ['root covered app', 'root uncovered app', '/ covered page', '/ uncovered app'],
    ],
    [
      'they are covered by screens of their own',
      withWeb(OWN_SCREEN),
      ['root covered app', 'root covered app', '/ covered page', '/ covered page'],
    ],
    ['the root option moves the routes', moved(''), ['root uncovered app', '/ uncovered app']],
    ['moved routes are covered by their screens', moved(OWN_SCREEN), ['root covered app', '/ covered page']],
  ]);
});

describe('React Navigation', () => {
  const dependencies = {
    'react-native': '0.81.0',
    'react-native-paper': '^5.0.0',
    '@react-navigation/native': '^7.0.0',
    '@react-navigation/native-stack': '^7.0.0',
  };
  const app = (code) => ({
    'App.jsx': `import { NavigationContainer, createStaticNavigation } from '@react-navigation/native';
      import { createNativeStackNavigator, createNativeStackScreen } from '@react-navigation/native-stack';
      import { createMaterialBottomTabNavigator } from 'react-native-paper/react-navigation';
      import { Boundary } from './Boundary';
      import Feed from './Feed';
      const guard = ({ children }) => <Boundary>{children}</Boundary>;
      ${code}`,
  });
  const tabs = (props) =>
    app(`const Stack = createNativeStackNavigator();
      const Tabs = createMaterialBottomTabNavigator();
      const Main = () => <Tabs.Navigator><Tabs.Screen name="Feed" component={Feed} ${props} /></Tabs.Navigator>;
      export default () => <NavigationContainer><Stack.Navigator><Stack.Screen name="Main" component={Main} /></Stack.Navigator></NavigationContainer>;`);
  const staticScreen = (options) =>
    app(`const Navigation = createStaticNavigation(createNativeStackNavigator({
        screenLayout: guard,
        screens: { Feed: createNativeStackScreen({ screen: Feed, ${options} }) },
      }));
      export default () => <Navigation />;`);
  testVerdicts({ dependencies, base: { 'Boundary.jsx': BOUNDARY_CLASS, 'Feed.jsx': page('Feed') } }, [
    ["another package's navigator has screens", tabs(''), ['/Main/Feed uncovered app']],
    ['a layout covers one of them', tabs('layout={guard}'), ['/Main/Feed covered page']],
    [
      "a static screen's layout replaces screenLayout",
      staticScreen('layout: ({ children }) => <>{children}</>'),
      ['/Feed uncovered app'],
    ],
    ['screenLayout covers a static screen with no layout', staticScreen(''), ['/Feed covered page']],
  ]);
});
