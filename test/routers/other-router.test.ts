import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { entry, page } from '../support/snippets.ts';

const FILES = {
  'src/main.tsx': entry("import { App } from './App';", '<App />'),
  'src/App.tsx':
    "import Home from './pages/Home';\nexport const App = () => (window.ready ? <Home /> : null);\n",
  'src/pages/Home.tsx': page('Home'),
  'src/pages/Plugin.tsx':
    "import { register } from 'registry';\nfunction Plugin() { return <p />; }\nregister({ render: () => <Plugin /> });\n",
};

test('with no router, the root is audited and wrapped, and the report says that routes were not analysed', async () => {
  const app = createApp(FILES);
  await app.wrap();
  expect(app.audit()).toMatchObject({
    passed: true,
    coverage: { covered: 1, total: 1 },
    apps: [{ notes: [expect.stringContaining('Routes were not analysed')] }],
  });
});

test('an unknown router is unknown, never 100%', async () => {
  const app = createApp(FILES, { dependencies: { 'universal-router': '^8.0.0' } });
  await app.wrap();
  expect(app.audit()).toMatchObject({
    passed: false,
    coverage: { covered: 1, total: 2 },
    targets: [{ kind: 'root' }, { kind: 'route', loses: 'unknown' }],
  });
});

test('the config can name its pages, which wrap then protects where they are rendered', async () => {
  const app = createApp(
    { ...FILES, 'boundary.config.json': { pages: ['src/pages/*.tsx'] } },
    { dependencies: { 'universal-router': '^8.0.0' } },
  );
  expect(app.routes()).toEqual([
    'src/pages/Home Home uncovered app',
    'src/pages/Plugin Plugin uncovered unknown',
  ]);
  await app.wrap();
  expect(app.audit().coverage).toMatchObject({ covered: 3, total: 3 });
});
