import { expect, test } from 'vitest';
import { sharedLayoutApp } from '../../../bench/apps/shared-layout.js';
import { analyse } from '../../../src/analysis/analyse.ts';
import { componentsIn } from '../../../src/analysis/render/nodes.ts';
import { loadProject } from '../../../src/project/apps.ts';
import { FRAMEWORKS, routersFor } from '../../../src/routers/index.ts';
import { createApp } from '../../support/app.ts';
import { routedApp } from '../../support/snippets.ts';

const dependencies = { 'react-router-dom': '^6.30.0', recharts: '^3.0.0' };

function analysed(files, watcher = undefined) {
  const project = loadProject(FRAMEWORKS, createApp(files, { dependencies }).root);
  return analyse(project, routersFor(project), watcher);
}

function visitsIn(files) {
  let visits = 0;
  analysed(files, { observe: () => void visits++, needs: () => false });
  return visits;
}

test('ten times the pages and ten times their shared components take ten times the visits', () => {
  expect(visitsIn(sharedLayoutApp(1000)) / visitsIn(sharedLayoutApp(100))).toBeLessThan(11);
});

test('a slot that holds only text in the app is followed once unreached code puts a chart in it', () => {
  const user = (name, content) => `import { BarChart } from 'recharts';
    import { Card } from './Card';
    export const ${name} = () => <div><BarChart /><Card>${content}</Card></div>;`;
  const { targets } = analysed(
    routedApp('<Routes><Route path="/" element={<Home />} /></Routes>', '', {
      'src/Card.tsx': `import { BarChart } from 'recharts';
        const Inner = ({ children }) => <p>{children}</p>;
        export const Card = ({ children }) => <div><BarChart /><Inner>{children}</Inner></div>;`,
      'src/A.tsx': user('A', 'text'),
      'src/B.tsx': user('B', '<BarChart />'),
    }),
  );
  const charts = targets.filter(({ kind }) => kind === 'third-party');
  expect(charts.map(({ at }) => at.file.split(/[\\/]/).at(-1))).toEqual([
    'A.tsx',
    'B.tsx',
    'B.tsx',
    'Card.tsx',
  ]);
});

test('a graph that was released is built again where it is looked at', () => {
  const { graph, routes } = analysed(
    routedApp(
      '<Routes><Route path="/" element={<Page />} /></Routes>',
      'const Page = () => <div><Home /></div>;',
    ),
  );
  graph.release();
  expect(componentsIn(routes[0].route.content, 2).map(({ fact }) => fact.name)).toEqual(['Page', 'Home']);
});
