import { component, range, SCAFFOLD } from './code.js';

const SHARED_PER_PAGE = 9;

/**
 * Returns an app of about `size` files in the shape of Unleash's. A table of routes gives each page its own copy of a
 * layout. The layout and every page reach one tree of shared components, which hand a prop all the way down, and the
 * layout has a lazy part.
 */
export function sharedLayoutApp(size) {
  const pages = range(Math.ceil(size / (SHARED_PER_PAGE + 1)));
  const shared = range(pages.length * SHARED_PER_PAGE);
  const importOf = (n) => `import { Shared${n} } from '@/common/Shared${n}';`;
  const files = {
    ...SCAFFOLD,
    'src/When.tsx': 'export const When = ({ condition, show }) => (condition ? show : null);\n',
    'src/Search.tsx': `${component('Search', '', '')}\nexport default Search;\n`,
    'src/Layout.tsx': component(
      'Layout',
      `import { lazy } from 'react';\n${importOf(0)}\n\nconst Search = lazy(() => import('./Search'));`,
      '<header><Shared0>{title}</Shared0><Search /></header>',
    ),
    'src/routes.ts': `${pages.map((n) => `import { Page${n} } from './pages/Page${n}';`).join('\n')}

export const routes = [
${pages.map((n) => `  { path: '/page/${n}', component: Page${n} },`).join('\n')}
];
`,
    'src/App.tsx': `import { BrowserRouter, Route, Routes } from 'react-router';
import { Layout } from './Layout';
import { routes } from './routes';

export const App = () => (
  <BrowserRouter>
    <Routes>
      {routes.map((route) => (
        <Route key={route.path} path={route.path} element={<Layout><route.component /></Layout>} />
      ))}
    </Routes>
  </BrowserRouter>
);
`,
  };
  for (const n of pages)
    files[`src/pages/Page${n}.tsx`] = component(`Page${n}`, importOf(0), '<Shared0>{title}</Shared0>');
  for (const n of shared) {
    const below = [2 * n + 1, 2 * n + 2].filter((child) => child < shared.length);
    files[`src/common/Shared${n}.tsx`] = component(
      `Shared${n}`,
      ["import { When } from '@/When';", ...below.map(importOf)].join('\n'),
      below
        .map((child) => `<When condition={page} show={<Shared${child}>{children}</Shared${child}>} />`)
        .join(''),
    );
  }
  return files;
}
