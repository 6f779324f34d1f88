import { describe, expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { BOUNDARY_CLASS, page } from '../support/snippets.ts';

const next = (files, version = '^15.0.0', more = {}) =>
  createApp(files, { dependencies: { next: version, ...more } });
const layout = (name, body = '<div><nav />{children}</div>', props = 'children') =>
  `export default function ${name}({ ${props} }) { return ${body}; }\n`;
const ERROR = `'use client';\n${page('Oops')}`;
const created = ({ changes }) =>
  changes.filter(({ before, why }) => before === null && why.startsWith('protects')).map(({ file }) => file);

describe('the app router', () => {
  const SHOP = {
    'app/layout.tsx': layout('Root'),
    'app/page.tsx': page('Home'),
    'app/(shop)/layout.tsx': layout('Shop'),
    'app/(shop)/items/[id]/page.tsx': page('Item'),
    'app/_parts/page.tsx': page('Private'),
    'app/api/route.ts': 'export function GET() {}',
    'src/app/ignored/page.tsx': page('Ignored'),
  };

  test("lists pages but not private folders, handlers or src/app, all caught by Next's own screen", () => {
    const app = next(SHOP);
    expect(app.routes()).toEqual(['/ Home uncovered app', '/items/[id] Item uncovered app']);
    expect(app.audit().targets.map(({ caughtBy }) => caughtBy.kind)).toEqual(Array(3).fill('router-default'));
  });

  test('gets an error file beside each layout, and global-error', async () => {
    const app = next(SHOP);
    expect(created(await app.wrap()).sort()).toEqual([
      'app/(shop)/error.tsx',
      'app/error.tsx',
      'app/global-error.tsx',
    ]);
    expect(app.read('app/error.tsx')).toMatch(/^'use client'/);
    expect(app.routes()).toEqual(['/ Home covered page', '/items/[id] Item covered page']);
    expect((await app.wrap()).changes).toEqual([]);
  });

  test('an error file further up costs the layouts below it, and global-error is only the last resort', () => {
    expect(next({ ...SHOP, 'app/error.tsx': ERROR }).routes()).toEqual([
      '/ Home covered page',
      '/items/[id] Item covered layout',
    ]);
    expect(
      next({ ...SHOP, 'app/global-error.tsx': ERROR })
        .audit()
        .targets.map(({ covered }) => covered),
    ).toEqual([true, false, false]);
  });

  test("a slot's error file covers that slot alone", () => {
    const app = next({
      'app/layout.tsx': layout('Root', '<div>{children}{team}</div>', 'children, team'),
      'app/page.tsx': page('Home'),
      'app/@team/page.tsx': page('Team'),
      'app/@team/error.tsx': ERROR,
    });
    expect(app.routes().sort()).toEqual(['/ Home uncovered app', '/ Team covered page']);
  });

  test('under pageExtensions, a plain error file is ignored and the new ones carry the suffix', async () => {
    const app = next({
      'next.config.js': "module.exports = { pageExtensions: ['page.jsx'] };",
      'src/app/layout.page.jsx': layout('Root'),
      'src/app/page.page.jsx': page('Home'),
      'src/app/error.jsx': ERROR,
    });
    expect(app.routes()).toEqual(['/ Home uncovered app']);
    expect(created(await app.wrap())).toEqual(['src/app/global-error.page.jsx', 'src/app/error.page.jsx']);
  });

  test.each([
    ['13.4.19', 'router.refresh()\n      reset()'],
    ['16.1.7', 'router.refresh()\n      reset()'],
    ['16.2.12', '{ unstable_retry: retry } = props'],
    ['16.3.8', '{ retry } = props'],
  ])('Next %s gets the retry that it has', async (version, call) => {
    const app = next(SHOP, version);
    await app.init({ dir: 'kit' });
    expect(app.read('kit/RouteError.tsx')).toContain(call);
  });

  test('wrap adds no error file that would take errors from a screen that reports elsewhere', async () => {
    const reports =
      "'use client';\nimport { logCrash } from 'our-logger';\nexport default function Oops({ error }) { logCrash(error); return <html />; }";
    const { changes, skips } = await next({ ...SHOP, 'app/global-error.tsx': reports }).wrap();
    expect(changes).toEqual([]);
    expect(skips[0].reason).toContain('(app/global-error.tsx:3) passes errors to logCrash');
  });

  test('and adds them when the kit reaches the same service', async () => {
    const reports =
      "'use client';\nimport * as Sentry from '@sentry/nextjs';\nexport default function Oops({ error }) { Sentry.captureException(error); return <html />; }";
    const files = { ...SHOP, 'app/global-error.tsx': reports };
    expect((await next(files, '15.0.0', { '@sentry/nextjs': '9' }).wrap()).skips).toEqual([]);
    const muted = next(files, '15.0.0', { '@sentry/nextjs': '9' });
    await muted.init({ reporter: 'console' });
    expect((await muted.wrap()).skips[0].reason).toContain('passes errors to sentry');
  });
});

describe('the pages router', () => {
  const APP =
    'export default function App({ Component, pageProps }) {\n  const getLayout = Component.getLayout ?? ((page) => page);\n  return getLayout(<Component {...pageProps} />);\n}\n';
  const PAGES = {
    'pages/index.tsx': page('Home'),
    'pages/api/ping.ts': 'export default () => {};',
    'pages/_document.tsx': page('Document'),
  };

  test("follows a re-exported page's getLayout to its boundary", () => {
    const users = `import { Boundary } from './Boundary';\nexport function Users() { return <p />; }\nUsers.getLayout = (page) => <div><nav /><Boundary>{page}</Boundary></div>;`;
    const app = next({
      ...PAGES,
      'pages/_app.tsx': APP,
      'pages/users.tsx': "export { Users as default } from '../lib/users';",
      'lib/users.tsx': users,
      'lib/Boundary.tsx': BOUNDARY_CLASS,
    });
    expect(app.routes()).toEqual(['/ Home uncovered app', '/users Users covered page']);
    expect(app.audit().targets[2]).toMatchObject({
      file: 'pages/users.tsx',
      caughtBy: { file: 'lib/users.tsx' },
    });
  });

  test.each([
    ['edits _app', { 'pages/_app.tsx': APP }, ['pages/_error.tsx', 'pages/404.tsx']],
    ['creates _app where there is none', {}, ['pages/_app.tsx', 'pages/_error.tsx', 'pages/404.tsx']],
    ["keeps the app's own 500 page", { 'pages/_app.tsx': APP, 'pages/500.tsx': page('Oops') }, []],
  ])('wrap %s', async (_, files, newFiles) => {
    const app = next({ ...PAGES, ...files });
    expect(created(await app.wrap())).toEqual(newFiles);
    expect(app.audit().coverage.percent).toBe(100);
    expect((await app.wrap()).changes).toEqual([]);
  });

  const SORRY = 'export default function Sorry({ err }) { return <p />; }\n';
  test.each([
    [
      'in getInitialProps',
      `${SORRY}Sorry.getInitialProps = async ({ err }) => { if (err) await logCrash(err.stack); return {}; };`,
    ],
    [
      'from a module that it loads',
      `${SORRY}Sorry.getInitialProps = ({ err }) => { import('../lib/tell').then(({ tell }) => tell(err)); return {}; };`,
    ],
    [
      "under a package's wrapper",
      `import { wrapper } from 'store';\n${SORRY}Sorry.getInitialProps = wrapper.getInitialPageProps(() => ({ err }) => logCrash(err));`,
    ],
    [
      "under a wrapper of the app's own",
      'const logged = (Page) => { const Outer = (props) => <Page {...props} />; Outer.getInitialProps = ({ err }) => logCrash(err); return Outer; };\nexport default logged(() => <p />);',
    ],
    [
      'with a getter that Object.assign gives it',
      `${SORRY}Object.assign(Sorry, { getInitialProps: ({ err }) => logCrash(err) });`,
    ],
    ['from a prop that _app may hand on', SORRY.replace('return', 'if (err) logCrash(err); return')],
    [
      'in a class',
      'export default class extends React.Component { static getInitialProps({ err }) { logCrash(err); return {}; } render() { return <p />; } }',
    ],
    [
      'in an effect',
      `${SORRY.replace('return', 'React.useEffect(() => { logCrash(err); }); return')}Sorry.getInitialProps = ({ err }) => ({ err });`,
    ],
  ])(
    'wrap takes no crash from an _error that reports %s, until the kit makes the same call',
    async (_, code) => {
      const imports = "import React from 'react';\nimport { logCrash } from 'our-logger';\n";
      const app = next({
        ...PAGES,
        'pages/_app.tsx': APP,
        'pages/_error.tsx': imports + code,
        'lib/tell.ts': `${imports}export const tell = (error) => logCrash(error);`,
      });
      const { changes, skips } = await app.wrap();
      expect(changes).toEqual([]);
      expect(skips[0].reason).toMatch(/^_error .* which it passes to logCrash;/);

      await app.init();
      const file = Object.keys(app.snapshot()).find((path) => /reportError\./.test(path));
      app.write({
        [file]: imports + app.read(file).replace('console.error(`', 'logCrash(error); $&'),
      });
      expect((await app.wrap()).skips).toEqual([]);
    },
  );

  test.each([
    [
      'only shows a status',
      'Sorry.getInitialProps = ({ res, err }) => ({ code: res ? res.statusCode : err.statusCode });',
    ],
    [
      'reports on the server alone',
      'Sorry.getInitialProps = ({ req, err }) => { if (req) req.log.error(err); return {}; };',
    ],
    [
      'reports where there is no window',
      "const isServer = typeof window === 'undefined';\nSorry.getInitialProps = ({ err }) => { if (isServer || !process.browser) require('newrelic').noticeError(err); return {}; };",
    ],
    [
      "describes the error on Sentry's scope",
      "import * as Sentry from '@sentry/nextjs';\nSorry.getInitialProps = ({ err }) => Sentry.withScope((scope) => { scope.setExtra('text', err.message); Sentry.captureException(err); });",
    ],
    [
      'reports to the service that the kit does',
      "import * as Sentry from '@sentry/nextjs';\nimport Stock from 'next/error';\nSorry.getInitialProps = async (context) => { await Sentry.captureUnderscoreErrorException(context); return Stock.getInitialProps(context); };",
    ],
  ])('an _error that %s does not stop wrap', async (_, code) => {
    const files = { ...PAGES, 'pages/_app.tsx': APP, 'pages/_error.tsx': SORRY + code };
    expect((await next(files, '15.0.0', { '@sentry/nextjs': '9' }).wrap()).skips).toEqual([]);
  });

  test.each([
    ['App.getInitialProps = ({ ctx }) => { if (ctx.err) send(ctx.err); return {}; };', true],
    ['App.getInitialProps = ({ ctx }) => ({ cookies: send(ctx) });', false],
  ])('with %s, that _app hears of crashes is %s', async (code, hears) => {
    const app = next({ ...PAGES, 'pages/_app.tsx': `import { send } from 'tools';\n${APP}${code}` });
    const reasons = (await app.wrap()).skips.map(({ reason }) => reason).join();
    expect(reasons).toMatch(hears ? /^_app .* which it passes to send;/ : /^$/);
  });

  test.each([
    ['@acme/error-page', /^_error .* could not be read/],
    ['next/error', /^$/],
  ])('an _error from %s stops wrap only if it may report', async (from, reasons) => {
    const app = next({
      ...PAGES,
      'pages/_app.tsx': APP,
      'pages/_error.tsx': `export { default } from '${from}';`,
    });
    expect((await app.wrap()).skips.map(({ reason }) => reason).join()).toMatch(reasons);
  });

  test("a getLayout that reads the page element's type stops the wrap", async () => {
    const app = next({
      ...PAGES,
      'pages/_app.tsx': APP,
      'pages/index.tsx': `${page('Home')}Home.getLayout = (page) => <div title={page.type.title}>{page}</div>;`,
    });
    expect((await app.wrap()).skips[0].reason).toContain('getLayout (pages/index.tsx:2) reads its type');
  });
});

test('an _app that renders the page at two places gets a boundary at each', async () => {
  const app = createApp(
    {
      'pages/_app.jsx': `export default function App({ Component, router }) {
  let content;
  if (router.pathname === '/login') content = <Component />;
  else content = <div><nav>Menu</nav><Component /></div>;
  return <main>{content}</main>;
}
`,
      'pages/index.jsx': 'export default function Home() { return <h1>Home</h1>; }\n',
    },
    { dependencies: { next: '^15.0.0' } },
  );
  expect((await app.wrap()).skips).toEqual([]);
  expect(app.routes()).toContain('/ Home covered page');
  expect(app.read('pages/_app.jsx').match(/<RouteBoundary>/g)).toHaveLength(2);
});
