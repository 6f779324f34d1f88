import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { page, routedApp } from '../support/snippets.ts';
import { verdictsOf } from '../support/verdicts.ts';

const dependencies = { react: '^19.0.0', 'react-dom': '^19.0.0' };

test.each([
  ['takes React as a peer', { peerDependencies: dependencies }, true],
  ['declares what it exports', { exports: './src/Card.tsx' }, true],
  ['is published with a main', { main: 'src/Card.tsx' }, true],
  ['has a main and a start script', { main: 'src/Card.tsx', scripts: { start: 'serve' } }, false],
  ['says nothing', {}, false],
])('a package that nothing starts and that %s', (_, manifest, isLibrary) => {
  const report = createApp({
    'package.json': { name: 'cards', dependencies, ...manifest },
    'src/Card.tsx': page('Card'),
  }).audit();
  expect(verdictsOf(report)).toEqual(isLibrary ? [] : ['root uncovered unknown']);
  expect(report.passed).toBe(isLibrary);
});

test.each(['umi', '@umijs/max'])(
  'an app that %s runs has unknown routes, even after wrap',
  async (framework) => {
    const app = createApp(
      {
        'config/config.ts': "export default { routes: [{ path: '/', component: './Sales' }] };",
        'src/pages/Sales.tsx':
          "import { BarChart } from 'recharts';\nexport default () => <div><h1 /><BarChart /></div>;",
      },
      { dependencies: { [framework]: '^4.0.0', recharts: '^2.0.0' } },
    );
    await app.wrap();
    const report = app.audit();
    expect(report.targets).toContainEqual(expect.objectContaining({ kind: 'route', loses: 'unknown' }));
    expect(report.passed).toBe(false);
  },
);

test.each([
  ['<Home />', 'uncovered app'],
  ['<Boundary><Home /></Boundary>', 'covered page'],
])(
  'where only the workspace root lists React, %s is %s from the root and from the app',
  (element, verdict) => {
    const files = routedApp(
      `<Boundary><BrowserRouter><nav /><Routes><Route path="/" element={${element}} /></Routes></BrowserRouter></Boundary>`,
    );
    const app = createApp({
      'package.json': {
        private: true,
        workspaces: ['sites/*'],
        dependencies: { ...dependencies, 'react-router-dom': '^6.30.0' },
      },
      'sites/shop/package.json': { name: 'shop', private: true },
      ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`sites/shop/${file}`, text])),
    });
    for (const cwd of [app.root, app.path('sites/shop')]) {
      const report = app.audit({ cwd });
      expect(verdictsOf(report)).toEqual(['root covered app', `/ ${verdict}`]);
      expect(report.passed).toBe(verdict === 'covered page');
    }
  },
);
