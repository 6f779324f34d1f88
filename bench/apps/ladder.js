import { component, logic, range, SCAFFOLD } from './code.js';

const FILES_PER_FEATURE = 10;

/**
 * Returns an app of about `size` files, with the two shapes that make an analysis blow up: one barrel that re-exports
 * every shared component, and a ladder of components in which the last is reachable by 2^n paths.
 */
export function ladderApp(size) {
  const features = range(Math.ceil(size / FILES_PER_FEATURE));
  const files = {
    ...SCAFFOLD,
    'src/ui/index.ts': features.map((n) => `export * from './Shared${n}';\n`).join(''),
    'src/App.tsx': `import { Outlet, Route, Routes } from 'react-router';
${features.map((n) => `import { Page${n} } from '@/features/${n}/Page';`).join('\n')}

export const App = () => (
  <Routes>
    <Route element={<div><nav /><Outlet /></div>}>
${features.map((n) => `      <Route path="feature/${n}" element={<Page${n} />} />`).join('\n')}
    </Route>
  </Routes>
);
`,
  };
  for (const n of features) {
    const folder = `src/features/${n}`;
    const isLast = n === features.length - 1;
    const rung = isLast
      ? ['', '']
      : [
          `import { Rung${n + 1} } from './Rung${n + 1}';`,
          `<Rung${n + 1} /><Rung${n + 1}><hr /></Rung${n + 1}>`,
        ];
    const chart = n % 10 === 0 ? ["import { BarChart } from 'recharts';", '<BarChart />'] : ['', ''];
    Object.assign(files, {
      [`src/ui/Shared${n}.tsx`]: component(`Shared${n}`, '', ''),
      [`src/ladder/Rung${n}.tsx`]: component(`Rung${n}`, ...rung),
      [`${folder}/Page.tsx`]: component(
        `Page${n}`,
        `import { Shared${n} } from '@/ui';\nimport { Rung0 } from '@/ladder/Rung0';\nimport { Details } from './Details';`,
        `<Shared${n}><Details /></Shared${n}><Rung0 />`,
      ),
      [`${folder}/Details.tsx`]: component(
        'Details',
        `import { Shared${(n * 7) % features.length} as Card } from '@/ui';\nimport { Summary } from './Summary';`,
        '<Card><Summary /></Card>',
      ),
      [`${folder}/Summary.tsx`]: component('Summary', ...chart),
      ...Object.fromEntries(
        ['api', 'model', 'format', 'store', 'validate'].map((name) => [`${folder}/${name}.ts`, logic(name)]),
      ),
    });
  }
  return files;
}
