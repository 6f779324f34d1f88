import { afterAll, beforeAll, expect, test } from 'vitest';
import { createApp, fixture } from '../../support/app.ts';
import { bundle, open } from '../../support/render.ts';

const globals = {
  ResizeObserver: class {
    observe() {}
    unobserve() {}
    disconnect() {}
  },
};

let app, plan, before, after;
beforeAll(async () => {
  app = createApp(
    { 'src/probe.ts': fixture('pages')['src/probe.ts'], ...fixture('dashboard') },
    { stack: 'react19', uses: ['recharts', '@mui/material', '@radix-ui/react-popover'], keep: true },
  );
  before = await bundle(app);
  plan = await app.wrap();
  after = await bundle(app);
});
afterAll(() => app.remove());

async function loaded(options) {
  const page = await open(app, { globals, ...options });
  await expect.poll(page.text, { timeout: 10_000 }).not.toContain('Loading');
  return page;
}

test('each part gets one boundary, the chart and its shell together', () => {
  expect(plan.protects.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    'root App root',
    'widget SalesChart',
    'widget StatusWidget',
    'widget ClockWidget',
    'widget InboxWidget',
    'lazy Reviews',
  ]);
  expect(app.read('src/main.tsx')).toMatch(/<WidgetBoundary name="Reviews">\s*<Suspense/);
  expect(app.audit().coverage.percent).toBe(100);
});

test('with real recharts, Radix and MUI, a healthy page has the same DOM and behaviour', async () => {
  const seen = [];
  for (const code of [before, after]) {
    const page = await loaded({ code });
    // Generated ids depend on the order of mounting and on the shape of the tree, not on what shows.
    const html = page.html().replace(/_r_\w+_|recharts\d+/g, 'id');
    await page.click('inbox');
    await page.click('status');
    seen.push({
      html,
      text: page.text(),
      selected: page.document.querySelector('[aria-selected=true]').textContent,
    });
  }
  expect(seen[0].html).toMatch(/fill="red"[^]*fill="blue"[^]*aria-label="The time"/);
  expect(seen[0]).toMatchObject({
    text: expect.stringMatching(/All systems go[^]*tab 1/),
    selected: 'inbox',
  });
  expect(seen[1]).toEqual(seen[0]);
});

test.each([
  ['SalesChart', 'Sales'],
  ['StatusWidget', 'status'],
  ['ClockWidget', 'clock'],
  ['InboxWidget', 'inbox'],
  ['Reviews', 'Five stars'],
])('a crash in %s leaves its siblings, and retry brings it back', async (name, own) => {
  const all = ['Dashboard', 'Sales', 'status', 'clock', 'inbox', 'Five stars'];
  const page = await loaded({ code: after, crashing: [name] });
  const shown = () =>
    all.filter((text) =>
      [...page.document.querySelectorAll('h1, h2, button, aside')].some(
        ({ textContent }) => textContent === text,
      ),
    );
  expect(page.alerts()).toEqual(['This section could not be shown']);
  expect(shown()).toEqual(all.filter((text) => text !== own));
  page.window.crashing.clear();
  await page.click('Try again');
  expect(shown()).toEqual(all);
});
