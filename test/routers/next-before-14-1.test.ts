import { describe, expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { open } from '../support/render.ts';
import { page } from '../support/snippets.ts';

const layout = (name) =>
  `export default function ${name}({ children }) { return <div><nav />{children}</div>; }\n`;
const SHOP = {
  'app/layout.jsx': layout('Root'),
  'app/page.jsx': page('Home'),
  'app/shop/layout.jsx': layout('Shop'),
  'app/shop/page.jsx': page('Items'),
};
const next = (version, files = {}) => createApp({ ...SHOP, ...files }, { dependencies: { next: version } });
const rootOf = (app) => app.audit().targets.find(({ kind }) => kind === 'root');

test.each([
  ['13.5.11', true],
  ['14.0.4', true],
  ['14.1.0', false],
])('on Next %s, a nested layout gets a global-error of its own: %s', async (version, isNeeded) => {
  const app = next(version);
  await app.wrap();
  expect(app.has('app/shop/global-error.jsx')).toBe(isNeeded);
  expect(app.audit().coverage.percent).toBe(100);
});

test("the app's own global-error does not count until each layout has it, and keeps its errors", async () => {
  const app = next('13.5.11', {
    'app/global-error.jsx':
      "'use client';\nimport { logCrash } from 'our-logger';\nexport default function Oops({ error }) { logCrash(error); return <html />; }",
  });
  expect(rootOf(app).covered).toBe(false);
  const { skips } = await app.wrap();
  expect(app.read('app/shop/global-error.jsx')).toContain("export { default } from '../global-error'");
  expect(rootOf(app).covered).toBe(true);
  expect(app.has('app/error.jsx')).toBe(false);
  expect(skips[0].reason).toContain('passes errors to logCrash');
});

describe('the kit', () => {
  /** Runs `main` beside the kit of a wrapped app. Next's modules are stood in for. */
  async function run(files, main) {
    const app = createApp(files, { stack: 'react18', dependencies: { next: '13.5.11' } });
    await app.wrap();
    app.write({
      'next.js':
        "export const useRouter = () => ({});\nexport const usePathname = () => '/';\nexport default () => null;",
      'main.jsx': main,
    });
    const alias = Object.fromEntries(
      ['navigation', 'error', 'compat/router'].map((name) => [`next/${name}`, './next.js']),
    );
    return open(app, { entry: 'main.jsx', alias, mode: 'production' });
  }

  test('throws on what notFound() threw, which an error file is given too', async () => {
    const tab = await run(
      SHOP,
      `import { Component } from 'react';
import { createRoot } from 'react-dom/client';
import ShopError from './app/shop/error';
class NotFoundBoundary extends Component {
  state = {};
  static getDerivedStateFromError = ({ digest }) => ({ digest });
  render() { return this.state.digest ?? this.props.children; }
}
const error = Object.assign(new Error('hidden'), { digest: 'NEXT_NOT_FOUND' });
createRoot(document.getElementById('root')).render(<NotFoundBoundary><ShopError error={error} /></NotFoundBoundary>);`,
    );
    expect(tab.text()).toBe('NEXT_NOT_FOUND');
    expect(tab.reports()).toEqual([]);
  });

  test("does not report the server's error again from the browser", async () => {
    const tab = await run(
      { 'pages/index.jsx': page('Home') },
      `import ErrorPage from './pages/_error';
window.__NEXT_DATA__ = { err: { name: 'Internal Server Error.', statusCode: 500 } };
ErrorPage.getInitialProps({ err: window.__NEXT_DATA__.err });
ErrorPage.getInitialProps({ err: new Error('in the browser') });`,
    );
    expect(tab.reports().map(({ message }) => message)).toEqual(['in the browser']);
  });
});
