/** Boundaries and error screens for generated apps. None is labelled sound or faulty: React decides, place by place. */
import fc from 'fast-check';

const CLASS = (name, members) => `import { Component } from 'react';
export class ${name} extends Component {
  state = { error: null };
  ${members}
}`;
const KEEPS = 'static getDerivedStateFromError(error) { return { error }; }';
const SHOWS_PROP = `render() {
    const { fallback: Fallback, children } = this.props;
    return this.state.error ? <Fallback error={this.state.error} /> : children;
  }`;

/** One module each, which exports that name. */
export const PARTS = {
  Sorry: 'export const Sorry = () => <p role="alert">Sorry. <a href="/">Start again</a></p>;',
  LinkHome: `import { Link } from 'react-router';
export const LinkHome = () => <p role="alert">Sorry. <Link to="/">Start again</Link></p>;`,
  Translated: `import { useWords } from './Words';
export function Translated() {
  const words = useWords();
  return <p role="alert">{words.sorry}</p>;
}`,
  Status: 'export const Status = ({ error }) => <p role="alert">Failed with {error.response.status}</p>;',
  StatusIfAny: `export function StatusIfAny({ error }) {
  const status = error.response?.status ?? 500;
  return <p role="alert">Failed with {status}</p>;
}`,
  OfflineOnly: `export function OfflineOnly({ error }) {
  if (error.name !== 'NetworkError') throw error;
  return <p role="alert">You are offline.</p>;
}`,
  UnlessSignedOut: `import { SignedOut } from './SignedOut';
export function UnlessSignedOut({ error }) {
  if (error instanceof SignedOut) throw error;
  return <p role="alert">{error.message}</p>;
}`,
  Details: `import { useState } from 'react';
export function Details({ error }) {
  const [isOpen, setOpen] = useState(false);
  return <p role="alert" onClick={() => setOpen(true)}>{isOpen ? error.message : 'Sorry.'}</p>;
}`,

  Catch: CLASS('Catch', `${KEEPS}\n  componentDidCatch(error) { console.error(error); }\n  ${SHOWS_PROP}`),
  LateCatch: CLASS('LateCatch', `componentDidCatch(error) { this.setState({ error }); }\n  ${SHOWS_PROP}`),
  CatchMost: `import { SignedOut } from './SignedOut';\n${CLASS(
    'CatchMost',
    `static getDerivedStateFromError(error) {
    if (error instanceof SignedOut) throw error;
    return { error };
  }
  ${SHOWS_PROP}`,
  )}`,
  CatchSignedOut: `import { SignedOut } from './SignedOut';\n${CLASS(
    'CatchSignedOut',
    `static getDerivedStateFromError(error) {
    return { error: error instanceof SignedOut ? error : null };
  }
  ${SHOWS_PROP}`,
  )}`,
  CatchTimeouts: CLASS(
    'CatchTimeouts',
    `${KEEPS}
  render() {
    const { error } = this.state;
    if (error === null) return this.props.children;
    if (error.code === 'ETIMEDOUT') return <p role="alert">That took too long.</p>;
    throw error;
  }`,
  ),
  Guard: `import { ErrorBoundary } from 'react-error-boundary';
const log = (error) => console.error(error);
export const Guard = ({ fallback, children }) => (
  <ErrorBoundary FallbackComponent={fallback} onError={log}>{children}</ErrorBoundary>
);`,

  SignedOut: 'export class SignedOut extends Error {}',
  Words: `import { createContext, useContext } from 'react';
const Context = createContext(null);
const english = { sorry: 'Sorry.' };
export const Words = ({ children }) => <Context.Provider value={english}>{children}</Context.Provider>;
export function useWords() {
  const words = useContext(Context);
  if (!words) throw new Error('Words is missing.');
  return words;
}`,
};

/** The tag and props of each kind of boundary, given the name of its fallback component. */
const CATCHERS = {
  class: (fallback) => `Catch fallback={${fallback}}`,
  catchOnly: (fallback) => `LateCatch fallback={${fallback}}`,
  library: (fallback) => `ErrorBoundary FallbackComponent={${fallback}}`,
  libraryRender: (fallback) => `ErrorBoundary fallbackRender={({ error }) => <${fallback} error={error} />}`,
  wrapper: (fallback) => `Guard fallback={${fallback}}`,
  rethrowsOneClass: (fallback) => `CatchMost fallback={${fallback}}`,
  keepsOneClass: (fallback) => `CatchSignedOut fallback={${fallback}}`,
  keepsOneCode: () => 'CatchTimeouts',
  hookInRender: () => 'ErrorBoundary fallbackRender={Details}',
  elementAsComponent: () => 'ErrorBoundary FallbackComponent={<Sorry />}',
};

/** Apps are rendered in production, with no `window.settings`. */
const CONDITIONS = {
  development: 'import.meta.env.DEV',
  notProduction: "process.env.NODE_ENV !== 'production'",
  somePaths: "window.location.pathname.startsWith('/office')",
  setting: 'window.settings?.catchErrors',
};

const weighted = (weights) =>
  fc.constantFrom(...Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name)));

const fallback = weighted({
  Sorry: 6,
  LinkHome: 3,
  Translated: 3,
  Status: 1,
  StatusIfAny: 1,
  OfflineOnly: 1,
  UnlessSignedOut: 1,
  Details: 1,
});
const when = weighted({ always: 22, development: 1, notProduction: 1, somePaths: 1, setting: 1 });
const catcher = weighted({
  class: 4,
  catchOnly: 3,
  library: 3,
  libraryRender: 2,
  wrapper: 3,
  rethrowsOneClass: 2,
  keepsOneClass: 1,
  keepsOneCode: 1,
  hookInRender: 1,
  elementAsComponent: 1,
});

export const boundaries = fc.record({ catcher, fallback, when });
export const errorScreens = fc.record({ fallback, when });

/** `jsx` inside the boundary, if there is one. `define(stem, sourceFor)` adds a module and gives its name. */
export function inside(boundary, jsx, define) {
  if (!boundary) return jsx;
  const opening = CATCHERS[boundary.catcher](boundary.fallback);
  const around = (children) => `<${opening}>${children}</${opening.split(' ')[0]}>`;
  if (boundary.when === 'always') return around(jsx);
  const name = define(
    'Shield',
    (own) => `export function ${own}({ children }) {
  if (${CONDITIONS[boundary.when]}) return ${around('{children}')};
  return children;
}`,
  );
  return `<${name}>${jsx}</${name}>`;
}

/** The value of a route's `errorElement`, if it has one. */
export function errorElementOf(screen, define) {
  if (!screen) return undefined;
  const name = define(
    'Mishap',
    (own) => `export function ${own}() {
  const error = useRouteError();
  return <${screen.fallback} error={error} />;
}`,
  );
  return screen.when === 'always' ? `<${name} />` : `${CONDITIONS[screen.when]} ? <${name} /> : undefined`;
}
