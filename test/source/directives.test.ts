import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createApp, ROOT } from '../support/app.ts';
import { entry } from '../support/snippets.ts';
import { typeErrors } from '../support/typecheck.ts';

const CHART =
  'export const TideChart = ({ rows = [1] }: { rows?: number[] }) => <div>{rows.map((row) => row.toFixed())}</div>;\n';

const appWith = (markup, options) =>
  createApp(
    {
      'src/main.tsx': entry("import { App } from './App';", '<App />').replace("('root')", "('root')!"),
      'src/TideChart.tsx': CHART,
      'src/App.tsx': `import { TideChart } from './TideChart';

export const App = ({ on = true }) => (
  <main>
    <h1 hidden={!on}>Harbour</h1>
${markup.replace(/^/gm, '    ')}
  </main>
);
`,
    },
    options,
  );

test.each([
  ['among children', '{/* @ts-expect-error not typed yet */}\n<TideChart metric />'],
  ['in an expression', '{on && (\n  // @ts-expect-error not typed yet\n  <TideChart metric />\n)}'],
  ['above a line that holds more', '{/* @ts-expect-error not typed yet */}\n{on && <TideChart metric />}'],
  ['inside the tag', '<TideChart\n  // @ts-expect-error not typed yet\n  metric\n/>'],
])('a @ts-expect-error %s still excuses its line', async (_, markup) => {
  const app = appWith(markup, { stack: 'react19' });
  app.write({ '.prettierrc': '{}' });
  await app.wrap();
  expect(app.audit().coverage.percent).toBe(100);
  expect(typeErrors(app)).toEqual([]);
});

test('the formatter does not break up a line that a directive is about', async () => {
  const app = appWith('{/* eslint-disable-next-line no-magic-numbers */}\n{on && <TideChart rows={[7]} />}');
  app.write({ '.prettierrc': '{ "singleQuote": true }' });
  symlinkSync(join(ROOT, 'node_modules'), app.path('node_modules'), 'junction');
  await app.wrap();
  expect(app.read('src/App.tsx')).toMatch(/no-magic-numbers.*\n.*<WidgetBoundary.*rows=\{\[7\]\}/);
});

test.each([
  [
    'above the tag',
    '{[1].map((_, index) => (\n  // eslint-disable-next-line react/no-array-index-key\n  <TideChart key={index} />\n))}',
    /no-array-index-key\n *<WidgetBoundary key=\{index\}/,
  ],
  [
    'around the attribute',
    '{[1].map((pier) => (\n  <TideChart\n    // one for each pier\n    key={pier} // unique\n    rows={[pier]}\n  />\n))}',
    /<WidgetBoundary\n *\/\/ one for each pier\n *key=\{pier\} \/\/ unique\n *name="TideChart"\n *>\n *<TideChart\n *rows/,
  ],
])('comments on a key %s go with the key', async (_, markup, expected) => {
  const app = appWith(markup);
  await app.wrap();
  expect(app.read('src/App.tsx')).toMatch(expected);
});
