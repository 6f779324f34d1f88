import { build } from 'esbuild';
import { JSDOM, VirtualConsole } from 'jsdom';
import { onTestFinished } from 'vitest';

const MISSING_FROM_JSDOM = [
  'Request',
  'Response',
  'Headers',
  'AbortController',
  'TextEncoder',
  'TextDecoder',
  'ReadableStream',
  'TransformStream',
];

/** Bundles an app with the packages of its stack. */
export async function bundle(
  app,
  { entry = 'src/main.tsx', mode = 'development', alias = {}, plugins = [] } = {},
) {
  const result = await build({
    entryPoints: [entry],
    absWorkingDir: app.root,
    bundle: true,
    write: false,
    jsx: 'automatic',
    loader: { '.js': 'jsx' },
    define: { 'process.env.NODE_ENV': `"${mode}"`, 'import.meta.env.DEV': String(mode === 'development') },
    alias,
    plugins,
    logLevel: 'silent',
  });
  return result.outputFiles[0].text;
}

/** Runs an app in a window of its own. Fixtures throw while their name is in `window.crashing`. */
export async function open(
  app,
  { url = '/', crashing = [], code = undefined, globals = {}, ...options } = {},
) {
  const logged = [];
  const virtualConsole = new VirtualConsole();
  virtualConsole.on('error', (...parts) => logged.push(parts));
  virtualConsole.on('jsdomError', (error) => logged.push([error.message]));
  const { window } = new JSDOM('<div id="root"></div>', {
    url: `http://localhost${url}`,
    runScripts: 'dangerously',
    pretendToBeVisual: true,
    virtualConsole,
  });
  onTestFinished(() => window.close());
  for (const name of MISSING_FROM_JSDOM) window[name] = globalThis[name];
  Object.assign(window, { scrollTo() {}, crashing: new Set(crashing), mounts: {}, ...globals });
  // As a script, so that what React 16 and 17 throw from render() is reported as a browser would.
  window.document.head.append(
    Object.assign(window.document.createElement('script'), {
      textContent: code ?? (await bundle(app, options)),
    }),
  );

  const { document } = window;
  /** Waits until the DOM has stayed the same for several turns of the event loop. */
  async function settle() {
    for (let quiet = 0, turns = 0, last = ''; quiet < 6; turns++) {
      const start = performance.now();
      await new Promise((resolve) => window.setTimeout(resolve, 2));
      // React renders a transition in slices of 5 ms, and changes the DOM only after the last.
      const wasBusy = performance.now() - start >= 5 && turns < 12;
      quiet = document.body.innerHTML === last ? quiet + Number(!wasBusy) : 0;
      last = document.body.innerHTML;
    }
  }
  await settle();
  return {
    window,
    document,
    logged,
    settle,
    html: () => document.getElementById('root').innerHTML,
    text: () => document.body.textContent,
    alerts: () =>
      [...document.querySelectorAll('[role=alert]')].map(
        (alert) => alert.firstElementChild?.textContent ?? alert.textContent,
      ),
    /** What the kit's console reporter received. */
    reports: () =>
      logged
        .filter(([first]) => typeof first === 'string' && /^\[(app|route|widget)/.test(first))
        .map(([boundary, error, stack]) => ({ boundary, message: error.message, stack })),
    async click(label) {
      const target = [...document.querySelectorAll('a, button')].find(
        (element) => element.textContent.trim() === label,
      );
      if (!target)
        throw new Error(`Nothing to click is labelled "${label}" in: ${document.body.textContent}`);
      target.click();
      await settle();
    },
  };
}
