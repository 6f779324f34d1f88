import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { bundle, open } from '../support/render.ts';
import { typeErrors } from '../support/typecheck.ts';

const WIDGET_FALLBACK = 'This section could not be shown';

/** Each scene is a small app; a test picks one by name. */
const scenes = (stack) => `
  import * as React from 'react';
  import * as kit from './kit';
  const { AppBoundary, CrashTest, ErrorBoundary, RouteBoundary, WidgetBoundary, useErrorBoundary, withErrorBoundary } = kit;
  const log = (...entry) => window.calls.push(entry);
  function Bomb() {
    if (window.crashing.has('Bomb')) throw 'thrown' in window ? window.thrown : new Error('secret cause');
    return <p>healthy</p>;
  }
  function Retry({ error, resetErrorBoundary }) {
    React.useState();
    return <button onClick={() => resetErrorBoundary('why')}>{error.message}</button>;
  }
  function Keyed() {
    const [key, setKey] = React.useState(0);
    const [, rerender] = React.useState({});
    return <>
      <button onClick={() => setKey(key + 1)}>next</button>
      <button onClick={() => rerender({})}>rerender</button>
      <ErrorBoundary fallback={<p>fallback</p>} resetKeys={[key]} onReset={log} onError={() => log('error')}><Bomb /></ErrorBoundary>
    </>;
  }
  function Handler() {
    const { showBoundary } = useErrorBoundary();
    return <button onClick={() => Promise.reject(new Error('async')).catch(showBoundary)}>save</button>;
  }
  const Field = withErrorBoundary(React.forwardRef((props, ref) => <><input ref={ref} {...props} /><Bomb /></>), { fallback: <p>fallback</p> });
  const Chunk = React.lazy(() => Promise.reject(new TypeError('Failed to fetch dynamically imported module: /chart.js')));
  const scene = {
    element: <ErrorBoundary fallback={<p>fallback</p>}><Bomb /></ErrorBoundary>,
    render: <ErrorBoundary fallbackRender={({ error }) => <p>{error.message}</p>}><Bomb /></ErrorBoundary>,
    component: <ErrorBoundary FallbackComponent={Retry} onReset={log} onError={(error, info) => log(error.message, /Bomb/.test(info.componentStack))}><Bomb /></ErrorBoundary>,
    bare: <ErrorBoundary fallback={<p>outer</p>}><ErrorBoundary><Bomb /></ErrorBoundary></ErrorBoundary>,
    keyed: <Keyed />,
    handler: <WidgetBoundary><Handler /></WidgetBoundary>,
    hoc: <Field title="name" ref={(input) => input && log(input.title)} />,
    app: <AppBoundary><Bomb /></AppBoundary>,
    route: <RouteBoundary><Bomb /></RouteBoundary>,
    widget: <React.StrictMode><AppBoundary><h1>page</h1><WidgetBoundary name="Sales"><Bomb /></WidgetBoundary></AppBoundary></React.StrictMode>,
    chunk: <WidgetBoundary><React.Suspense fallback={null}><Chunk /></React.Suspense></WidgetBoundary>,
    crashTest: <WidgetBoundary><CrashTest /></WidgetBoundary>,
  }[window.scene];
  const root = document.getElementById('root');
  ${stack === 'react16' ? "require('react-dom').render(scene, root);" : "require('react-dom/client').createRoot(root).render(scene);"}`;

