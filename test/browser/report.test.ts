import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { launchChromium } from '../support/browser.ts';
import { largeApp } from '../support/snippets.ts';

let browser, app;
beforeAll(async () => {
  browser = await launchChromium();
  app = createApp(largeApp(500), { dependencies: { 'react-router-dom': '^6.30.0' }, keep: true });
  app.run('audit', '--format', 'html', '--output', 'report.html');
});
afterAll(async () => {
  app.remove();
  await browser.close();
});

async function openReport(options = {}) {
  const context = await browser.newContext({ offline: true, ...options });
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await page.goto(pathToFileURL(app.path('report.html')).href);
  return page;
}

const shaded = (page) => page.locator('.lost .part').count();

test('choosing a component shades all that would go down with it', async () => {
  const page = await openReport();
  expect(await page.locator('.part').count()).toBe(501);
  await page.getByRole('button', { name: '✓ Page1 page' }).click();
  expect(await shaded(page)).toBe(1);
  expect(await page.getByRole('status').innerText()).toMatch(
    /Boundary \(src\/main.tsx:\d+\) catches it, and the user loses the page\./,
  );
  await page.getByRole('button', { name: '✗ Page0 page' }).click();
  expect(await shaded(page)).toBe(501);
});

test('search, choosing and clearing work by keyboard alone', async () => {
  const page = await openReport();
  await page.keyboard.press('/');
  await page.keyboard.type('section/49');
  expect(await page.locator('.part:visible').count()).toBe(11);
  for (const key of ['Tab', 'End', 'ArrowLeft', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  expect(await page.getByRole('status').innerText()).toContain('If Page499 ');
  await page.keyboard.press('Escape');
  expect(await shaded(page)).toBe(0);
});

test.each(['light', 'dark'])(
  'in %s, on a phone, shaded text is legible and nothing scrolls sideways',
  async (colorScheme) => {
    const page = await openReport({ colorScheme, viewport: { width: 360, height: 700 } });
    await page.getByRole('button', { name: '✗ Page0 page' }).click();
    const { pairs, overflow } = await page.evaluate(() => ({
      pairs: ['.part.covered', '.part.uncovered']
        .map((selector) => getComputedStyle(document.querySelector(selector)))
        .map(({ color, backgroundColor }) => [color, backgroundColor]),
      overflow: document.documentElement.scrollWidth - innerWidth,
    }));
    const linear = (channel) => ((channel / 255 + 0.055) / 1.055) ** 2.4;
    const luminance = (colour) =>
      colour
        .match(/\d+/g)
        .reduce((sum, channel, index) => sum + linear(channel) * [0.2126, 0.7152, 0.0722][index], 0.05);
    for (const [text, background] of pairs.map((pair) => pair.map(luminance))) {
      expect(colorScheme === 'light' ? background / text : text / background).toBeGreaterThan(4.5);
    }
    expect(overflow).toBeLessThanOrEqual(0);
  },
);
