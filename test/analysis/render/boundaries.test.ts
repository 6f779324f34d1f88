import { describe, expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { entry, page, routedApp } from '../../support/snippets.ts';

const ROUTER = { dependencies: { 'react-router-dom': '^6.30.0' } };
const routeFor = (element, imports) =>
  createApp(routedApp(`<Routes><Route path="/" element={${element}} /></Routes>`, imports), ROUTER).audit()
    .targets[1];
const aClass = (members) => `class Own extends React.Component { ${members} }`;

describe('a page is covered inside', () => {
  test.each([
    ['a class with getDerivedStateFromError', '<Boundary><Home /></Boundary>', ''],
    [
      'a class with only componentDidCatch',
      '<Own><Home /></Own>',
      aClass(
        'componentDidCatch() { this.setState({ ok: false }); } render() { return this.state.ok ? this.props.children : <p>Oh</p>; }',
      ),
    ],
    ['a subclass of a boundary', '<Own><Home /></Own>', 'class Own extends Boundary {}'],
    [
      'react-error-boundary under another name',
      '<Safe fallback={null}><Home /></Safe>',
      "import { ErrorBoundary as Safe } from 'react-error-boundary';",
    ],
    [
      'its higher-order form',
      '<Safe />',
      "import { withErrorBoundary } from 'react-error-boundary'; const Safe = withErrorBoundary(Home, { fallback: <p /> });",
    ],
    [
      'Sentry, by namespace',
      '<Sentry.ErrorBoundary><Home /></Sentry.ErrorBoundary>',
      "import * as Sentry from '@sentry/react';",
    ],
    [
      "Bugsnag's made class",
      '<Safe><Home /></Safe>',
      "import Bugsnag from '@bugsnag/js'; const Safe = Bugsnag.getPlugin('react').createErrorBoundary(React);",
    ],
    [
      "antd's, destructured",
      '<ErrorBoundary><Home /></ErrorBoundary>',
      "import { Alert } from 'antd'; const { ErrorBoundary } = Alert;",
    ],
    [
      "Suspensive's higher-order form",
      '<Safe />',
      "import { ErrorBoundary } from '@suspensive/react'; const Safe = ErrorBoundary.with({ fallback: <p /> }, Home);",
    ],
    [
      'a component that wraps its children',
      '<Frame><Home /></Frame>',
      'const Frame = React.memo(({ children }) => <div><Boundary>{children}</Boundary></div>);',
    ],
    [
      'one that spreads its props',
      '<Frame><Home /></Frame>',
      'const Frame = React.forwardRef((props, ref) => <Boundary {...props} />);',
    ],
    [
      'one that wraps an element prop',
      '<Frame element={<Home />} />',
      'function Frame({ element }) { return <Boundary>{element}</Boundary>; }',
    ],
    [
      'one that is told to',
      '<Frame safe><Home /></Frame>',
      'function Frame({ safe, children }) { if (!safe) return children; return <Boundary>{children}</Boundary>; }',
    ],
    [
      "the app's own higher-order component",
      '<Safe />',
      'const guard = (Inner) => (props) => <Boundary><Inner {...props} /></Boundary>; const Safe = guard(Home);',
    ],
    [
      'one in a composition',
      '<Safe />',
      "import { compose } from 'redux'; import { connect } from 'react-redux'; const guard = (Inner) => () => <Boundary><Inner /></Boundary>; const Safe = compose(connect(null), guard)(Home);",
    ],
    [
      'a helper function',
      'guarded(<Home />)',
      'const guarded = (element) => <Boundary>{element}</Boundary>;',
    ],
    [
      'a recursive component',
      '<Nest depth={3}><Home /></Nest>',
      'function Nest({ depth, children }) { return Math.random() > depth ? <Nest depth={depth - 1}>{children}</Nest> : <Boundary>{children}</Boundary>; }',
    ],
  ])('%s', (_, element, imports) => {
    expect(routeFor(element, imports)).toMatchObject({
      name: 'Home',
      file: 'src/Home.tsx',
      covered: true,
      loses: 'page',
    });
  });
});

describe('a page is not covered inside', () => {
  test.each([
    [
      'a function that is only named ErrorBoundary',
      '<ErrorBoundary><Home /></ErrorBoundary>',
      'const ErrorBoundary = ({ children }) => children;',
    ],
    [
      'a class with error state and no lifecycle method',
      '<Own><Home /></Own>',
      aClass(
        'state = { hasError: false }; render() { return this.state.hasError ? <p /> : this.props.children; }',
      ),
    ],
    [
      'a class that renders its children again',
      '<Own><Home /></Own>',
      aClass(
        'static getDerivedStateFromError() { return { failed: true }; } render() { return <div>{this.props.children}</div>; }',
      ),
    ],
    [
      'a class that rethrows',
      '<Own><Home /></Own>',
      aClass(
        'static getDerivedStateFromError(error) { return { error }; } render() { if (this.state.error) throw this.state.error; return this.props.children; }',
      ),
    ],
    [
      'react-error-boundary with no fallback',
      '<ErrorBoundary><Home /></ErrorBoundary>',
      "import { ErrorBoundary } from 'react-error-boundary';",
    ],
    [
      'one whose fallback throws',
      '<ErrorBoundary FallbackComponent={Rethrow}><Home /></ErrorBoundary>',
      "import { ErrorBoundary } from 'react-error-boundary'; function Rethrow({ error }) { throw error; }",
    ],
    [
      "TanStack Query's reset boundary",
      '<QueryErrorResetBoundary><Home /></QueryErrorResetBoundary>',
      "import { QueryErrorResetBoundary } from '@tanstack/react-query';",
    ],
    [
      'a component whose boundary is beside its children',
      '<Frame><Home /></Frame>',
      'const Frame = ({ children }) => <><Boundary><hr /></Boundary>{children}</>;',
    ],
    [
      'one that wraps them only sometimes',
      '<Frame><Home /></Frame>',
      'function Frame({ children }) { let content = children; if (window.flag) content = <Boundary>{content}</Boundary>; return content; }',
    ],
    [
      'one that is told not to',
      '<Frame safe={false}><Home /></Frame>',
      'const Frame = ({ safe = true, children }) => (safe ? <Boundary>{children}</Boundary> : children);',
    ],
  ])('%s', (_, element, imports) => {
    expect(routeFor(element, imports)).toMatchObject({
      name: 'Home',
      covered: false,
      loses: 'app',
      caughtBy: null,
    });
  });

  test('its own boundary, which is below it', () => {
    expect(routeFor('<Own />', 'function Own() { return <Boundary><Home /></Boundary>; }')).toMatchObject({
      name: 'Own',
      covered: false,
    });
  });
});

describe('what a page loses', () => {
  const routes =
    '<Routes><Route path="/" element={<Home />} /><Route path="/about" element={<About />} /></Routes>';
  test.each([
    ['the app, under the last resort', `<Boundary><div><nav />${routes}</div></Boundary>`, 'uncovered app'],
    [
      'the app, though a toast survives',
      `<>{window.toast && <div />}<Boundary>${routes}</Boundary></>`,
      'uncovered app',
    ],
    [
      'the page, under a boundary inside the frame',
      `<div><nav /><Boundary>${routes}</Boundary></div>`,
      'covered page',
    ],
    [
      'the layout, when that is inside the boundary too',
      `<div><header /><Boundary><aside />${routes}</Boundary></div>`,
      'covered layout',
    ],
  ])('%s', (_, jsx, verdict) => {
    expect(createApp(routedApp(jsx), ROUTER).routes()).toEqual([
      `/ Home ${verdict}`,
      `/about About ${verdict}`,
    ]);
  });

  test('caughtBy names the place of use, not the inside of a wrapper', () => {
    const app = createApp(
      routedApp(
        '<Routes>\n<Route path="/" element={<Safe><Home /></Safe>} /></Routes>',
        "import { Safe } from './Safe';",
        {
          'src/Safe.tsx':
            "import { Boundary } from './Boundary';\nexport const Safe = ({ children }) => <Boundary>{children}</Boundary>;",
        },
      ),
      ROUTER,
    );
    expect(app.audit().targets[1].caughtBy).toEqual({
      kind: 'boundary',
      name: 'Safe',
      file: 'src/main.tsx',
      line: 9,
    });
  });
});

describe('the root', () => {
  const rootOf = (jsx, imports = '') => createApp(routedApp(jsx, imports), ROUTER).audit().targets[0];

  test.each([
    ['a boundary is outermost', '<React.StrictMode><Boundary><Home /></Boundary></React.StrictMode>', ''],
    ['App only leads to one', '<App />', 'const App = () => <Boundary><Home /></Boundary>;'],
  ])('is covered when %s', (_, jsx, imports) => {
    expect(rootOf(jsx, imports)).toMatchObject({ kind: 'root', covered: true });
  });

  test.each([
    [
      'a provider with code of its own',
      '<Auth><Boundary><Home /></Boundary></Auth>',
      'function Auth({ children }) { React.useEffect(() => {}); return children; }',
      'Auth',
    ],
    ['a sibling', '<><About /><Boundary><Home /></Boundary></>', '', 'About'],
  ])('is not covered while %s is outside the boundary', (_, jsx, imports, name) => {
    expect(rootOf(jsx, imports)).toMatchObject({
      covered: false,
      caughtBy: null,
      reason: `${name} renders outside Boundary`,
    });
  });

  test('says so where only markup is outside the boundary', () => {
    expect(rootOf('<div><header>Shop</header><Boundary><Home /></Boundary></div>')).toMatchObject({
      covered: false,
      reason: "a part of the app's frame renders outside Boundary",
    });
  });

  test('a dialog that makes a root of its own is not an entry', () => {
    const app = createApp({
      'src/main.tsx': entry("import Home from './Home';", '<Home />'),
      'src/Home.tsx': page('Home'),
      'src/confirm.tsx':
        "import { createRoot } from 'react-dom/client'; export function confirm() { createRoot(document.createElement('div')).render(<p />); }",
    });
    expect(app.audit().targets.map(({ file }) => file)).toEqual(['src/main.tsx']);
  });
});
