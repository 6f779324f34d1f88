import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { entry, page, routedApp } from '../support/snippets.ts';

const dependencies = { 'react-router-dom': '^6.30.0' };
const ROUTES = `import { Route, Routes } from 'react-router-dom';
import Home from './Home';

// Caf\u00e9
export const App = () => (
  <div>
    <nav />
    <Routes>
      <Route path="/" element={<Home />} />
    </Routes>
  </div>
);
`;
const appWith = (routes, more = {}) =>
  createApp(
    {
      'src/main.jsx': entry("import { App } from './App';", '<App />'),
      'src/Home.jsx': page('Home'),
      'src/App.jsx': routes,
      ...more,
    },
    { dependencies },
  );

const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED_AS = {
  'a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16': (text) => utf16(`\uFEFF${text}`),
  'big-endian UTF-16': (text) => utf16(`\uFEFF${text}`).swap16(),
  'Windows-1252': (text) => Buffer.from(text.replace('Caf', '\x93Caf'), 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'mixed line ends': (text) => Buffer.from(text.replace('<nav />\n', '<nav />\r\n')),
  tabs: (text) => Buffer.from(text.replaceAll('  ', '\t')),
  'no final newline': (text) => Buffer.from(text.trimEnd()),
  emoji: (text) => Buffer.from(text.replace('Caf', '👩‍🚀 Caf')),
};

test.each(Object.entries(SAVED_AS))(
  'a file with %s gets the same edit, and keeps every other byte',
  async (_, save) => {
    const clean = appWith(ROUTES);
    const odd = appWith(save(ROUTES));
    expect(odd.audit().targets).toEqual(clean.audit().targets);

    await clean.wrap();
    await odd.wrap();
    expect(clean.read('src/App.jsx')).toContain('<RouteBoundary><Home /></RouteBoundary>');
    expect(fs.readFileSync(odd.path('src/App.jsx'))).toEqual(save(clean.read('src/App.jsx')));
  },
);

test.each([
  ['JSX in .js', 'Home.js', page('Home')],
  [
    'Flow',
    'Home.js',
    '// @flow\ntype P = {| +a: ?string |};\nexport default function Home(p: P) { return <p />; }',
  ],
  [
    'decorators',
    'Home.jsx',
    "import React from 'react';\nexport default @observer class Home extends React.Component { render() { return <p />; } }",
  ],
  [
    'current TypeScript',
    'Home.tsx',
    'const same = <const T,>(a: T) => a satisfies T;\nexport default function Home() { using held = same(lock); return <p />; }',
  ],
  [
    'CommonJS',
    'Home.js',
    "const React = require('react');\nmodule.exports = function Home() { return <p />; };",
  ],
])('%s is read', (_, file, source) => {
  const app = appWith(ROUTES);
  fs.rmSync(app.path('src/Home.jsx'));
  app.write({ [`src/${file}`]: source });
  expect(app.audit().skipped).toEqual([]);
  expect(app.routes()).toEqual(['/ Home uncovered app']);
});

test('comments in tsconfig and the config, and odd characters in paths, change nothing', async () => {
  const folder = 'src/my (old) [id] $pages';
  const app = appWith(ROUTES.replace('./Home', '~/Start'), {
    [`${folder}/Start.jsx`]: page('Home'),
    'tsconfig.json': `{ // paths\n"compilerOptions": { "allowJs": true, "paths": { "~/*": ["./${folder}/*"], }, }, }`,
    'boundary.config.json': '{ /* ours */ "version": 1, }',
  });
  expect(app.run('wrap', folder).status).toBe(0);
  expect(app.routes()).toEqual(['/ Home covered page']);
});

test.each([
  'dist/main.js',
  'src/App.test.jsx',
  'src/App.stories.jsx',
  'src/tree.gen.jsx',
  'scratch/main.jsx',
])('%s is not part of the app', (file) => {
  const files = routedApp('<Home />', '', { '.gitignore': 'scratch\n', [file]: entry('', '<p>') });
  const { skipped, targets } = createApp(files, { dependencies }).audit();
  expect(skipped).toEqual([]);
  expect(targets.map((target) => target.file)).toEqual(['src/main.tsx']);
});
