/** Finds and starts a browser that is on this machine already. */
import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import type { Browser, BrowserContext } from 'playwright-core';
import { readJson } from '../../project/json.ts';
import { BoundaryError, causeOf } from '../../text/errors.ts';
import { MARK } from './gate.ts';
import { createAgent } from './in-page/agent.ts';
import { watchFibers } from './in-page/fibers.ts';
import { watchOutlets } from './in-page/outlets.ts';
import { watchScreen } from './in-page/screen.ts';

export const VIEWPORT = { width: 1280, height: 720 };

const ON_PATH = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];
const ON_MAC = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const ON_WINDOWS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];
const GIVE_A_BROWSER = 'Install Chrome, Chromium or Edge, or give the path of its program with --browser.';

const AGENT = `(() => {
  if (window !== top) return;
  const fibers = (${String(watchFibers)})();
  const outlets = (${String(watchOutlets)})('${MARK}');
  window.boundaryDrill = (${String(createAgent)})(fibers, (${String(watchScreen)})(fibers), outlets);
})()`;

export async function launchBrowser(given: string | undefined, cwd: string): Promise<Browser> {
  const candidates = given === undefined ? usualPlaces() : [resolve(cwd, given), ...onPath([given])];
  const executablePath = candidates.find((path) => existsSync(path));
  if (executablePath === undefined)
    throw new BoundaryError(
      given === undefined ? 'No Chrome, Chromium or Edge was found.' : `There is no browser at ${given}.`,
      GIVE_A_BROWSER,
    );
  // This is slow to load, and no other command needs it.
  const { chromium } = await import('playwright-core');
  try {
    return await chromium.launch({ executablePath, args: ['--disable-quic'] });
  } catch (error) {
    throw new BoundaryError(`${executablePath} did not start: ${firstLineOf(error)}`, GIVE_A_BROWSER);
  }
}

export async function newContext(
  browser: Browser,
  storageState: string | undefined,
  cwd: string,
): Promise<BrowserContext> {
  const path = storageState === undefined ? undefined : resolve(cwd, storageState);
  const refusal = (cause: string): BoundaryError =>
    new BoundaryError(
      `${storageState} cannot be used as a storage state: ${cause}.`,
      'Make one with "npx playwright codegen --save-storage=auth.json <url>", and sign in there.',
    );
  if (path !== undefined && !existsSync(path)) throw refusal('there is no such file');
  const state = path === undefined ? undefined : (readJson(path, storageState) as object | null);
  if (path !== undefined && !(state instanceof Object && ('cookies' in state || 'origins' in state)))
    throw refusal('it has neither "cookies" nor "origins"');
  try {
    const context = await browser.newContext({
      viewport: VIEWPORT,
      storageState: path,
      acceptDownloads: false,
      // Development servers sign their own certificates.
      ignoreHTTPSErrors: true,
    });
    await context.addInitScript(AGENT);
    return context;
  } catch (error) {
    throw path === undefined ? error : refusal(firstLineOf(error));
  }
}

/** Playwright puts the name of its method before the cause, and its log after it. */
export function firstLineOf(error: unknown): string {
  return causeOf(error)
    .split('\n')[0]!
    .replace(/^\w+\.\w+: /, '');
}

function usualPlaces(): string[] {
  const windowsFolders = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap(
    (name) => process.env[name] ?? [],
  );
  return [
    ...onPath(ON_PATH),
    ...ON_MAC.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...ON_WINDOWS.flatMap((program) => windowsFolders.map((folder) => join(folder, program))),
  ];
}

function onPath(names: string[]): string[] {
  const folders = (process.env['PATH'] ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}
