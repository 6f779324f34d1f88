import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const FILES_PER_FEATURE = 10;

const range = (length) => Array.from({ length }, (_, index) => index);

const component = (
  name,
  imports,
  jsx,
) => `import { useCallback, useMemo, useState, type ReactNode } from 'react';
${imports}

interface ${name}Props {
  title?: string;
  rows?: { id: string; label: string; total: number }[];
  children?: ReactNode;
}

export function ${name}({ title = '${name}', rows = [], children }: ${name}Props) {
  const [query, setQuery] = useState('');
  const [page, setPage] = useState(0);
  const shown = useMemo(
    () => rows.filter((row) => row.label.toLowerCase().includes(query.toLowerCase())).slice(page * 20, page * 20 + 20),
    [rows, query, page],
  );
  const handleChange = useCallback((event: { target: { value: string } }) => {
    setQuery(event.target.value);
    setPage(0);
  }, []);

  return (
    <section className="panel" aria-label={title}>
      <input value={query} onChange={handleChange} placeholder="Filter" />
      {shown.length === 0 ? <p>Nothing yet</p> : shown.map((row) => <p key={row.id}>{row.label}</p>)}
      ${jsx}
      {children}
    </section>
  );
}
`;

const logic = (name) =>
  range(8)
    .map(
      (
        index,
      ) => `export async function ${name}Step${index}(input: { id: string; values: number[] }): Promise<number> {
  const response = await fetch(\`/api/${name}/\${input.id}?step=${index}\`);
  if (!response.ok) throw new Error(response.statusText);
  const { weights } = (await response.json()) as { weights: number[] };
  return input.values.reduce((sum, value, at) => sum + value * (weights[at] ?? 1), 0);
}
`,
    )
    .join('\n');

/**
 * Writes an app of about `size` files, with the two shapes that make an analysis blow up: one barrel that re-exports
 * every shared component, and a ladder of components in which the last is reachable by 2^n paths.
 */
export function generateApp(root, size) {
  const features = range(Math.ceil(size / FILES_PER_FEATURE));
  const files = {
    'package.json': JSON.stringify({
      dependencies: { react: '19.0.0', 'react-dom': '19.0.0', 'react-router': '7.0.0', recharts: '3.0.0' },
    }),
    'tsconfig.json': JSON.stringify({ compilerOptions: { jsx: 'react-jsx', paths: { '@/*': ['./src/*'] } } }),
    'src/main.tsx':
      "import { createRoot } from 'react-dom/client';\nimport { App } from './App';\n\ncreateRoot(document.getElementById('root')!).render(<App />);\n",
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
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  }
}
