import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { page } from '../support/snippets.ts';
import { typeErrors } from '../support/typecheck.ts';

const OUTLET = "import { Outlet } from 'react-router';\n";
const shell = (name) =>
  `${OUTLET}export default function ${name}() { return <div><nav /><Outlet /></div>; }\n`;
const LOADER = 'export const loader = () => ({});\n';
const FRAMEWORK = { dependencies: { 'react-router': '^7.0.0', '@react-router/dev': '^7.0.0' } };
const paths = (app) =>
  app
    .audit()
    .targets.filter(({ kind }) => kind === 'route')
    .map(({ path, name }) => `${path} ${name}`);

test('routes.ts is read as syntax, nesting comes from it, and a resource route is never touched', async () => {
  const app = createApp(
    {
      'react-router.config.ts': "export default { appDirectory: 'src' };",
      'src/root.tsx': shell('App'),
      'src/routes.ts': `import { index, layout, prefix, route } from '@react-router/dev/routes';
        throw new Error('never run');
        export default [index('home.tsx'), layout('shell.tsx', [...prefix('shop', [route(':id', 'item.tsx', { id: 'item' })])]), route('feed', 'feed.ts'), { path: 'about', file: 'about.tsx' }];`,
      'src/home.tsx': page('Home'),
      'src/shell.tsx': shell('Shell'),
      'src/item.tsx': page('Item'),
      'src/about.tsx': page('About'),
      'src/feed.ts': LOADER,
    },
    { stack: 'react19', uses: ['react-router'], dependencies: { '@react-router/dev': '^7.0.0' } },
  );
  expect(paths(app)).toEqual(['/ Home', '/shop/:id Item', '/about About']);
  await app.wrap();
  expect(app.audit().coverage.percent).toBe(100);
  expect(app.read('src/feed.ts')).toBe(LOADER);
  expect(app.read('src/root.tsx')).toContain('export { DocumentError as ErrorBoundary }');
  expect(typeErrors(app, {}, /error-boundary\/.*tsx?$/)).toEqual([]);
  expect((await app.wrap()).changes).toEqual([]);
});

test.each([
  [
    '@react-router/fs-routes',
    "import { flatRoutes } from '@react-router/fs-routes'; export default flatRoutes();",
    [
      'shop.tsx',
      'shop._index.tsx',
      'shop.$id/route.tsx',
      'shop_.($lang).faq[.]html.tsx',
      'shop.$id/helper.tsx',
    ],
  ],
  [
    'remix-flat-routes',
    "import { remixRoutesOptionAdapter as adapt } from '@react-router/remix-routes-option-adapter'; import { flatRoutes } from 'remix-flat-routes'; export default adapt((define) => flatRoutes('routes', define));",
    [
      'shop+/_layout.tsx',
      'shop+/index.tsx',
      'shop+/$id.tsx',
      'shop_+/($lang).faq[.]html.tsx',
      'shop+/parts/helper.tsx',
    ],
  ],
  [
    'react-router-auto-routes',
    "import { autoRoutes } from 'react-router-auto-routes'; export default autoRoutes();",
    [
      'shop/_layout.tsx',
      'shop/index.tsx',
      'shop/$id.tsx',
      'shop_/($lang)/faq[.]html.tsx',
      'shop/+helper.tsx',
    ],
  ],
])('%s', (_, config, [layout, index, item, faq, helper]) => {
  const files = {
    [layout]: `${shell('Shop')}export const ErrorBoundary = () => <p />;`,
    [index]: page('List'),
    [item]: page('Item'),
    [faq]: page('Faq'),
    [helper]: page('Helper'),
  };
  const app = createApp(
    {
      'app/root.tsx': shell('App'),
      'app/routes.ts': config,
      ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`app/routes/${file}`, text])),
    },
    FRAMEWORK,
  );
  expect(app.routes().sort()).toEqual([
    '/shop List covered layout',
    '/shop/:id Item covered layout',
    '/shop/:lang?/faq.html Faq uncovered app',
  ]);
});

test('on Remix 2, a root screen that draws the document keeps its responses: routes with loaders are left, and it says why', async () => {
  const root =
    "import { isRouteErrorResponse, Outlet, useRouteError } from '@remix-run/react';\nexport default () => <html><Outlet /></html>;\nexport const ErrorBoundary = () => <html>{isRouteErrorResponse(useRouteError()) ? 404 : 500}</html>;";
  const app = createApp(
    {
      'app/root.tsx': root,
      'app/routes/_index.tsx': page('Home'),
      'app/routes/item.tsx': LOADER + page('Item'),
    },
    { dependencies: { '@remix-run/react': '^2.17.0' } },
  );
  const { skips } = await app.wrap();
  expect(app.routes()).toEqual(['/ Home covered page', '/item Item uncovered app']);
  expect(skips[0].reason).toContain('move the document into a Layout export');
  expect(app.read('app/components/error-boundary/route-error.tsx')).toContain("from '@remix-run/react'");
});

test('routes that are made by running code are unknown', () => {
  const app = createApp(
    {
      'app/root.tsx': shell('App'),
      'app/routes.ts': "import { discover } from 'cms'; export default await discover();",
    },
    FRAMEWORK,
  );
  expect(app.audit().targets[1]).toMatchObject({
    loses: 'unknown',
    reason: 'discover() from cms makes routes by running code',
  });
});
