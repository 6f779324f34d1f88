// The pieces that the generated apps are made of.
export const range = (length) => Array.from({ length }, (_, index) => index);

export const SCAFFOLD = {
  'package.json': JSON.stringify({
    dependencies: { react: '19.0.0', 'react-dom': '19.0.0', 'react-router': '7.0.0', recharts: '3.0.0' },
  }),
  'tsconfig.json': JSON.stringify({ compilerOptions: { jsx: 'react-jsx', paths: { '@/*': ['./src/*'] } } }),
  'src/main.tsx':
    "import { createRoot } from 'react-dom/client';\nimport { App } from './App';\n\ncreateRoot(document.getElementById('root')!).render(<App />);\n",
};

export const component = (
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

export const logic = (name) =>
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
