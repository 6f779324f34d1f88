/** React is the oracle: each component throws in turn, and the boundary that React picks is compared with the graph's. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { explain } from '../../src/index.ts';
import { createApp, fixture } from '../support/app.ts';
import { bundle, open } from '../support/render.ts';

/** `unknown` is any answer short of exact that does not flatter: several possible catchers, or none found. */
function verdictOf(actual, predicted) {
  if (predicted.length === 1 && predicted[0] === actual) return 'agree';
  return predicted.length === 0 || predicted.includes(actual) ? 'unknown' : 'wrong';
}

function pathsOf(app, component) {
  try {
    return explain(component, { cwd: app.root })
      .components.flatMap(({ paths }) => paths)
      .filter(({ loses }) => loses !== 'unknown');
  } catch (error) {
    if (error.name !== 'BoundaryError') throw error;
    return [];
  }
}

function tally(results, label) {
  const counts = Object.fromEntries(
    ['agree', 'unknown', 'wrong'].map((verdict) => [
      verdict,
      results.filter((result) => result.verdict === verdict).length,
    ]),
  );
  console.info(`Oracle, ${label}:`, counts);
  return counts;
}

const PAGES = { Layout: '/', Home: '/', User: '/users/1', Draft: '/drafts/new', Missing: '/nowhere' };
const ROUTER_DEFAULT = /Unexpected Application Error|Something went wrong!/;

test('fixture apps, before and after wrap', async () => {
  const probe = { 'src/probe.ts': fixture('pages')['src/probe.ts'] };
  const results = [];
  for (const [files, stack, uses, components] of [
    [fixture('pages', 'switch'), 'react17', ['react-router-dom'], PAGES],
    [fixture('pages', 'routes'), 'react18', ['react-router-dom'], PAGES],
    [fixture('pages', 'routes', 'data-router'), 'react18', ['react-router-dom'], PAGES],
    [
      { ...probe, ...fixture('tanstack') },
      'react19',
      ['@tanstack/react-router'],
      { Shell: '/', User: '/users/1' },
    ],
    [{ ...probe, ...fixture('wouter') }, 'react19', ['wouter'], { User: '/users/1' }],
    [
      { ...probe, ...fixture('dashboard') },
      'react19',
      ['recharts'],
      { SalesChart: '/', StatusWidget: '/', ClockWidget: '/', InboxWidget: '/', Reviews: '/' },
    ],
  ]) {
    const app = createApp(files, { stack, uses });
    for (const step of [() => undefined, app.wrap]) {
      await step();
      const code = await bundle(app);
      for (const [component, url] of Object.entries(components)) {
        const crashing = { has: (name) => name.startsWith(component === 'Shell' ? 'Layout' : component) };
        const page = await open(app, { code, url, globals: { crashing } });
        await expect.poll(page.text).not.toContain('Loading');
        const level = /^\[(\w+)/.exec(page.reports()[0]?.boundary ?? '')?.[1];
        const actual =
          level ??
          (ROUTER_DEFAULT.test(page.text()) ? 'router-default' : page.html() === '' ? 'nothing' : 'no crash');
        const levelOf = ({ caughtBy }) =>
          !caughtBy
            ? 'nothing'
            : (caughtBy.name?.match(/^(App|Widget)Boundary/)?.[1].toLowerCase() ??
              (caughtBy.kind === 'boundary' ? 'route' : caughtBy.kind));
        results.push({
          component,
          actual,
          verdict: verdictOf(actual, [...new Set(pathsOf(app, component).map(levelOf))]),
        });
      }
    }
  }
  expect(results.filter(({ verdict }) => verdict !== 'agree')).toEqual([]);
  expect(tally(results, 'fixtures').agree).toBeGreaterThan(40);
});

const KIT = `import { Component } from 'react';
export function probe(name) {
  window.rendered.add(name);
  if (window.crashing.has(name)) throw new Error(name);
}
export class Catch extends Component {
  state = { failed: false };
  static getDerivedStateFromError() { return { failed: true }; }
  render() { return this.state.failed ? this.props.fallback : this.props.children; }
}
export class LateCatch extends Component {
  state = { error: null };
  componentDidCatch(error) { this.setState({ error }); }
  render() { return this.state.error ? this.props.fallback : <div>{this.props.children}</div>; }
}
export function Rethrow() { throw new Error('the fallback threw'); }
export const Shown = ({ id }) => <output>{id}</output>;
export const Guarded = ({ children, fallback }) => <Catch fallback={fallback}>{children}</Catch>;
export const Split = ({ inside, children, fallback }) => <div><Catch fallback={fallback}>{inside}</Catch>{children}</div>;
export const Maybe = ({ on, children, fallback }) => (on ? <Catch fallback={fallback}>{children}</Catch> : children);
export const Call = ({ render }) => <section>{render()}</section>;
export const Show = ({ component: Inner }) => <Inner />;
export const guard = (Inner, fallback) => (props) => <Catch fallback={fallback}><Inner {...props} /></Catch>;
export const passOn = (Inner) => (props) => <Inner {...props} />;
`;

const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 5, depthSize: 'large' },
    fc.record({ shape: fc.constant('leaf') }),
    fc.record({
      shape: fc.constantFrom(
        'Catch',
        'LateCatch',
        'Guarded',
        'ErrorBoundary',
        'always',
        'never',
        'sometimes',
      ),
      throws: fc.constantFrom(false, false, true),
      a: tie('tree'),
    }),
    fc.record({
      shape: fc.constantFrom('component', 'memo', 'lazy', 'guard', 'passOn', 'Call', 'Show'),
      throws: fc.constantFrom(false, false, true),
      a: tie('tree'),
    }),
    fc.record({
      shape: fc.constantFrom('both', 'either', 'Split', 'layout', 'twice'),
      throws: fc.constant(false),
      a: tie('tree'),
      b: tie('tree'),
    }),
  ),
}));

