import { component, range, SCAFFOLD } from './code.js';

/**
 * Returns an app of `size` routes that all show one page, so that each is a twin of every other. Half are mapped from a
 * table and half are written out.
 */
export function onePageApp(size) {
  const half = range(size / 2);
  return {
    ...SCAFFOLD,
    'src/Verse.tsx': component('Verse', '', ''),
    'src/paths.ts': `export const paths = [\n${half.map((n) => `  '/mapped/${n}',\n`).join('')}];\n`,
    'src/App.tsx': `import { BrowserRouter, Route, Routes } from 'react-router';
import { paths } from './paths';
import { Verse } from './Verse';

export const App = () => (
  <BrowserRouter>
    <nav />
    <Routes>
      {paths.map((path) => <Route key={path} path={path} element={<Verse />} />)}
${half.map((n) => `      <Route path="/written/${n}" element={<Verse />} />`).join('\n')}
    </Routes>
  </BrowserRouter>
);
`,
  };
}
