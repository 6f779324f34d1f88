import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { formatReport } from '../../src/index.ts';
import { createApp } from '../support/app.ts';
import { launchChromium } from '../support/browser.ts';
import { largeApp } from '../support/snippets.ts';

let browser, app;
beforeAll(async () => {
  browser = await launchChromium();
  app = createApp(largeApp(100), { dependencies: { 'react-router-dom': '^6.30.0' }, keep: true });
  const report = { ...app.audit({ map: true }), nextSteps: ['npx boundary wrap'] };
  app.write({ 'apps/web/report.html': formatReport(report, 'html', { repositoryPrefix: 'apps/web' }) });
});
afterAll(async () => {
  app.remove();
  await browser.close();
});

/** Opens the report, and fails the test if the page throws or asks for anything but itself. */
async function openReport(options = {}) {
  const context = await browser.newContext({ offline: true, ...options });
  const page = await context.newPage();
  const url = pathToFileURL(app.path('apps/web/report.html')).href;
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => problems.push(message.text()));
  page.on('request', (request) => request.url() !== url && problems.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const rowOf = (page, name) => page.locator(`.item[data-search*=" ${name} "] summary`);
const expectShaded = (page, rows) => expect.poll(() => page.locator('.lost').count()).toBe(rows);
const press = async (page, ...keys) => {
  for (const key of keys) await page.keyboard.press(key);
};

test('100 routes make a short page, and opening a row shades all that goes down with it', async () => {
  const page = await openReport();
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(1600);
  await rowOf(page, 'Page0').click();
  await expectShaded(page, 102);
  await page.locator('.fold > summary', { hasText: '50 covered' }).click();
  await rowOf(page, 'Page1').click();
  await expectShaded(page, 1);
  expect(await page.locator('.row > [open] .answer').textContent()).toMatch(
    /Boundary \(src\/main.tsx:\d+\) catches it, and the user loses the page\./,
  );
});

test('filtering, opening and clearing work by keyboard alone', async () => {
  const page = await openReport();
  const matches = () => page.locator('#matches').textContent();
  await press(page, '/');
  await page.keyboard.insertText('section/4');
  expect(await matches()).toBe('11 of 101 targets match.');
  await press(page, 'ArrowDown', 'ArrowDown', 'ArrowDown', 'ArrowUp', 'Enter');
  expect(await page.locator('.row > [open] .answer').textContent()).toContain('If Page4 ');
  await press(page, 'Escape');
  await expectShaded(page, 0);
  await press(page, '/', 'Tab', 'Space');
  expect(await matches()).toBe('6 of 101 targets match.');
  await press(page, 'Tab', 'Enter');
  expect([await matches(), await page.locator('.fold[open]').count()]).toEqual(['', 0]);
  await page.locator('[data-loss=page]').press('Enter');
  expect(await matches()).toBe('50 of 101 targets match.');
  await page.locator('[href="#rule-uncovered-route"]').press('Enter');
  expect([await matches(), await page.locator('#rule-uncovered-route[open]').count()]).toEqual(['', 1]);
});

test('a file opens in the editor and the folder that the reader chooses, and the choice is kept', async () => {
  const page = await openReport();
  // The link is noted and not followed, since that would start an editor.
  await page.evaluate(() =>
    addEventListener('click', (event) => {
      const link = event.target.closest('a:not([href^="#"])');
      if (!link) return;
      event.preventDefault();
      globalThis.followed = link.href;
    }),
  );
  const link = page.locator('#worst a.file').first();
  const folder = page.locator('[name=folder]');
  await link.press('Enter');
  expect(await folder.inputValue()).toBe(app.root);
  await folder.fill('~/shop');
  await folder.press('Enter');
  expect(await link.getAttribute('href')).toBe('#editor');
  await folder.fill('C:\\my #1 shop\\');
  await folder.press('Enter');
  expect(await page.evaluate(() => globalThis.followed)).toMatch(
    /^vscode:\/\/file\/C:\/my%20%231%20shop\/apps\/web\/src\/main\.tsx:\d+$/,
  );

  await page.locator('#choose-editor').press('Enter');
  await page.locator('[name=editor]').selectOption('WebStorm');
  await folder.fill('/home/a&b');
  await folder.press('Enter');
  await page.reload();
  expect(await link.getAttribute('href')).toMatch(
    /^webstorm:\/\/open\?file=\/home\/a%26b\/apps\/web\/src\/main\.tsx&line=\d+$/,
  );
});

test.each(['light', 'dark'])(
  'in %s, on a phone, both answers are on the first screen, shaded text is legible and nothing scrolls sideways',
  async (colorScheme) => {
    const page = await openReport({ colorScheme, viewport: { width: 360, height: 640 } });
    const command = await page.locator('.command').boundingBox();
    expect(command.y + command.height).toBeLessThan(640);
    await rowOf(page, 'Page0').click();
    await expectShaded(page, 102);
    const { colours, shade, overflow } = await page.evaluate(() => ({
      colours: ['.covered', '.uncovered', '.file', 'small'].map(
        (selector) => getComputedStyle(document.querySelector(`.lost ${selector}`)).color,
      ),
      shade: getComputedStyle(document.querySelector('.lost > .row')).backgroundColor,
      overflow: document.documentElement.scrollWidth - innerWidth,
    }));
    const linear = (channel) => ((channel / 255 + 0.055) / 1.055) ** 2.4;
    const luminance = (colour) =>
      colour
        .match(/\d+/g)
        .reduce((sum, channel, index) => sum + linear(channel) * [0.2126, 0.7152, 0.0722][index], 0.05);
    const background = luminance(shade);
    for (const text of colours.map(luminance))
      expect(colorScheme === 'light' ? background / text : text / background).toBeGreaterThan(4.5);
    expect(overflow).toBeLessThanOrEqual(0);
  },
);
