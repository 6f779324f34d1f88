import { describe, expect, test } from 'vitest';
import { createApp, fixture } from '../../support/app.ts';
import { BOUNDARY_CLASS, page, routedApp } from '../../support/snippets.ts';

const REB = "import { ErrorBoundary } from 'react-error-boundary';";
const ROUTES =
  '<Routes><Route path="/" element={<Home />} /><Route path="/about" element={<About />} /></Routes>';
const spa = (jsx, imports = '', more = {}) => [
  routedApp(jsx, `${REB} ${imports}`, more),
  { dependencies: { 'react-router-dom': '^6.30.0' } },
];
const reb = (props, children = '<Home />') =>
  `<ErrorBoundary fallback={<p />} ${props}>${children}</ErrorBoundary>`;
const inClass = (members) => spa('<Own><Home /></Own>', `class Own extends React.Component { ${members} }`);
const showing = (jsx) =>
  inClass(
    `static getDerivedStateFromError(error) { return { error }; } render() { return this.state.error ? ${jsx} : this.props.children; }`,
  );
const next = (files) => [
  {
    'app/layout.tsx': 'export default ({ children }) => <html>{children}</html>;',
    'app/page.tsx': page('Home'),
    ...files,
  },
  { dependencies: { next: '15.0.0' } },
];
const nextPage = (body, imports = '') =>
  next({
    'app/page.tsx': `${imports}\n${REB}\nimport { notFound } from 'next/navigation';\nfunction Item() { notFound(); return <p />; }\nexport default () => ${body};`,
  });
const component = (body) => spa('<Own />', `function Own() { ${body} }`);

