/** A project's own checks pass after wrap if they passed before, with the real tools. */
import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';

const SOURCES = {
  'src/main.jsx': `import { createRoot } from "react-dom/client";

import { App } from "./App";

createRoot(document.getElementById("root")).render(<App />);
`,
  'src/App.jsx': `import { BrowserRouter, Route, Routes } from "react-router";

import { Home } from "./pages/Home";

export const App = () => (
  <BrowserRouter>
    <nav />
    <Routes>
      <Route path="/" element={<Home />} />
    </Routes>
  </BrowserRouter>
);
`,
  'src/pages/Home.jsx': 'export const Home = () => <h1>Home</h1>;\n',
};

const BIOME = ['@biomejs/biome/bin/biome', 'check', 'src'];
const PRETTIER = ['prettier/bin/prettier.cjs', '--check', 'src'];
const ESLINT = ['eslint/bin/eslint.js', 'src'];

test.each([
  [
    'Biome for all',
    {
      'biome.json': {
        formatter: { indentStyle: 'space', lineWidth: 120 },
        linter: { rules: { suspicious: { noConsole: 'error' } } },
      },
    },
    [BIOME],
  ],
  [
    'Biome as a linter, and Prettier',
    { 'biome.json': { formatter: { enabled: false } }, '.prettierrc': { printWidth: 64 } },
    [BIOME, PRETTIER],
  ],
  [
    'imports sorted by their length',
    {
      'eslint.config.mjs': `import perfectionist from 'eslint-plugin-perfectionist';
        export default [{
          files: ['**/*.{js,jsx}'],
          languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
          plugins: { perfectionist },
          rules: { 'perfectionist/sort-imports': ['error', { type: 'line-length' }], 'perfectionist/sort-named-imports': 'off' },
        }];`,
    },
    [ESLINT],
  ],
])('with %s', async (_, configs, checks) => {
  const app = createApp({ ...SOURCES, ...configs }, { stack: 'lint', uses: ['react-router'] });
  const failures = () =>
    checks
      .map(([tool, ...args]) =>
        spawnSync(process.execPath, [app.path(`node_modules/${tool}`), ...args], {
          cwd: app.root,
          encoding: 'utf8',
        }),
      )
      .flatMap(({ status, stdout, stderr }) => (status === 0 ? [] : [stdout + stderr]));
  expect(failures()).toEqual([]);
  expect((await app.wrap()).warnings).toEqual([]);
  expect(app.audit().coverage.percent).toBe(100);
  expect(failures()).toEqual([]);
});
