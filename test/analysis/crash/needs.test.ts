import { describe } from 'vitest';
import { entry } from '../../support/snippets.ts';
import { CRASHING_IMPORTS, testCrashes } from '../../support/verdicts.ts';

const OPTIONS = { stack: 'react19', uses: ['react-router', 'react-error-boundary'] };
const PRELUDE = `${CRASHING_IMPORTS}
  import { Component, createContext, useContext } from 'react';
  import { ErrorBoundary } from 'react-error-boundary';
  import { BrowserRouter, Link, Route, Routes, useNavigate } from 'react-router';
  class Guard extends Component {
    state = { failed: false };
    static getDerivedStateFromError() { return { failed: true }; }
    render() { return this.state.failed ? this.props.fallback : this.props.children; }
  }
  const Theme = createContext(null);
  function useTheme() {
    const theme = useContext(Theme);
    if (!theme) throw new Error('No theme');
    return theme;
  }
  const Themed = () => <p className={useTheme()}>Sorry</p>;
  const Linked = () => <Link to="/">Sorry</Link>;
  const Anchored = () => <a href="/">Sorry</a>;
  function Navigating() {
    const navigate = useNavigate();
    return <button onClick={() => navigate('/')}>Sorry</button>;
  }`;
const routes = (element = '<Ledger />') =>
  `<nav>Menu</nav><Routes><Route path="/" element={${element}} /></Routes>`;
const ROUTER = `<BrowserRouter>${routes()}</BrowserRouter>`;

describe('a last resort whose fallback', () => {
  testCrashes({ ...OPTIONS, target: 'root', survivor: 'Sorry', source: (jsx) => entry(PRELUDE, jsx) }, [
    [
      'is an element with a Link, outside the router',
      `<Guard fallback={<Linked />}>${ROUTER}</Guard>`,
      'uncovered app',
    ],
    [
      'is an element with a Link, inside the router',
      `<BrowserRouter><Guard fallback={<Linked />}>${routes()}</Guard></BrowserRouter>`,
      'covered app',
    ],
    [
      'is a component with a Link, outside the router',
      `<ErrorBoundary FallbackComponent={Linked}>${ROUTER}</ErrorBoundary>`,
      'uncovered app',
    ],
    [
      'is a component with an anchor, outside the router',
      `<ErrorBoundary FallbackComponent={Anchored}>${ROUTER}</ErrorBoundary>`,
      'covered app',
    ],
    [
      'needs a provider below it',
      `<Guard fallback={<Themed />}><Theme.Provider value="dark">${ROUTER}</Theme.Provider></Guard>`,
      'uncovered app',
    ],
    [
      'needs a provider above it',
      `<Theme.Provider value="dark"><Guard fallback={<Themed />}>${ROUTER}</Guard></Theme.Provider>`,
      'covered app',
    ],
  ]);
});

describe("a page's boundary with", () => {
  const source = (props) =>
    entry(
      PRELUDE,
      `<Boundary><BrowserRouter>${routes(`<ErrorBoundary ${props}><Ledger /></ErrorBoundary>`)}</BrowserRouter></Boundary>`,
    );
  testCrashes({ ...OPTIONS, target: '/', source }, [
    ['a hook in fallbackRender', 'fallbackRender={Navigating}', 'uncovered app'],
    ['a hook in FallbackComponent', 'FallbackComponent={Navigating}', 'covered page'],
    [
      'a hook in a component that fallbackRender returns',
      'fallbackRender={() => <Navigating />}',
      'covered page',
    ],
  ]);
});