// Each rule gets an app that breaks it, then the nearest apps that do not.
describe.each([
  [
    'stuck-after-navigation',
    spa(`<div><nav />${reb('', ROUTES)}</div>`),
    spa(`<div><nav />${reb('resetKeys={[location.key]}', ROUTES)}</div>`),
    spa(`<div><nav />${reb('ref={ref}', ROUTES)}</div>`),
  ],
  [
    'stuck-after-navigation',
    spa(ROUTES.replace(/<(Home|About) \/>/g, '<Boundary>$&</Boundary>')),
    spa(ROUTES.replace(/<(Home|About) \/>/g, '<Boundary key="$1">$&</Boundary>')),
  ],
  [
    'key-remounts-app',
    spa(reb('key={location.pathname}', `<nav />${ROUTES}`)),
    spa(`<div><nav />${reb('key={location.pathname}', ROUTES)}</div>`),
  ],
  [
    'no-way-out',
    showing('<p>Sorry</p>'),
    showing('<a href="/">Home</a>'),
    spa(`<div><nav />${reb('', ROUTES)}</div>`),
  ],
  [
    'reports-nowhere',
    spa(reb('')),
    spa(reb('onError={(error) => track(error)}', '<Home />'), "import { track } from 'analytics';"),
    spa(reb(''), 'export const make = (node) => createRoot(node, { onCaughtError: report });'),
    spa('<Sentry.ErrorBoundary><Home /></Sentry.ErrorBoundary>', "import * as Sentry from '@sentry/react';"),
  ],
  [
    'no-fallback',
    inClass('componentDidCatch(error) { console.error(error); } render() { return this.props.children; }'),
    showing('null'),
  ],
  [
    'no-fallback',
    spa('<S.ErrorBoundary><Home /></S.ErrorBoundary>', "import * as S from '@sentry/react';"),
    spa('<S.ErrorBoundary fallback={null}><Home /></S.ErrorBoundary>', "import * as S from '@sentry/react';"),
  ],
  [
    'swallows-router-signal',
    nextPage(reb('', '<Item />')),
    nextPage(
      '<ErrorBoundary FallbackComponent={Passes}><Item /></ErrorBoundary>',
      'function Passes({ error }) { if (error.digest) throw error; return <p />; }',
    ),
    nextPage(`<>${reb('', '<p />')}<Item /></>`),
  ],
  [
    'stack-in-production',
    showing('<pre>{this.state.error.stack}</pre>'),
    showing('import.meta.env.DEV && <pre>{this.state.error.stack}</pre>'),
    showing('<pre>{this.state.error.message}</pre>'),
  ],
  [
    'fake-boundary',
    spa(
      '<MyErrorBoundary><Home /></MyErrorBoundary>',
      'function MyErrorBoundary({ children }) { const [failed] = React.useState(); return failed ? <p /> : children; }',
    ),
    spa(
      '<MyErrorBoundary><Home /></MyErrorBoundary>',
      'const MyErrorBoundary = (props) => <Boundary {...props} />;',
    ),
  ],
  [
    'fake-boundary',
    spa('<Home />', "function useErrorBoundary() { window.addEventListener('error', note); }"),
    spa(
      '<Home />',
      'function useErrorBoundary() { const [error, show] = React.useState(); if (error) throw error; return show; }',
    ),
  ],
  [
    'try-around-jsx',
    component('try { return <Home />; } catch { return null; }'),
    component('try { return <Home data={JSON.parse(text)} />; } catch { return null; }'),
  ],
  [
    'ignored-error-element',
    spa('<Routes><Route path="/" element={<Home />} errorElement={<p />} /></Routes>'),
    spa(
      '<RouterProvider router={createBrowserRouter(createRoutesFromElements(<Route path="/" element={<Home />} errorElement={<p />} />))} />',
    ),
  ],
  [
    'error-file-not-client',
    next({ 'app/error.tsx': page('Oops') }),
    next({ 'app/error.tsx': `'use client';\n${page('Oops')}` }),
    next({
      'app/error.tsx': "export { default } from '../Oops';",
      'Oops.tsx': `'use client';\n${page('Oops')}`,
    }),
  ],
  [
    'function-prop-from-server',
    nextPage(reb('onError={() => {}}', '<p />')),
    nextPage(reb('onError={() => {}}', '<p />'), "'use client';"),
    nextPage(reb('onError={report}', '<p />'), "import { report } from 'client-reporter';"),
  ],
  [
    'unused-boundary',
    spa('<Home />', '', { 'src/Forgotten.tsx': BOUNDARY_CLASS }),
    spa('<Boundary><Home /></Boundary>'),
  ],
  [
    'doubled-boundary',
    spa(`<div><nav />${reb('', '<Boundary><Home /></Boundary>')}</div>`),
    spa(`<div><nav />${reb('', '<About /><Boundary><Home /></Boundary>')}</div>`),
  ],
  [
    'throw-out-of-reach',
    component('return <button onClick={() => { throw new Error(); }} />;'),
    component('return <button onClick={() => { try { throw new Error(); } catch {} }} />;'),
    component('if (window.x) throw new Error(); return <p />;'),
  ],
  ['throw-out-of-reach', component('setTimeout(() => { throw new Error(); }); return <p />;')],
  [
    'throw-out-of-reach',
    component('async function load() { throw new Error(); }\nload(); return <p />;'),
    component('async function load() { throw new Error(); }\nload().catch(show); return <p />;'),
  ],
])('%s', (rule, broken, ...sound) => {
  const findingsIn = ([files, options]) =>
    createApp(files, options)
      .audit()
      .findings.filter((finding) => finding.rule === rule);

  test('is found once, with a place, a reason and a fix', () => {
    const text = expect.stringMatching(/\w.*\.$/);
    expect(findingsIn(broken)).toMatchObject([
      {
        file: expect.stringMatching(/\.tsx$/),
        line: expect.any(Number),
        message: text,
        why: text,
        fix: text,
      },
    ]);
  });

  test.each(sound.map((app, index) => [index + 1, app]))('is not found in near miss %i', (_, app) => {
    expect(findingsIn(app)).toEqual([]);
  });
});

test.each([
  ['react19', ['react-router-dom', '@tanstack/react-query'], ['pages', 'routes']],
  ['react17', ['react-router-dom'], ['pages', 'switch']],
  ['react19', ['react-router-dom'], ['pages', 'routes', 'data-router']],
  ['react19', ['next'], ['next']],
  ['react19', ['react-router', '@react-router/dev'], ['framework']],
])('what init and wrap write breaks no rule (%s, %j)', async (stack, uses, folders) => {
  const app = createApp(fixture(...folders), { stack, uses });
  await app.init();
  await app.wrap();
  expect(app.audit().findings.filter(({ file }) => file !== 'app/root.tsx')).toEqual([]);
});

test('the config changes severities, and names a mistyped rule', () => {
  const audited = (rules) => createApp(...spa(reb(''), '', { 'boundary.config.json': { rules } })).audit();
  expect(audited({ 'reports-nowhere': 'error', 'no-way-out': 'off' })).toMatchObject({
    passed: false,
    findings: [{ rule: 'reports-nowhere', severity: 'error' }],
  });
  expect(() => audited({ 'report-nowhere': 'off' })).toThrow(
    expect.objectContaining({ nextStep: 'Did you mean "reports-nowhere"?' }),
  );
});

test('boundary-ignore opts findings out too', () => {
  expect(createApp(...spa(`\n// boundary-ignore: a demo\n${reb('')}`)).audit()).toMatchObject({
    findings: [],
    ignored: [{ name: 'no-way-out', reason: 'a demo' }, { name: 'reports-nowhere' }],
  });
});
