import { describe, expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { bundle, open } from '../support/render.ts';
import { entry } from '../support/snippets.ts';
import { PRODUCTION, weatherApp } from '../support/weather.ts';

const ROUTER = "import { BrowserRouter, Link, Outlet, Route, Routes, useOutlet } from 'react-router';";

/** jsdom cannot reload, and says so each time that it is asked to. */
const reloadsOf = (page) => page.logged.filter(([text]) => /not implemented: navigation/i.test(text)).length;

async function kitApp(jsx, setUp = '', options = {}) {
  const app = createApp(
    {
      'src/main.jsx': entry(
        `import { useState } from 'react';
        import { RouteBoundary, WidgetBoundary } from './kit';
        function Bomb() { window.renders++; if (window.fault) throw window.fault(window); return <p>Fine</p>; }
        ${setUp}`,
        jsx,
      ),
    },
    { stack: 'react19', ...options },
  );
  await app.init({ dir: 'src/kit' });
  const code = await bundle(app, PRODUCTION);
  return {
    app,
    show: (fault, globals = {}) => open(app, { code, globals: { fault, renders: 0, ...globals } }),
  };
}

describe('a chunk that a deploy has removed', () => {
  const gone = (message) => (window) => new window.TypeError(message);

  test.each([
    'Failed to fetch dynamically imported module: /a.js',
    'error loading dynamically imported module',
    'Importing a module script failed.',
    "'text/html' is not a valid JavaScript MIME type.",
    'Loading chunk 7 failed.',
  ])('reloads a page once: %s', async (message) => {
    const { show } = await kitApp('<RouteBoundary><Bomb /></RouteBoundary>');
    const page = await show(gone(message));
    expect(reloadsOf(page)).toBe(1);
    expect(page.text()).toContain('Reload');
  });

  test('never reloads for a widget, or when that is switched off', async () => {
    const fault = gone('Loading chunk 7 failed.');
    expect(reloadsOf(await (await kitApp('<WidgetBoundary><Bomb /></WidgetBoundary>')).show(fault))).toBe(0);
    const { app } = await kitApp('<RouteBoundary><Bomb /></RouteBoundary>');
    const file = Object.keys(app.snapshot()).find((path) => /use-?recovery/i.test(path));
    app.write({ [file]: app.read(file).replace('reloadsAfterDeploy: true', 'reloadsAfterDeploy: false') });
    expect(reloadsOf(await open(app, { ...PRODUCTION, globals: { fault, renders: 0 } }))).toBe(0);
  });
});

test('after two retries that fail, the fallback offers a reload too', async () => {
  const page = await (
    await kitApp('<WidgetBoundary><Bomb /></WidgetBoundary>')
  ).show((window) => new window.Error(`request ${window.renders} failed`));
  await page.click('Try again');
  expect(page.text()).not.toContain('Reload');
  await page.click('Try again');
  expect(page.text()).toContain('Reload');
});

test('a page whose nodes a translator has moved is remounted once, silently, and reported as that', async () => {
  const setUp = `function Greeting() {
    const [on, setOn] = useState(true);
    return <p><button onClick={() => setOn(!on)}>Toggle</button>{on && 'Hello'}<b>!</b></p>;
  }`;
  const page = await (await kitApp('<RouteBoundary><Greeting /></RouteBoundary>', setUp)).show();
  const translateAndToggle = () => {
    page.document.querySelector('p').childNodes[1].replaceWith(page.document.createElement('font'));
    return page.click('Toggle');
  };
  await translateAndToggle();
  expect(page.text()).toBe('ToggleHello!');
  expect(page.reports()).toMatchObject([{ boundary: expect.stringContaining('translator') }]);
  await translateAndToggle();
  expect(page.alerts()).toHaveLength(1);
});

test('two widgets whose nodes were moved are both remounted', async () => {
  const setUp = `let toggle = [];
  function Greeting() {
    const [on, setOn] = useState(true);
    toggle.push(setOn);
    return <p>{on && 'Hello'}<b>!</b></p>;
  }`;
  const widget = '<WidgetBoundary><Greeting /></WidgetBoundary>';
  const jsx = `<main><button onClick={() => toggle.splice(0).forEach((set) => set(false))}>Hide</button>${widget}${widget}</main>`;
  const page = await (await kitApp(jsx, setUp)).show();
  for (const greeting of page.document.querySelectorAll('p'))
    greeting.firstChild.replaceWith(page.document.createElement('font'));
  await page.click('Hide');
  expect(page.text()).toBe('HideHello!Hello!');
});

test.each([
  ['a field named _id', '<Bomb row={{ _id: n }} />'],
  ['a Map', '<Bomb rows={new Map([[1, n]])} />'],
  ['a BigInt', '<Bomb total={BigInt(n)} />'],
  ['circular data', '<Bomb tree={circular(n)} />'],
  ['the component in a variable', '<Widget />'],
])("a widget's fallback clears on a change in %s", async (_, widget) => {
  const setUp = `const circular = (n) => { const tree = { n }; tree.self = tree; return tree; };
    const Other = () => <p>Fine</p>;
    function App() {
      const [n, setN] = useState(0);
      const Widget = n ? Other : Bomb;
      return <main><button onClick={() => setN(1)}>Next</button><WidgetBoundary>${widget}</WidgetBoundary></main>;
    }`;
  const page = await (await kitApp('<App />', setUp)).show((window) => new window.Error('boom'));
  expect(page.alerts()).toHaveLength(1);
  page.window.fault = undefined;
  await page.click('Next');
  expect(page.text()).toBe('NextFine');
});

test("an error class that the app names passes a router's error screen too", async () => {
  const setUp = `import { createBrowserRouter, RouterProvider } from 'react-router';
    import { RouteError } from './kit';
    const page = { index: true, element: <Bomb />, errorElement: <RouteError /> };
    const router = createBrowserRouter([{ errorElement: <p>Sign in</p>, children: [page] }]);`;
  const { app } = await kitApp('<RouterProvider router={router} />', setUp, { uses: ['react-router'] });
  const file = Object.keys(app.snapshot()).find((path) => /passes-?up/i.test(path));
  app.write({ [file]: app.read(file).replace('= []', '= [RangeError]') });
  const page = await open(app, { ...PRODUCTION, globals: { fault: (window) => new window.RangeError() } });
  expect(page.text()).toBe('Sign in');
});

test('a healthy boundary does not call TanStack Query, which a test may have mocked', async () => {
  const { app } = await kitApp('<WidgetBoundary><Bomb /></WidgetBoundary>', '', {
    uses: ['@tanstack/react-query'],
  });
  const mock = {
    name: 'mock',
    setup: (build) =>
      build.onLoad({ filter: /react-query/ }, () => ({ contents: 'export let useQueryErrorResetBoundary;' })),
  };
  expect((await open(app, { ...PRODUCTION, plugins: [mock] })).text()).toBe('Fine');
});

test('an error class that the app names passes up', async () => {
  const { app } = await kitApp('<RouteBoundary><WidgetBoundary><Bomb /></WidgetBoundary></RouteBoundary>');
  const file = Object.keys(app.snapshot()).find((path) => /passes-?up/i.test(path));
  app.write({ [file]: app.read(file).replace('= []', '= [RangeError]') });
  const shown = async (kind) =>
    (await open(app, { ...PRODUCTION, globals: { fault: (window) => new window[kind]('boom') } })).alerts();
  expect(await shown('Error')).toHaveLength(1);
  expect(await shown('RangeError')).toEqual([]);
});

test("a fallback shows Sentry's event id", async () => {
  const setUp = `import * as Sentry from '@sentry/react';
    Sentry.init({ dsn: 'http://key@localhost/1', sendClientReports: false, defaultIntegrations: false, beforeSend: (event) => ((window.id = event.event_id), null) });`;
  const { show } = await kitApp('<RouteBoundary><Bomb /></RouteBoundary>', setUp, {
    uses: ['@sentry/react'],
  });
  const page = await show((window) => new window.Error('boom'));
  await expect.poll(() => page.text()).toContain(`Reference: ${page.window.id}`);
});

describe("a widget's fallback clears", () => {
  const wrapped = async (source) => {
    const app = weatherApp({ uses: ['react-router'], ...source });
    await app.wrap();
    const page = await open(app, { ...PRODUCTION, crashing: ['RainChart plain'] });
    expect(page.alerts()).toHaveLength(1);
    return page;
  };
  const switching = (jsx) => ({
    setUp: `const WindChart = () => <p>{[1].map(String)} knots</p>;
      function App() { const [first, setFirst] = React.useState(true); return <main><button onClick={() => setFirst(!first)}>Switch</button>{${jsx}}</main>; }`,
    root: '<App />',
  });

  test('when another widget takes its place', async () => {
    const page = await wrapped(switching('first ? <RainChart /> : <WindChart />'));
    await page.click('Switch');
    expect(page.text()).toBe('Switch1 knots');
  });

  test('when what it shows changes, and not when equal data is made again', async () => {
    const page = await wrapped(switching('<RainChart rows={[first]} />'));
    page.window.crashing.clear();
    await page.click('Switch');
    expect(page.text()).toBe('Switchrain at 1');
    const same = await wrapped(switching('<RainChart rows={[1]} />'));
    await same.click('Switch');
    expect(same.reports()).toHaveLength(1);
  });

  test('on navigation, in a layout that does not render again', async () => {
    const page = await wrapped({
      setUp: `${ROUTER}\nconst Frame = React.memo(() => <div><Link to="/week">week</Link><RainChart /><Outlet /></div>);`,
      root: '<BrowserRouter><Routes><Route element={<Frame />}><Route path="/" element={<Tides />} /><Route path="/week" element={<Week />} /></Route></Routes></BrowserRouter>',
    });
    page.window.crashing.clear();
    await page.click('week');
    expect(page.text()).toBe('weekrain at 1Week');
  });
});

test('a crashed page that its layout keeps alive is reported under its own route', async () => {
  const app = weatherApp({
    setUp: `${ROUTER}
      const kept = new Map();
      function Frame() {
        kept.set(location.pathname, useOutlet());
        return <div><Link to="/week">week</Link>{[...kept].map(([path, page]) => <div key={path}>{page}</div>)}</div>;
      }`,
    root: '<BrowserRouter><Routes><Route element={<Frame />}><Route path="/tides" element={<Tides />} /><Route path="/week" element={<Week />} /></Route></Routes></BrowserRouter>',
    uses: ['react-router'],
  });
  await app.wrap();
  const page = await open(app, { ...PRODUCTION, url: '/tides', crashing: ['Tides plain'] });
  await page.click('week');
  expect(new Set(page.reports().map(({ boundary }) => boundary))).toEqual(new Set(['[route /tides]']));
});

test('under wouter, "Go home" leaves a nested route and keeps the base', async () => {
  const app = weatherApp({
    setUp: "import { Route, Router, Switch } from 'wouter';",
    root: '<Router base="/desk"><nav /><Switch><Route path="/"><Week /></Route><Route path="/books" nest><Switch><Route path="/"><Tides /></Route></Switch></Route></Switch></Router>',
    uses: ['wouter'],
  });
  await app.wrap();
  const page = await open(app, { ...PRODUCTION, url: '/desk/books', crashing: ['Tides plain'] });
  await page.click('Go home');
  expect([page.window.location.pathname, page.text()]).toEqual(['/desk/', 'Week']);
});