describe.each(
  ['react16', 'react18', 'react19'].flatMap((stack) => [
    [stack, 'the class', 'inline', 'TypeScript'],
    [stack, 'the library', 'tailwind', 'TypeScript'],
    [
      stack,
      stack === 'react18' ? 'the library' : 'the class',
      stack === 'react19' ? 'tailwind' : 'inline',
      'JavaScript',
    ],
  ]),
)('on %s, a kit on %s, styled %s, in %s', (stack, base, style, language) => {
  const library = base === 'the library';
  let app, development, production;
  beforeAll(async () => {
    const seed =
      language === 'TypeScript' ? { 'src/Seed.tsx': 'export {};\n' } : { 'src/Seed.jsx': 'export {};\n' };
    app = createApp(seed, { stack, uses: library ? ['react-error-boundary'] : [], keep: true });
    await app.init({ dir: 'src/kit', library, style });
    app.write({ 'src/main.jsx': scenes(stack) });
    [development, production] = await Promise.all(
      ['development', 'production'].map((mode) => bundle(app, { entry: 'src/main.jsx', mode })),
    );
  });
  afterAll(() => app.remove());
  const show = (scene, { code = development, crashing = ['Bomb'], ...globals } = {}) =>
    open(app, { code, crashing, globals: { scene, calls: [], ...globals } });

  test.runIf(language === 'TypeScript')('type-checks under the strictest settings', () => {
    expect(typeErrors(app, stack === 'react16' ? { jsx: 'react' } : {})).toEqual([]);
  });

  test('takes a fallback in each of three ways, and passes the error up without one', async () => {
    const texts = await Promise.all(
      ['element', 'render', 'component', 'bare'].map(async (scene) => (await show(scene)).text()),
    );
    expect(texts).toEqual(['fallback', 'secret cause', 'secret cause', 'outer']);
  });

  test('calls onError with the component stack, and onReset with the reason', async () => {
    const page = await show('component');
    page.window.crashing.clear();
    await page.click('secret cause');
    expect(page.text()).toBe('healthy');
    expect(page.window.calls).toEqual([
      ['secret cause', true],
      [{ reason: 'imperative-api', args: ['why'] }],
    ]);
  });

  test('resetKeys reset only when they change, and not for the change that caused the error', async () => {
    const page = await show('keyed', { crashing: [] });
    page.window.crashing.add('Bomb');
    await page.click('next');
    page.window.crashing.clear();
    await page.click('rerender');
    expect(page.text()).toContain('fallback');
    await page.click('next');
    expect(page.text()).toContain('healthy');
    expect(page.window.calls).toEqual([['error'], [{ reason: 'keys', prev: [1], next: [2] }]]);
  });

  test('showBoundary brings an async error to the boundary', async () => {
    const page = await show('handler');
    await page.click('save');
    expect(page.reports().map(({ message }) => message)).toEqual(['async']);
    await page.click('Try again');
    expect(page.text()).toBe('save');
  });

  test('withErrorBoundary passes props and refs, and catches', async () => {
    expect((await show('hoc', { crashing: [] })).window.calls).toEqual([['name']]);
    expect((await show('hoc')).text()).toBe('fallback');
  });

  test.each([
    ['app', ['Reload']],
    ['route', ['Try again', 'Go home']],
    ['widget', ['Try again']],
  ])(
    'the %s fallback is an alert with buttons, and shows the cause in development only',
    async (scene, buttons) => {
      const page = await show(scene, { code: production });
      expect(
        [...page.document.querySelectorAll('[role=alert] button')].map(({ textContent }) => textContent),
      ).toEqual(buttons);
      expect(page.html()).not.toContain('secret cause');
      expect((await show(scene)).text()).toContain('secret cause');
    },
  );

  test("an error is reported once, with the boundary's name and the component stack", async () => {
    expect((await show('widget')).reports()).toEqual([
      { boundary: '[widget Sales]', message: 'secret cause', stack: expect.stringContaining('Bomb') },
    ]);
  });

  test('survives whatever is thrown', async () => {
    const circular = { toString: undefined, self: undefined };
    circular.self = circular;
    for (const thrown of [null, undefined, 'text', 0, circular]) {
      const page = await show('widget', { thrown, code: production });
      expect(page.alerts()).toEqual([WIDGET_FALLBACK]);
      expect(page.reports()).toHaveLength(1);
    }
  });

  // react-error-boundary cannot reset after `throw null` before 6.1.4.
  test.runIf(!library || stack === 'react19')('recovers from throw null', async () => {
    const page = await show('widget', { thrown: null });
    page.window.crashing.clear();
    await page.click('Try again');
    expect(page.text()).toBe('pagehealthy');
  });

  test('a chunk that failed to load offers a reload, which is all that can help', async () => {
    const page = await show('chunk');
    await expect.poll(page.alerts).toEqual([WIDGET_FALLBACK]);
    await page.click('Reload');
    expect(page.logged.flat().join()).toContain('Not implemented: navigation');
  });

  test('CrashTest throws in development and is absent in production', async () => {
    const page = await show('crashTest');
    await page.click('Crash here');
    expect(page.alerts()).toEqual([WIDGET_FALLBACK]);
    expect((await show('crashTest', { code: production })).html()).toBe('');
  });
});

test.each(['react18', 'react19'])('on %s, "Try again" runs a failed TanStack query again', async (stack) => {
  const app = createApp(
    {
      'src/main.tsx': `
        import { Suspense } from 'react';
        import { createRoot } from 'react-dom/client';
        import * as query from '@tanstack/react-query';
        import { WidgetBoundary } from './kit';
        const queryFn = async () => { if (window.crashing.has('api')) throw new Error('down'); return 'sales'; };
        const Sales = () => <p>{query.useSuspenseQuery({ queryKey: ['sales'], queryFn, retry: false }).data}</p>;
        createRoot(document.getElementById('root')).render(
          <query.QueryClientProvider client={new query.QueryClient()}><WidgetBoundary><Suspense><Sales /></Suspense></WidgetBoundary></query.QueryClientProvider>,
        );`,
    },
    { stack, uses: ['@tanstack/react-query'] },
  );
  await app.init({ dir: 'src/kit' });
  expect(typeErrors(app, {}, /kit\/.*tsx?$/)).toEqual([]);
  const page = await open(app, { crashing: ['api'] });
  await expect.poll(page.alerts).toEqual([WIDGET_FALLBACK]);
  page.window.crashing.clear();
  await page.click('Try again');
  await expect.poll(page.text).toBe('sales');
});
