import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';

export function chromiumPath() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const path =
    process.env.CHROMIUM ??
    process.env.PATH.split(delimiter)
      .flatMap((folder) => names.map((name) => join(folder, name)))
      .find(existsSync);
  if (!path) throw new Error('These tests need Chromium. Put it on PATH, or set CHROMIUM to its executable.');
  return path;
}

export function launchChromium() {
  return chromium.launch({
    executablePath: chromiumPath(),
    args: ['--disable-background-networking', '--disable-component-update', '--disable-quic'],
  });
}

const ENV = {
  ...process.env,
  NODE_ENV: 'production',
  NEXT_TELEMETRY_DISABLED: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
};

export function build(app, script, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [app.path(script), ...args], {
    cwd: app.root,
    env: ENV,
    encoding: 'utf8',
  });
  expect(status, stdout + stderr).toBe(0);
}

/** Starts an app's own server on a free loopback port. */
export const serve = (app, script, ...args) => start(app, 'production', script, args);
export const serveInDevelopment = (app, script, ...args) => start(app, 'development', script, args);

async function start(app, mode, script, args) {
  const probe = createServer().listen(0, '127.0.0.1');
  await new Promise((resolve) => probe.once('listening', resolve));
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  const server = spawn(process.execPath, [app.path(script), ...args], {
    cwd: app.root,
    env: { ...ENV, NODE_ENV: mode, PORT: String(port), HOST: '127.0.0.1' },
    stdio: 'ignore',
  });
  const exited = once(server, 'exit');
  const origin = `http://127.0.0.1:${port}`;
  for (let tries = 0; !(await fetch(origin).then(Boolean, () => false)); tries++) {
    if (tries > 300) throw new Error(`${script} did not start.`);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return { origin, stop: () => (server.kill(), exited) };
}

/** A tab on a served fixture. Its components throw while the `crash` cookie names them. */
export async function visit(browser, origin, path, crash = undefined) {
  const context = await browser.newContext();
  onTestFinished(() => context.close());
  await context.route(
    (url) => url.origin !== origin,
    (route) => route.abort(),
  );
  const page = await context.newPage();
  await page.addInitScript(() => {
    globalThis.heard = [];
    globalThis.addEventListener('error', (event) => globalThis.heard.push(event.error?.message));
  });
  const reports = [];
  page.on(
    'console',
    (message) => /^\[(app|route|widget)/.test(message.text()) && reports.push(message.text()),
  );
  if (crash) await context.addCookies([{ name: 'crash', value: crash, url: origin }]);
  const response = await page.goto(origin + path, { waitUntil: 'networkidle' });
  return {
    page,
    status: response.status(),
    reports,
    /** The message of each error that a listener for the window's `error` event has heard. */
    heard: () => page.evaluate(() => globalThis.heard),
    mend: () => context.clearCookies(),
    click: (label) => page.getByText(label, { exact: true }).click(),
    sees: (text) => expect.poll(() => page.locator('body').innerText(), { timeout: 15_000 }).toContain(text),
  };
}
