/** Puts a rule's example into a tiny app, with the imports and the files that the example leaves out. */
import { createApp } from './app.ts';
import { boundaryClass, LOGS, WAY_OUT } from './rule-apps.ts';

const KIT = 'src/kit';

const PACKAGES = {
  react: ['Component', 'lazy', 'Suspense', 'useEffect', 'useState'],
  'react-dom/client': ['createRoot'],
  'react-router': ['BrowserRouter', 'Route', 'Routes', 'useLocation'],
  'react-error-boundary': ['ErrorBoundary'],
  'next/navigation': ['notFound'],
  monitoring: ['report'],
};
const FROM_KIT = ['AppBoundary', 'RouteBoundary', 'RouteError', 'WidgetBoundary', 'useErrorBoundary'];

/** The line that brings in each name which an example may use without declaring it. */
const declarations = (src) => ({
  ...Object.fromEntries([
    ...Object.entries(PACKAGES).flatMap(([from, names]) =>
      names.map((name) => [name, `import { ${name} } from '${from}';`]),
    ),
    ...FROM_KIT.map((name) => [name, `import { ${name} } from '${src}/kit';`]),
  ]),
  Sentry: "import * as Sentry from '@sentry/react';",
  ReactMarkdown: "import ReactMarkdown from 'react-markdown';",
  Fence: `import { Fence } from '${src}/Fence';`,
  LazyHelp: "const LazyHelp = lazy(() => import('./Help'));",
  App: 'const App = () => <h1>Shop</h1>;',
  AppRoutes: `const AppRoutes = () => (
    <Routes><Route index element={<Orders />} /><Route path="cart" element={<Cart />} /></Routes>
  );`,
  Layout: 'const Layout = ({ children }) => <div><nav><a href="/">Shop</a></nav>{children}</div>;',
  Cart: 'const Cart = () => <h1>Cart</h1>;',
  Orders: 'const Orders = () => <h1>Orders</h1>;',
  Invoice: 'function Invoice() { if (!window.invoice) notFound(); return <p>Paid</p>; }',
  SalesChart: 'const SalesChart = () => <svg>{window.sales.map((x) => <rect key={x} x={x} />)}</svg>;',
  Sorry: `const Sorry = () => ${WAY_OUT};`,
  notes: 'const notes = window.notes;',
});

/** Adds a line for each name that the code uses and does not declare. A directive stays at the top. */
function completed(code, src = '.') {
  const missing = Object.entries(declarations(src)).find(
    ([name, line]) =>
      new RegExp(`(?<![\\w.])${name}\\b`).test(code.replace(/^\/\/.*/gm, '')) &&
      !code.includes(line) &&
      !code.includes(`function ${name}(`),
  );
  if (!missing) return code;
  return completed(code.replace(/^(?:(?:\/\/.*\n)?'use client';\n)?/, `$&${missing[1]}\n`), src);
}

const fenceFor = (code) =>
  code.includes('Fence') ? { 'src/Fence.jsx': boundaryClass('Fence', WAY_OUT, LOGS) } : {};

const entry = (code) => ({
  dependencies: { 'react-router': '^7.0.0', 'react-markdown': '^10.0.0', '@sentry/react': '^10.0.0' },
  files: {
    'src/main.jsx': completed(code),
    'src/Help.jsx': 'export default () => <p>Help</p>;',
    ...fenceFor(code),
  },
});

/** `declared` stands at the top of the file, and `jsx` is all that shows under the root's boundary. */
const screen = (jsx, declared = '') =>
  entry(`${declared}
function Screen() {
  const location = useLocation();
  return (\n${jsx}\n);
}
createRoot(container).render(<AppBoundary><BrowserRouter><Screen /></BrowserRouter></AppBoundary>);`);

const beside = (jsx, declared = '') => screen(`<main><h1>Shop</h1>{\n${jsx}\n}</main>`, declared);

const next = (files) => ({
  dependencies: { next: '^15.0.0' },
  files: {
    'src/app/layout.jsx': 'export default ({ children }) => <html><body><nav />{children}</body></html>;',
    'src/app/page.jsx': 'export default () => <h1>Shop</h1>;',
    'src/app/error.jsx': "'use client';\nexport { RouteError as default } from '../kit';",
    'src/app/global-error.jsx': "'use client';\nexport { DocumentError as default } from '../kit';",
    ...Object.fromEntries(Object.entries(files).map(([file, code]) => [file, completed(code, '..')])),
  },
});
const nextPage = (jsx, directive = '') =>
  next({ 'src/app/page.jsx': `${directive}export default () => <main><h1>Shop</h1>{\n${jsx}\n}</main>;` });

/** Where a rule's examples go, if they are not JSX that stands beside a heading. */
const PLACES = {
  'no-last-resort': entry,
  'no-way-out': entry,
  'uncovered-route': screen,
  'uncovered-widget': screen,
  'uncovered-third-party': screen,
  'uncovered-lazy': screen,
  'stuck-after-navigation': screen,
  'key-remounts-app': (code) => screen(`<Layout>{\n${code}\n}</Layout>`),
  'stack-in-production': (code) =>
    beside('<ErrorBoundary FallbackComponent={Sorry} onError={report}><Orders /></ErrorBoundary>', code),
  'fake-boundary': (code) => beside('<MyErrorBoundary><Orders /></MyErrorBoundary>', code),
  'try-around-jsx': (code) => beside('<SafeOrders />', code),
  'throw-out-of-reach': (code) => beside('<SaveButton />', code),
  'swallows-router-signal': (code) => nextPage(code, "'use client';\n"),
  'function-prop-from-server': nextPage,
  'error-file-not-client': (code) => next({ 'src/app/error.jsx': code }),
  'outdated-kit'(code) {
    const { dependencies, files } = beside('<Orders />');
    const reporter = `import { tellListeners } from './tellListeners';\nexport const toError = (thrown) => thrown;\n${code}`;
    return { dependencies, files: { ...files, [`${KIT}/reportError.js`]: reporter } };
  },
};

const kits = new Map();

/** The kit is written once for each router, because that takes longer than an audit. */
async function kitFor(dependencies) {
  const isNext = 'next' in dependencies;
  if (!kits.has(isNext)) {
    const app = createApp((isNext ? next({}) : screen('<Routes />')).files, { dependencies });
    const { changes } = await app.init({ dir: KIT, reporter: 'console' });
    kits.set(isNext, Object.fromEntries(changes.map(({ file, after }) => [file, after])));
  }
  return kits.get(isNext);
}

export async function exampleApp(ruleId, code) {
  const { files, dependencies } = (PLACES[ruleId] ?? beside)(code);
  return createApp(
    { ...(await kitFor(dependencies)), ...files },
    { dependencies: { 'react-error-boundary': '^6.1.0', ...dependencies } },
  );
}
