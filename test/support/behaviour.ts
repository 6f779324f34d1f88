/** Runs the apps of apps-to-wrap.ts in real React, in production mode, and records what they show and who hears. */
import { PRODUCTION } from './crashes.ts';
import { installed } from './generated-apps.ts';
import { bundle, open } from './render.ts';

const PACKAGES = ['react', 'react/jsx-runtime', 'react-dom/client', 'react-error-boundary', 'react-router'];

/** Notes how to undo whatever an app starts, so that the next one finds the window as new. */
const HOST = `import { createRoot } from 'react-dom/client';
window.packages = { ${PACKAGES.map((name) => `'${name}': require('${name}')`).join(', ')} };
window.undo = [];
window.packages['react-dom/client'] = {
  createRoot(...parts) {
    const root = createRoot(...parts);
    window.undo.push(() => root.unmount());
    return root;
  },
};
const listen = window.addEventListener.bind(window);
window.addEventListener = (...parts) => {
  listen(...parts);
  window.undo.push(() => window.removeEventListener(...parts));
};`;

const packagesFromHost = {
  name: 'packages-from-host',
  setup(build) {
    build.onResolve({ filter: /^react/ }, ({ path }) => ({ path, namespace: 'host' }));
    build.onLoad({ filter: /./, namespace: 'host' }, ({ path }) => ({
      contents: `module.exports = window.packages['${path}'];`,
    }));
  },
};

/** Each step from one URL to another, as one walk. */
function tourOf(urls) {
  return urls.flatMap((from, index) => [from, ...urls.slice(index + 1).flatMap((to) => [to, from])]);
}

/** One window with the packages loaded. Gives a function that puts an app through its paces there. */
export async function openObserver() {
  // React schedules its work with setImmediate where there is one, which tells exactly when it is done.
  let scheduled = 0;
  function countedImmediate(task) {
    scheduled++;
    setImmediate(() => {
      scheduled--;
      task();
    });
  }
  async function idle() {
    do await new Promise(setImmediate);
    while (scheduled > 0);
  }

  const { window, document, logged, html } = await open(installed({ 'src/main.jsx': HOST }), {
    ...PRODUCTION,
    globals: { setImmediate: countedImmediate },
  });
  // Capturing and mapping stacks would take longer than rendering.
  window.Error.stackTraceLimit = 0;
  const all = (selector) => [...document.querySelectorAll(selector)];

  async function click(elements) {
    for (const element of elements) element.click();
    await idle();
  }
  const go = (url) => click(all(`a[href="${url}"]`));
  const parts = () => all('[data-part]').map(({ dataset }) => dataset.part);

  return async function observe(app, { urls, crashes, errors }) {
    const start = new window.Function(await bundle(app, { ...PRODUCTION, plugins: [packagesFromHost] }));

    async function visit(url, crash, look) {
      const heard = [];
      window.navigator.sendBeacon = (who) => heard.push(who);
      window.history.replaceState(null, '', url);
      window.crash = crash;
      try {
        start();
        await idle();
        return await look(heard);
      } finally {
        for (const undo of window.undo.splice(0)) undo();
        await idle();
        logged.length = 0;
      }
    }

    const healthy = [];
    for (const url of urls)
      healthy.push(await visit(url, null, (heard) => ({ url, html: html(), parts: parts(), heard })));

    const tour = await visit(urls[0], null, async () => {
      const steps = [];
      for (const url of tourOf(urls)) {
        await go(url);
        await click(all('[data-counter]'));
        const counts = all('[data-counter]').map(({ textContent }) => Number(textContent));
        steps.push({ url, html: html(), counts });
      }
      return steps;
    });

    const crashed = [];
    for (const crash of crashes) {
      const other = crashes.find(({ url }) => url !== crash.url);
      for (const error of errors) {
        const outcome = await visit(crash.url, { name: crash.name, error }, async (heard) => {
          const seen = {
            parts: parts(),
            cases: all('[data-case]').map(({ outerHTML }) => outerHTML),
            hasScreen: all('[data-screen], [role=alert]').length > 0,
          };
          // Listeners are counted after leaving too, since a boundary that resets too early throws again.
          await go(other.url);
          return { ...seen, heard, canLeave: parts().includes(other.name) };
        });
        crashed.push({ ...crash, error, ...outcome });
      }
    }
    return { healthy, tour, crashed };
  };
}