/** One file for each component. A boundary's fallback shows its id, so that React's choice can be read off the page. */
function appOf(root) {
  const files = { 'src/kit.jsx': KIT };
  let ids = 0;
  const header =
    "import { lazy, memo, Suspense } from 'react';\nimport { ErrorBoundary } from 'react-error-boundary';\nimport { Call, Catch, guard, Guarded, LateCatch, Maybe, passOn, probe, Rethrow, Show, Shown, Split } from './kit';\n";
  function define(body, exported = (name) => name) {
    const name = `C${ids++}`;
    const imports = [];
    const jsx = body(imports);
    files[`src/${name}.jsx`] =
      `${header}${imports.join('\n')}\nfunction ${name}({ children }) {\nprobe('${name}');\nreturn <div>${jsx}{children}</div>;\n}\nexport default ${exported(name)};\n`;
    return name;
  }
  function write({ shape, throws, a, b }, imports) {
    const fallback = throws ? '<Rethrow />' : `<Shown id="B${ids++}" />`;
    const use = (exported, inner = a) => {
      const name = define((own) => (inner ? write(inner, own) : ''), exported);
      imports.push(
        shape === 'lazy'
          ? `const ${name} = lazy(() => import('./${name}'));`
          : `import ${name} from './${name}';`,
      );
      return name;
    };
    const on = { always: 'on', never: 'on={false}', sometimes: 'on={window.innerWidth > 0}' }[shape];
    if (on) return `\n<Maybe ${on} fallback={${fallback}}>\n${write(a, imports)}</Maybe>`;
    switch (shape) {
      case 'leaf':
      case 'component':
        return `<${use()} />`;
      case 'lazy':
        return `<Suspense fallback="Loading"><${use()} /></Suspense>`;
      case 'memo':
      case 'passOn':
        return `<${use((name) => `${shape}(${name})`)} />`;
      case 'guard':
        return `<${use((name) => `guard(${name}, ${fallback})`)} />`;
      case 'Call':
        return `<Call render={() => (${write(a, imports)})} />`;
      case 'Show':
        return `<Show component={${use()}} />`;
      case 'both':
        return `<>${write(a, imports)}${write(b, imports)}</>`;
      case 'either':
        return `<>{window.innerWidth > 0 ? (${write(a, imports)}) : (${write(b, imports)})}</>`;
      case 'Split':
        return `\n<Split fallback={${fallback}} inside={\n${write(a, imports)}}>\n${write(b, imports)}</Split>`;
      case 'layout': {
        const name = use();
        return `<${name}>${write(b, imports)}</${name}>`;
      }
      case 'twice': {
        const name = use();
        return `<><${name} />\n<Catch fallback={${fallback}}>\n<${name} /></Catch></>`;
      }
      default:
        return `\n<${shape} fallback={${fallback}}>\n${write(a, imports)}</${shape}>`;
    }
  }
  const top = define((imports) => write(root, imports));
  files['src/main.jsx'] =
    `import { createRoot } from 'react-dom/client';\nimport App from './${top}';\nconst root = createRoot(document.getElementById('root'));\nroot.render(<App />);\nwindow.remount = () => root.render(<App key={Math.random()} />);\n`;
  return files;
}

/** Where the boundary with this id is put to use. Split does more than supply one, so its own element is the place. */
function placeOf(id, files) {
  const find = (text) =>
    Object.entries(files).flatMap(([file, source]) =>
      source
        .split('\n')
        .flatMap((line, index) => (line.includes(text) ? [{ line, place: `${file}:${index + 1}` }] : [])),
    )[0];
  const written = find(`id="${id}"`);
  return (written.line.startsWith('<Split') ? find('export const Split') : written).place;
}

test('generated apps: the graph never names a catcher that React does not', async () => {
  const results = [];
  const property = fc.asyncProperty(tree, async (root) => {
    const files = appOf(root);
    const app = createApp(files, { stack: 'react19', uses: ['react-error-boundary'] });
    const page = await open(app, {
      entry: 'src/main.jsx',
      mode: 'production',
      globals: { rendered: new Set() },
    });
    await expect.poll(page.text).not.toContain('Loading');
    for (const component of [...page.window.rendered]) {
      page.window.crashing = new Set([component]);
      page.window.remount();
      await page.settle();
      // A component in two places can be caught twice, or take the outer boundary down over the inner one.
      const caught =
        page.html() === ''
          ? ['nothing']
          : [...page.document.querySelectorAll('output')].map(({ textContent }) =>
              placeOf(textContent, files),
            );
      const predicted = [
        ...new Set(
          pathsOf(app, component).map(({ caughtBy }) =>
            caughtBy ? `${caughtBy.file}:${caughtBy.line}` : 'nothing',
          ),
        ),
      ];
      const verdicts = caught.map((actual) => verdictOf(actual, predicted));
      const verdict = ['wrong', 'unknown'].find((worse) => verdicts.includes(worse)) ?? verdicts[0];
      expect(verdict, JSON.stringify({ component, caught, predicted })).toMatch(/agree|unknown/);
      results.push({ verdict });
    }
  });
  await fc.assert(property, { seed: 7, numRuns: 120, endOnFailure: true });
  const { agree, unknown } = tally(results, 'generated');
  expect(agree).toBeGreaterThan(unknown * 2);
});
