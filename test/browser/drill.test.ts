import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { drill, formatDrill } from '../../src/index.ts';
import { createApp, fixture } from '../support/app.ts';
import { chromiumPath, launchChromium } from '../support/browser.ts';
import { drilled, listen, serveBundle, startDrill } from '../support/drill.ts';

const shop = (more = {}) =>
  createApp({ ...fixture('drill'), ...more }, { stack: 'react19', uses: ['react-router'] });
const page = (body) => `export default function Page() { ${body}; return <h1>A page</h1>; }`;
const fence = (fallback, onCatch = '') => `import { Component } from 'react';
export class Fence extends Component {
  state = { down: false };
  static getDerivedStateFromError() { return { down: true }; }
  componentDidCatch(error) { ${onCatch} }
  render() { return this.state.down ? ${fallback} : this.props.children; }
}`;

function fenced(source) {
  const app = shop({ 'src/Fence.jsx': source });
  const main = app.read('src/main.jsx').replace(/<Routes>[^]*<\/Routes>/, '<Fence>$&</Fence>');
  app.write({ 'src/main.jsx': `import { Fence } from './Fence';\n${main}` });
  return app;
}

test('--all puts the frame first, and the command that it gives contains that crash', async () => {
  const app = shop();
  await app.wrap();
  const before = await drilled(app, await serveBundle(app), '--all');
  expect(before.status).toBe(1);
  expect(before.crashes[0]).toMatchObject({ name: 'Sidebar', kind: 'frame', loses: 'app', agrees: true });
  expect(formatDrill(before)).toContain('npx react-boundary-cli wrap --widget Sidebar');

  expect(app.run(...before.crashes[0].fix.command).status).toBe(0);
  const after = await drilled(app, await serveBundle(app), '--all');
  expect(after.lines).toContain('Sidebar / WidgetBoundary self');
  expect(after.status).toBe(0);
});

test('--route fills a parameter that no link does, and a path selects what is crashed', async () => {
  const app = shop();
  const { lines, notReached } = await drilled(
    app,
    await serveBundle(app),
    'src/pages/Member.jsx',
    '--route',
    '/members/3',
  );
  expect([lines, notReached]).toEqual([['Member /members/3 nothing app'], []]);
});

test('a fallback that cannot be seen, and a retry that does nothing, are reported as such', async () => {
  const app = fenced(fence('<button style={{ opacity: 0 }}>Try again</button>'));
  const { crashes } = await drilled(app, await serveBundle(app), 'src/pages/Help.jsx');
  expect(crashes).toMatchObject([
    { caughtBy: { name: 'Fence' }, fallbackVisible: false, hasRetry: true, recovers: false },
  ]);
});

test("with a router that audit does not know, it follows the app's links, but none that signs out", async () => {
  const app = createApp(
    {
      ...fixture('drill'),
      'boundary.config.json': {},
      'src/main.jsx': `import { createRoot } from 'react-dom/client';
      import Help from './pages/Help';
      import Order from './pages/Order';
      import { Shell } from './Shell';
      const Page = location.pathname === '/' ? Help : Order;
      createRoot(document.getElementById('root')).render(<Shell><Page /></Shell>);`,
    },
    { stack: 'react19' },
  );
  const server = await serveBundle(app);
  const { crashes } = await drilled(app, server);
  expect(crashes.map(({ url, file }) => `${url} ${file}`).sort()).toEqual([
    '/ src/pages/Help.jsx',
    '/orders/7 src/pages/Order.jsx',
  ]);
  expect(server.requests.join()).not.toMatch(/logout|bye/);
});

test('no made-up error reaches a collector, however it is sent, and no other button is pressed', async () => {
  const collector = await listen();
  const app = fenced(
    fence(
      `<button onClick={() => fetch('/pressed')}>Delete my account</button>`,
      `const to = '${collector.origin}';
      fetch(to + '/fetch', { method: 'POST', body: error.message }).catch(() => {});
      navigator.sendBeacon(to + '/beacon', error.message);
      new Image().src = to + '/pixel?' + btoa(error.message);
      fetch('/tunnel', { method: 'POST', body: btoa(error.message) }).catch(() => {});
      addEventListener('pagehide', () => navigator.sendBeacon(to + '/unload', error.message));
      setInterval(() => navigator.sendBeacon(to + '/later', error.message), 4);
      sessionStorage.setItem('queued', error.message);
      if (location.pathname === '/help') localStorage.setItem('queued', error.message);`,
    ) +
      `for (const queue of [localStorage, sessionStorage]) if (queue.queued) fetch('${collector.origin}/queued');
      fetch('${collector.origin}/healthy');`,
  );
  const server = await serveBundle(app);
  const { crashes } = await drilled(app, server);
  expect(crashes).toHaveLength(6);
  for (const { reportsTo } of crashes) expect(reportsTo).toContain(`${new URL(collector.origin).host}/fetch`);
  expect(new Set(collector.requests)).toEqual(new Set(['/healthy']));
  expect(server.requests.join()).not.toMatch(/tunnel|pressed/);
});

