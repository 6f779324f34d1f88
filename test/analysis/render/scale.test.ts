import { expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { routedApp } from '../../support/snippets.ts';

const dependencies = { 'react-router-dom': '^6.30.0', recharts: '^3.0.0' };
const range = (length) => Array.from({ length }, (_, index) => index);

/** Three pages that each hold `<Step0 />`; only the last has no boundary around it. */
function chartsIn(components) {
  const pages = `import { BarChart } from 'recharts';
    ${components}
    const Shared = () => <div><h2 /><Step0 /></div>;
    const A = () => <main><h1 /><Boundary><Shared /></Boundary></main>;
    const B = () => <main><h1 /><Boundary><Shared /></Boundary></main>;
    const Deep = () => <Inner />;
    const Inner = () => <Shared />;
    const C = () => <main><h1 /><Deep /></main>;`;
  const routes = ['A', 'B', 'C'].map((name) => `<Route path="${name}" element={<${name} />} />`).join('');
  const { targets, skipped } = createApp(routedApp(`<Routes>${routes}</Routes>`, pages), {
    dependencies,
  }).audit();
  expect(skipped).toEqual([]);
  return targets.filter(({ kind }) => kind === 'third-party').map(({ name, loses }) => `${name} ${loses}`);
}

const steps = (count, jsxOf) =>
  range(count)
    .map((n) => `const Step${n} = () => ${jsxOf(`<Step${n + 1} />`)};`)
    .join('\n') + `const Step${count} = () => <div><p /><BarChart /></div>;`;

test.each([
  ['a chain of 3,000 components', steps(3000, (next) => `<div>${next}</div>`)],
  ['2^60 paths', steps(60, (next) => `<div>${next}${next}</div>`)],
  ['components that render each other', steps(3, (next) => `<div>{again && <Step0 />}${next}</div>`)],
])('a chart behind %s is judged at its worst place', (_, components) => {
  expect(chartsIn(components)).toEqual(['BarChart app']);
});

test('a schema whose parts are reached by countless ways is not taken for a component', () => {
  const schemas = range(30).map(
    (n) => `const Schema${n + 1} = z.array(Schema${n})${`.or(Schema${n})`.repeat(9)};`,
  );
  const form = `import z from 'zod';
    const Schema0 = z.string();
    ${schemas.join('\n')}
    const Step0 = () => <div><Schema30 /><BarChart /></div>;`;
  expect(chartsIn(form)).toEqual(['BarChart app']);
});

test('a long table of different components is followed to its end', () => {
  const rows = range(200).map((n) => `{ View: () => <div><p />${n === 199 ? '<BarChart />' : ''}</div> }`);
  const table = `const rows = [${rows.join()}];
    const Step0 = () => rows.map(({ View }) => <section><View /></section>);`;
  expect(chartsIn(table)).toEqual(['BarChart app']);
});

test('a chart given to a component that is too costly to analyse again is still found', () => {
  const wide = `const Menu = ({ items }) => <ul>${'<li>{items[0].label}</li>'.repeat(700)}</ul>;
    const Step0 = () => <nav>
      ${range(5)
        .map((n) => `<Menu items={[{ label: '${n}' }]} />`)
        .join('')}
      <Menu items={[{ label: <BarChart /> }]} />
    </nav>;`;
  expect(chartsIn(wide)).toEqual(['BarChart app']);
});
