/** Apps that between them break the rules beyond coverage. `rules` are those that each is written to break. */

export const boundaryClass = (name, fallback, more = '') => `import { Component } from 'react';
export class ${name} extends Component {
  state = { error: null };
  static getDerivedStateFromError(error) { return { error }; }
  ${more}
  render() {
    const { error } = this.state;
    return error ? ${fallback} : this.props.children;
  }
}`;
export const LOGS = 'componentDidCatch(error, info) { console.error(error, info); }';
export const WAY_OUT = '<a href="/">Start again</a>';

const main = (imports, jsx) => `import { createRoot } from 'react-dom/client';
${imports}
const container = document.getElementById('root');
createRoot(container).render(${jsx});`;

const mailApp = (app) => ({
  'src/main.jsx': main(
    "import { BrowserRouter } from 'react-router';\nimport { App } from './App';",
    '<BrowserRouter><App /></BrowserRouter>',
  ),
  'src/Net.jsx': boundaryClass('Net', WAY_OUT, LOGS),
  'src/App.jsx': `import { Link, Outlet, Route, Routes, useLocation } from 'react-router';
import { Net } from './Net';
const Frame = ({ children }) => <div><nav><Link to="/">Inbox</Link></nav>{children}</div>;
const Inbox = () => <h1>Inbox</h1>;
const Sent = () => <h1>Sent</h1>;
${app}`,
});

export const RULE_APPS = {
  'boundaries that hide errors': {
    rules: ['reports-nowhere', 'stack-in-production', 'no-way-out', 'no-fallback', 'unused-boundary'],
    dependencies: { 'react-error-boundary': '^6.1.0' },
    files: {
      'src/main.jsx': main(
        "import { Net } from './Net';\nimport { Desk } from './Desk';",
        '<Net><Desk /></Net>',
      ),
      'src/Net.jsx': boundaryClass('Net', '<pre>{error.stack}</pre>'),
      'src/Spare.jsx': boundaryClass('Spare', WAY_OUT, LOGS),
      'src/Mute.jsx': `import { Component } from 'react';
export class Mute extends Component {
  componentDidCatch(error) { console.error(error); }
  render() { return this.props.children; }
}`,
      'src/Desk.jsx': `import { ErrorBoundary } from 'react-error-boundary';
import { Mute } from './Mute';
const isDevelopment = import.meta.env.DEV;
const send = (error) => navigator.sendBeacon('/errors', error.message);
const Sorry = ({ error }) => <div>${WAY_OUT}{isDevelopment && <pre>{error.stack}</pre>}</div>;
const Notes = () => <p>Notes</p>;
export function Desk() {
  return (
    <main>
      <h1>Desk</h1>
      <Mute><Notes /></Mute>
      <ErrorBoundary FallbackComponent={Sorry} onError={send}><Notes /></ErrorBoundary>
    </main>
  );
}`,
    },
  },

  'a boundary that never resets': {
    rules: ['stuck-after-navigation', 'ignored-error-element', 'doubled-boundary'],
    dependencies: { 'react-router': '^7.0.0' },
    files: mailApp(`export function App() {
  return (
    <Frame>
      <Net>
        <Routes>
          <Route index element={<Inbox />} errorElement={<p>Sorry</p>} />
          <Route path="sent" element={<Sent />} />
          <Route path="all" element={<Net><Net><Inbox /></Net></Net>} />
        </Routes>
      </Net>
    </Frame>
  );
}`),
  },

  'a boundary keyed by location': {
    rules: ['key-remounts-app'],
    dependencies: { 'react-router': '^7.0.0' },
    files: mailApp(`export function App() {
  const { pathname } = useLocation();
  return (
    <Net key={pathname}>
      <Routes>
        <Route element={<Frame><Outlet /></Frame>}>
          <Route index element={<Inbox />} />
          <Route path="sent" element={<Sent />} />
        </Route>
      </Routes>
    </Net>
  );
}`),
  },

  'code that catches nothing': {
    rules: ['fake-boundary', 'try-around-jsx', 'throw-out-of-reach', 'stale-ignore', 'no-last-resort'],
    dependencies: { recharts: '^3.0.0' },
    files: {
      'src/main.jsx': main(
        "import { SafeBoundary } from './SafeBoundary';\nimport Desk from './Desk';",
        '<SafeBoundary><Desk /></SafeBoundary>',
      ),
      'src/SafeBoundary.jsx': `export function SafeBoundary(props) {
  try {
    return props.children;
  } catch (error) {
    return <p>{error.message}</p>;
  }
}`,
      'src/useErrorBoundary.js': `import { useEffect, useState } from 'react';
export function useErrorBoundary() {
  const [error, setError] = useState(null);
  useEffect(() => { window.addEventListener('error', (event) => setError(event.error)); }, []);
  return error;
}`,
      'src/Help.jsx': 'export default function Help() { return <p>Help</p>; }',
      'src/StockWidget.jsx': 'export const StockWidget = ({ stock }) => <p>{stock.count}</p>;',
      'src/Desk.jsx': `import { lazy, Suspense, useEffect } from 'react';
import { LineChart } from 'recharts';
import { StockWidget } from './StockWidget';
import { useErrorBoundary } from './useErrorBoundary';
const Help = lazy(() => import('./Help'));
// boundary-ignore: was a chart once
const title = 'Desk';
export default function Desk() {
  const error = useErrorBoundary();
  const save = () => { throw new Error('Not saved'); };
  useEffect(() => {
    fetch('/stock').then((response) => { if (!response.ok) throw new Error('No stock'); });
  }, []);
  return (
    <main>
      <h1>{error ? 'Sorry' : title}</h1>
      <button onClick={save}>Save</button>
      <LineChart data={[]} />
      <StockWidget stock={window.stock} />
      <Suspense fallback={<p>Loading</p>}><Help /></Suspense>
    </main>
  );
}`,
    },
  },

  'a Next app': {
    rules: ['swallows-router-signal', 'error-file-not-client', 'function-prop-from-server'],
    dependencies: { next: '^15.0.0', 'react-error-boundary': '^6.1.0' },
    files: {
      'next.config.js': 'export default {};',
      'app/layout.jsx': `export default function Layout({ children }) {
  return <html><body><nav>Library</nav>{children}</body></html>;
}`,
      'app/error.jsx': `export default function Mishap({ reset }) {
  return <button onClick={reset}>Try again</button>;
}`,
      'app/page.jsx': `import { ErrorBoundary } from 'react-error-boundary';
const Shelf = () => <p>Shelf</p>;
export default function Home() {
  const apologise = () => ${WAY_OUT};
  return <main><h1>Library</h1><ErrorBoundary fallbackRender={apologise}><Shelf /></ErrorBoundary></main>;
}`,
      'app/loans/Net.jsx': `'use client';\n${boundaryClass('Net', WAY_OUT, LOGS)}`,
      'app/loans/page.jsx': `'use client';
import { redirect } from 'next/navigation';
import { Net } from './Net';
function Loans({ member }) {
  if (!member) redirect('/');
  return <p>{member.name}</p>;
}
export default function LoansPage() {
  return <main><h1>Loans</h1><Net><Loans member={window.member} /></Net></main>;
}`,
    },
  },
};