test('a page that hangs, or leaves the origin, costs only itself', async () => {
  const other = await listen();
  const app = shop({
    'src/pages/Help.jsx': page('for (;;);'),
    'src/pages/Member.jsx': page(`location.href = '${other.origin}'`),
  });
  const { lines, notReached } = await drilled(
    app,
    await serveBundle(app),
    '--timeout',
    '8',
    '--route',
    '/members/1',
  );
  expect(notReached).toMatchObject([
    { path: '/help', reason: expect.stringContaining('--timeout') },
    { path: '/members/:id', reason: expect.stringContaining(other.origin) },
  ]);
  expect(lines).toContain('Order /orders/7 nothing app');
  expect(other.requests).toEqual([]);
});

test('a page that crashes by itself is not counted as contained', async () => {
  const app = shop({ 'src/pages/Help.jsx': page("if (window) throw new Error('No such help')") });
  await app.wrap();
  expect(await drilled(app, await serveBundle(app), 'src/pages/Help.jsx')).toMatchObject({
    status: 1,
    crashes: [],
    notReached: [{ reason: 'it crashes by itself at /help (No such help)' }],
  });
});

test('a part is crashed under each boundary that it stands in', async () => {
  const app = shop({
    'src/Fence.jsx': fence('<p>Sorry</p>'),
    'src/pages/Home.jsx': `import { Fence } from '../Fence';
    import { SalesChart } from '../sales';
    const Card = () => <SalesChart />;
    export default function Page() { return <div><h1>Home</h1><Fence><Card /></Fence><Card /></div>; }`,
  });
  const { lines, crashes } = await drilled(app, await serveBundle(app), 'src/sales.jsx');
  expect(lines).toEqual(['SalesChart / Fence self', 'SalesChart / nothing app']);
  expect(crashes.map(({ agrees }) => agrees)).toEqual([true, true]);
});

test('a boundary that sends the browser elsewhere has not contained the crash', async () => {
  const app = fenced(fence('<p>Sorry</p>', "location.href = '/500.html';"));
  expect(await drilled(app, await serveBundle(app), 'src/pages/Help.jsx')).toMatchObject({
    status: 1,
    crashes: [{ loses: 'app', leavesTo: '/500.html', contained: false }],
  });
});

test('it opens no route that a sign-out link leads to, no popup, and tells no worker', async () => {
  const other = await listen();
  const app = fenced(
    `${fence('<p>Sorry</p>', 'worker.postMessage({ error });')}
    const code = 'onmessage = ({ data }) => new WebSocket("${other.origin.replace('http', 'ws')}/" + data.error.name)';
    const worker = new Worker(URL.createObjectURL(new Blob([code])));
    new SharedWorker('/shared.js');
    window.open('${other.origin}/popup');`,
  );
  app.write({
    'src/Shell.jsx': app
      .read('src/Shell.jsx')
      .replace('<nav>', '<nav><a href="/help"><img alt="Log out" /></a>'),
  });
  const server = await serveBundle(app);
  const { crashes, notReached } = await drilled(app, server, 'src/pages/Help.jsx', 'src/pages/Order.jsx');
  expect(crashes).toMatchObject([{ name: 'Order', reportsTo: ['a worker'] }]);
  expect(notReached).toMatchObject([{ path: '/help', reason: expect.stringContaining('sign the user out') }]);
  expect(server.requests).not.toContain('/help');
  expect(other.requests).toEqual([]);
});

test('it finds the routes behind a #, also where the frame is loaded lazily', async () => {
  const app = shop({
    'src/Shell.jsx': 'export default ({ children }) => <div><a href="#/help">Help</a>{children}</div>;',
  });
  const main = app
    .read('src/main.jsx')
    .replaceAll('BrowserRouter', 'HashRouter')
    .replace("import { Shell } from './Shell';", "const Shell = lazy(() => import('./Shell'));")
    .replace(/<Shell>[^]*<\/Shell>/, '<Suspense fallback={<p>Loading</p>}>$&</Suspense>');
  app.write({ 'src/main.jsx': main });
  expect((await drilled(app, await serveBundle(app), 'src/pages/Help.jsx')).lines).toEqual([
    'Help /#/help nothing app',
  ]);
});

test('what an earlier page or crash leaves behind hides no part and spoils no retry', async () => {
  const retry =
    '<button onClick={() => { if (!window.retried) this.setState({ down: false }); window.retried = true; }}>Retry</button>';
  const app = fenced(fence(retry));
  app.write({
    'src/pages/Home.jsx': page('window.wasHome = true'),
    'src/pages/Help.jsx': `import { SalesMap } from '../sales';
    export default function Help() { return <div><h1>Help</h1>{!window.wasHome && <SalesMap />}</div>; }`,
  });
  const server = await serveBundle(app);
  const { crashes } = await drilled(app, server);
  expect(crashes.map(({ name, recovers }) => `${name} ${recovers}`).sort()).toEqual([
    'Help true',
    'Home true',
    'Order true',
    'SalesMap true',
  ]);
});

