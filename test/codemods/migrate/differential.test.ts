import { createRequire } from 'node:module';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { planMigrate, writePlan } from '../../../src/index.ts';
import { createApp, fixture } from '../../support/app.ts';
import { bundle, open } from '../../support/render.ts';
import { typeErrors } from '../../support/typecheck.ts';

const FILES = fixture('boundaries');
const SHAPES = Object.keys(FILES).flatMap((file) => /shapes\/(\w+)/.exec(file)?.[1] ?? []);

const driver = (stack) => `
  import { useState } from 'react';
  ${SHAPES.map((shape) => `import { Usage as ${shape} } from './shapes/${shape}';`).join('\n')}
  const Usage = { ${SHAPES.join()} }[window.shape];
  function Bomb() {
    const [mounted] = useState(() => window.crashes);
    if (window.crashing.size > 0) throw new Error('crash ' + window.crashes);
    return <p>healthy since {mounted}</p>;
  }
  function App() {
    const [version, setVersion] = useState(0);
    const [, rerender] = useState({});
    return <><button onClick={() => setVersion(version + 1)}>change</button><button onClick={() => rerender({})}>rerender</button><Usage version={version}><Bomb /></Usage></>;
  }
  const root = document.getElementById('root');
  ${stack === 'react17' ? "require('react-dom').render(<App />, root);" : "require('react-dom/client').createRoot(root).render(<App />);"}`;

// esbuild cannot read Flow, so it is stripped with the Babel that jscodeshift brings.
const fromJscodeshift = createRequire(createRequire(import.meta.url).resolve('jscodeshift'));
const stripFlow = {
  name: 'flow',
  setup(build) {
    build.onLoad({ filter: /Flow\.js$/ }, ({ path }) => {
      const options = {
        configFile: false,
        babelrc: false,
        parserOpts: { plugins: ['jsx'] },
        presets: [fromJscodeshift('@babel/preset-flow')],
      };
      return {
        contents: fromJscodeshift('@babel/core').transformFileSync(path, options).code,
        loader: 'jsx',
      };
    });
  },
};

describe.each([
  ['react17', 3],
  ['react18', 4],
  ['react19', 6],
])('on %s with react-error-boundary %i', (stack) => {
  let app, plan, before, after;
  beforeAll(async () => {
    app = createApp(
      { ...FILES, 'src/main.jsx': driver(stack) },
      { stack, uses: ['react-error-boundary', '@types/react'], keep: true },
    );
    const build = () => bundle(app, { entry: 'src/main.jsx', plugins: [stripFlow] });
    before = await build();
    writePlan((plan = await planMigrate({ cwd: app.root })));
    after = await build();
  });
  afterAll(() => app.remove());

  /** Healthy, throw, look, reset, throw, change a prop, throw again. */
  async function script(code, shape) {
    const page = await open(app, { code, globals: { shape, calls: [], crashes: 0 } });
    const seen = [page.html()];
    const press = async (label) => {
      if (page.text().includes(label)) await page.click(label);
      seen.push(`${label}: ${page.html()}`);
    };
    for (const wayOut of ['Retry', 'change', 'Retry']) {
      page.window.crashes++;
      page.window.crashing.add('Bomb');
      await press('rerender');
      await press('Details');
      page.window.crashing.clear();
      await press(wayOut);
    }
    return { seen, calls: JSON.stringify(page.window.calls) };
  }

  test('every class converts, type-checks under strict, and a second run changes nothing', async () => {
    expect(plan.skips).toEqual([]);
    expect(Object.values(app.snapshot()).join()).not.toMatch(/\bclass\b|this\./);
    expect(typeErrors(app)).toEqual([]);
    expect((await planMigrate({ cwd: app.root })).changes).toEqual([]);
  });

  test.each(SHAPES)('%s behaves as it did', async (shape) => {
    const original = await script(before, shape);
    expect(original.seen[0]).toContain('healthy');
    expect(original.seen[1]).not.toContain('healthy');
    expect(await script(after, shape)).toEqual(original);
  });
});
