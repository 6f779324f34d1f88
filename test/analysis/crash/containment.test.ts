import { describe, expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { entry } from '../../support/snippets.ts';
import {
  CRASHING,
  CRASHING_IMPORTS,
  crashable,
  rulesOf,
  testCrashes,
  verdictsOf,
} from '../../support/verdicts.ts';

const KEPT = 'covered self';
const LOST = 'uncovered app';
const OOPS = 'const Oops = () => <p>Oops</p>;';
const guarded = (props) =>
  `<main><nav>Menu</nav><ErrorBoundary ${props}><CostChart /></ErrorBoundary></main>`;
const withPackage = (name) => (props) =>
  entry(`${CRASHING_IMPORTS}\nimport { ErrorBoundary } from '${name}';\n${OOPS}`, guarded(props));

describe('a class', () => {
  const source = (afterError) =>
    entry(
      `${CRASHING_IMPORTS}
      import { Component } from 'react';
      class ErrorBoundary extends Component {
        state = { error: null };
        static getDerivedStateFromError(error) { return { error }; }
        render() {
          const { error } = this.state;
          if (!error) return this.props.children;
          ${afterError}
        }
      }`,
      guarded(''),
    );
  testCrashes({ stack: 'react19', target: 'CostChart', source }, [
    [
      'that keeps only failed downloads',
      "if (error.name === 'ChunkLoadError') return <p>Reload</p>; throw error;",
      LOST,
    ],
    [
      'that sorts errors and keeps them all',
      "if (error.name === 'ChunkLoadError') return <p>Reload</p>; return <p>Oops</p>;",
      KEPT,
    ],
    ['that reads what a plain Error lacks', 'return <p>{error.response.status}</p>;', LOST],
    ['that reads it only if it is there', 'return <p>{error.response?.status}</p>;', KEPT],
    ['that renders the error object', 'return <p>{error}</p>;', LOST],
    ['that renders the message', 'return <p>{error.message}</p>;', KEPT],
  ]);
});

describe.each([
  [3, 'react17', LOST],
  [4, 'react18', KEPT],
  [6, 'react19', KEPT],
])('react-error-boundary %i', (_, stack, withText) => {
  const modern = withPackage('react-error-boundary');
  const legacy = (props) =>
    `${CRASHING_IMPORTS}
    import { render } from 'react-dom';
    import { ErrorBoundary } from 'react-error-boundary';
    ${OOPS}
    render(${guarded(props)}, document.getElementById('root'));`;
  const source = stack === 'react17' ? legacy : modern;
  testCrashes({ stack, uses: ['react-error-boundary'], target: 'CostChart', source }, [
    ['with an element as FallbackComponent', 'FallbackComponent={<Oops />}', LOST],
    ['with a component as FallbackComponent', 'FallbackComponent={Oops}', KEPT],
    ['with text as fallback', 'fallback="Oops"', withText],
  ]);
});

describe('a fallback that expects a prop which react-error-boundary does not give', () => {
  const options = { stack: 'react19', uses: ['react-error-boundary'], target: 'CostChart' };
  testCrashes({ ...options, source: withPackage('react-error-boundary') }, [
    ['and reads inside it', 'FallbackComponent={({ errorInfo }) => <p>{errorInfo.componentStack}</p>}', LOST],
    [
      'and checks for it',
      'FallbackComponent={({ errorInfo }) => <p>Oops {errorInfo?.componentStack}</p>}',
      KEPT,
    ],
    ['and has a default for it', "fallbackRender={({ text = 'Oops' }) => <p>{text.trim()}</p>}", KEPT],
  ]);
});

describe('Datadog', () => {
  const name = '@datadog/browser-rum-react';
  testCrashes({ stack: 'react19', uses: [name], target: 'CostChart', source: withPackage(name) }, [
    ['with an element as fallback', 'fallback={<Oops />}', LOST],
    ['with a component as fallback', 'fallback={Oops}', KEPT],
  ]);
});

describe('Sentry', () => {
  const options = { stack: 'react18', uses: ['@sentry/react'] };
  const source = withPackage('@sentry/react');
  const rows = [
    ['fallback="Oops"', true],
    ['fallback={<Oops />}', false],
  ];
  const crash = crashable(
    rows.map(([props]) => source(props)),
    options,
  );
  test.each(rows)('with %s, is blank: %s', async (props, isBlank) => {
    const report = createApp({ ...CRASHING, 'src/main.tsx': source(props) }, options).audit();
    expect(rulesOf(report).includes('no-fallback')).toBe(isBlank);
    expect(verdictsOf(report, 'widget')).toEqual([`CostChart ${KEPT}`]);
    expect((await crash(source(props))).text()).toBe(isBlank ? 'Menu' : 'MenuOops');
  });
});

test.each([
  ['shouldCatch={RangeError} fallback={<Oops />}', LOST],
  ['fallback={<Oops />}', KEPT],
])('Suspensive with %s: %s', (props, verdict) => {
  const app = createApp(
    { ...CRASHING, 'src/main.tsx': withPackage('@suspensive/react')(props) },
    { dependencies: { '@suspensive/react': '^3.0.0' } },
  );
  expect(verdictsOf(app.audit(), 'widget')).toEqual([`CostChart ${verdict}`]);
});

describe('an errorElement', () => {
  const source = (errorElement) =>
    entry(
      `${CRASHING_IMPORTS}
      import { Outlet, RouterProvider, createBrowserRouter } from 'react-router';
      const Shell = () => <div><nav>Menu</nav><Outlet /></div>;
      const router = createBrowserRouter([{
        element: <Shell />,
        errorElement: <p>Sorry</p>,
        children: [{ path: '/', element: <Ledger />, errorElement: ${errorElement} }],
      }]);`,
      '<RouterProvider router={router} />',
    );
  testCrashes({ stack: 'react19', uses: ['react-router'], target: '/', source }, [
    ['that is set only in development', 'import.meta.env.DEV ? <pre>Trace</pre> : undefined', LOST],
    ['that is set in both modes', 'import.meta.env.DEV ? <pre>Trace</pre> : <p>Oops</p>', 'covered page'],
  ]);
});