test('--fresh gives each crash an app that has seen no other', async () => {
  const app = fenced(
    fence(
      '<p>Sorry</p>',
      "if (!window.told) navigator.sendBeacon('/told', error.message); window.told = true;",
    ),
  );
  const { crashes } = await drilled(app, await serveBundle(app), '--fresh');
  expect(crashes.map(({ reportsTo }) => reportsTo.length)).toEqual(Array(6).fill(1));
});

test('a sign-in wall fails the drill with the next step, and --storage-state gets past it', async () => {
  const app = shop({
    'src/pages/Login.jsx': 'export default function Login() { return <input type="password" />; }',
    'auth.json': { cookies: [{ name: 'user', value: '1', domain: '127.0.0.1', path: '/' }], origins: [] },
  });
  const main = app
    .read('src/main.jsx')
    .replace('<Routes>', '<Routes><Route path="/login" element={<Login />} />')
    .replace('createRoot(', "if (!document.cookie) history.replaceState(null, '', '/login');\n$&");
  app.write({ 'src/main.jsx': `import Login from './pages/Login';\n${main}` });
  await app.wrap();
  const server = await serveBundle(app);
  expect(await drilled(app, server)).toMatchObject({
    status: 1,
    notes: [expect.stringContaining('--storage-state')],
  });
  expect(await drilled(app, server, '--storage-state', 'auth.json')).toMatchObject({ status: 0, notes: [] });
});

test('the HTML report has both pictures, loads nothing, and keeps text as text', async () => {
  const app = shop();
  const { origin } = await serveBundle(app);
  const options = {
    cwd: app.root,
    url: origin,
    browser: chromiumPath(),
    paths: ['src/pages/Help.jsx'],
    pictures: true,
  };
  const report = await drill(options);
  const name = '"><script>document.title = 1</script><img src=x>';
  app.write({ 'drill.html': formatDrill({ ...report, crashes: [{ ...report.crashes[0], name }] }, 'html') });

  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const tab = await browser.newPage();
  const requested = [];
  tab.on('request', (request) => requested.push(request.url()));
  await tab.goto(pathToFileURL(app.path('drill.html')).href);
  expect(await tab.locator('h2').innerText()).toContain(name);
  await expect
    .poll(() => tab.locator('img').evaluateAll((all) => all.map((img) => img.naturalWidth)))
    .toEqual([800, 800]);
  expect(report.crashes[0].pictures.healthy).not.toBe(report.crashes[0].pictures.crashed);
  expect(requested.filter((url) => !url.startsWith('data:'))).toHaveLength(1);
});

describe('it exits 2 with the cause and the next step', () => {
  const refuses = async (app, args, said) => {
    const { status, stdout, stderr } = await startDrill(app, ...args).done;
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr.replace(/\s+/g, ' ')).toMatch(said);
    expect(stderr).not.toMatch(/^\s+at /m);
  };

  test('without --url', () =>
    refuses(
      shop({ 'package.json': { scripts: { dev: 'vite' }, dependencies: { react: '19' } } }),
      [],
      /npm run dev.*--url/,
    ));

  test('without a server, a browser or a storage state', async () => {
    const { origin, stop } = await listen();
    stop();
    await refuses(shop(), ['--url', origin], /No server answers.*Start the development server/);
    await refuses(shop(), ['--url', origin, '--browser', 'no-such-browser'], /no browser at.*Install Chrome/);
    await refuses(shop(), ['--url', origin, '--storage-state', 'none.json'], /none.json.*--save-storage/);
  });

  test('for a production build', async () => {
    const app = shop();
    await refuses(
      app,
      ['--url', (await serveBundle(app, 'production')).origin],
      /production build.*development/,
    );
  });
});

test.skipIf(process.platform === 'win32')('Ctrl-C leaves no browser behind', async () => {
  const app = shop();
  const { child, output, done } = startDrill(app, '--url', (await serveBundle(app)).origin);
  await expect.poll(() => output.stderr, { timeout: 60_000 }).toContain('Drilling');
  const running = () =>
    spawnSync('ps', ['-A', '-o', 'pid=,ppid=,pgid=,stat='], { encoding: 'utf8' })
      .stdout.trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/))
      .filter(([, , , state]) => !state.startsWith('Z'));
  const [browser] = running().find(([, parent]) => parent === String(child.pid));
  child.kill('SIGINT');
  expect(await done).toMatchObject({ status: 130, stdout: '' });
  await expect
    .poll(() => running().filter(([, , group]) => group === browser), { timeout: 10_000 })
    .toEqual([]);
});
