// Inertia, Astro and Ionic, each built with its real packages and opened in a browser.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createApp, fixture } from '../support/app.ts';
import { build, launchChromium, visit } from '../support/browser.ts';
import { bundle } from '../support/render.ts';
import { typeErrors } from '../support/typecheck.ts';

const PAGE_FALLBACK = 'This page ran into a problem';

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** Serves the app's dist folder, and hands any other request to `answer`. */
async function host(app, answer) {
  const server = createServer((request, response) => {
    const file = app.path(`dist${request.url}`);
    if (!existsSync(file) || !statSync(file).isFile()) return answer(request, response);
    response.setHeader('content-type', file.endsWith('.js') ? 'text/javascript' : 'text/css');
    return response.end(readFileSync(file));
  }).listen(0, '127.0.0.1');
  await new Promise((resolve) => server.once('listening', resolve));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

const html = (response, text) => response.setHeader('content-type', 'text/html').end(text);

async function wrapped(app) {
  expect((await app.wrap()).skips).toEqual([]);
  expect(app.audit()).toMatchObject({ passed: true, findings: [] });
  expect((await app.wrap()).changes).toEqual([]);
  return app;
}

describe('Inertia', () => {
  const ENTRIES = {
    'setup and a glob': `import { createInertiaApp, type ResolvedComponent } from '@inertiajs/react';
import { createRoot } from 'react-dom/client';

const pages = import.meta.glob<ResolvedComponent>('./pages/**/*.tsx', { eager: true });
void createInertiaApp({
  resolve: (name) => pages[\`./pages/\${name}.tsx\`]!,
  setup({ el, App, props }) {
    createRoot(el!).render(<App {...props} />);
  },
});
`,
    'withApp and the Vite plugin': `import { createInertiaApp } from '@inertiajs/react';

void createInertiaApp({
  strictMode: true,
  withApp(app) {
    return <main>{app}<footer>Small print</footer></main>;
  },
});
`,
    'nothing but the Vite plugin': `import { createInertiaApp } from '@inertiajs/react';

void createInertiaApp({ strictMode: false });
`,
  };

  test.for(Object.keys(ENTRIES))(
    'with %s, a layout outlives its page, and a retry fetches the props again',
    async (entry) => {
      const app = createApp(
        { ...fixture('inertia'), 'src/app.tsx': ENTRIES[entry] },
        { stack: 'hosts', uses: ['@inertiajs/react', 'vite'] },
      );
      expect(app.routes()).toEqual(['Home Home uncovered app', 'orders/List List uncovered app']);
      await wrapped(app);
      expect(typeErrors(app, { types: ['vite/client'] })).toEqual([]);
      build(app, 'node_modules/vite/bin/vite.js', 'build', '--configLoader', 'native');

      let orders = null;
      const origin = await host(app, ({ url, headers }, response) => {
        const page = JSON.stringify({
          component: url.slice(1) || 'Home',
          props: { orders },
          url,
          version: '1',
        });
        if (headers['x-inertia'])
          response.writeHead(200, { 'x-inertia': 'true', 'content-type': 'application/json' }).end(page);
        else
          html(
            response,
            `${app.read('dist/index.html')}<script data-page="app" type="application/json">${page}</script><div id="app"></div>`,
          );
      });
      const tab = await visit(browser, origin, '/');
      await tab.click('Count');
      await tab.click('To orders');
      await tab.sees(PAGE_FALLBACK);
      await tab.sees('counted 1');
      expect(tab.reports).toHaveLength(1);
      orders = ['Teapot'];
      await tab.click('Try again');
      await tab.sees('Teapot');
      await tab.click('To home');
      await tab.sees('Home page');
      await tab.sees('counted 1');
      await (await visit(browser, origin, '/', 'Shell')).sees('Something went wrong');
    },
  );
});

test('an Astro island shows a fallback in its place, and the page still renders on the server', async () => {
  const app = createApp(fixture('astro'), { stack: 'hosts', uses: ['astro', '@astrojs/react'] });
  expect(app.audit().targets.map(({ kind, name, loses }) => `${kind} ${name} ${loses}`)).toEqual([
    'root Likes self',
    'root Clock self',
  ]);
  await wrapped(app);
  expect(typeErrors(app)).toEqual([]);
  build(app, 'node_modules/astro/astro.js', 'build');
  expect(app.read('dist/index.html')).toMatch(/Static caption.*<button>Like<\/button>.*so far/s);

  const tab = await visit(
    browser,
    await host(app, (_, response) => html(response, app.read('dist/index.html'))),
    '/',
  );
  await tab.click('Like');
  await tab.sees('liked 1 so far');
  await tab.click('Like');
  await tab.sees('This section could not be shown');
  await tab.sees('Clock of 127.0.0.1');
  expect(tab.reports).toEqual([expect.stringContaining('Likes')]);
  await tab.click('Try again');
  await tab.sees('liked 0');
});

test('Ionic shows the fallback on top of its stack, and the page again after a retry', async () => {
  const app = createApp(
    { ...fixture('ionic'), 'boundary.config.json': { widgets: ['Team'] } },
    {
      stack: 'ionic',
      uses: ['@ionic/react', '@ionic/react-router', 'react-router-dom'],
    },
  );
  await wrapped(app);
  expect(typeErrors(app)).toEqual([]);
  const styles = ['core', 'structure'].map((name) => app.read(`node_modules/@ionic/react/css/${name}.css`));
  app.write({
    'dist/main.js': await bundle(app, { mode: 'production' }),
    'dist/main.css': styles.join('\n'),
  });
  const origin = await host(app, (_, response) =>
    html(
      response,
      '<!doctype html><link rel="stylesheet" href="/main.css"><div id="root"></div><script src="/main.js"></script>',
    ),
  );

  // A click goes through only to what is on top, which text on the page does not show.
  const tab = await visit(browser, origin, '/trails', 'Trail');
  const isOnTop = (label) => tab.page.getByText(label, { exact: true }).click({ trial: true });
  await tab.click('Open');
  await isOnTop('Try again');
  await tab.click('About tab');
  await isOnTop('The team');
  await tab.click('Trails tab');
  await isOnTop('Try again');
  expect(tab.reports).toHaveLength(1);
  await tab.mend();
  await tab.click('Try again');
  await isOnTop('Ridge walk');

  await tab.page.context().addCookies([{ name: 'crash', value: 'Trail', url: origin }]);
  await tab.click('Like');
  await isOnTop('Try again');
  expect(await tab.page.locator('.ion-page-invisible').count()).toBe(0);
  await tab.click('About tab');
  await isOnTop('About us');

  const other = await visit(browser, origin, '/trails', 'Trail');
  await other.click('Open');
  await other.sees('Try again');
  await other.page.goBack();
  await other.page.getByText('All trails').click({ trial: true });
});
