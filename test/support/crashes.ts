/** Crashes the components of generated apps in real React, and reads what was lost off the DOM. */
import { installed } from './generated-apps.ts';
import { bundle, open } from './render.ts';

export const PRODUCTION = { entry: 'src/main.jsx', mode: 'production' };

const PACKAGES = ['react', 'react/jsx-runtime', 'react-dom/client', 'react-error-boundary', 'react-router'];

/** Renders at once, so that there is nothing to wait for, and keeps the root, so that it can be unmounted. */
const HOST = `import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
window.packages = { ${PACKAGES.map((name) => `'${name}': require('${name}')`).join(', ')} };
window.packages['react-dom/client'] = {
  createRoot(container) {
    const root = (window.mounted = createRoot(container));
    return { render: (element) => flushSync(() => root.render(element)) };
  },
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

/**
 * One window with the packages loaded, since loading them is most of the cost of a visit.
 * `load(app)` bundles an app, and gives a function that starts it afresh at a URL and says what is on the screen.
 */
export async function openHost() {
  const { window, document, logged } = await open(installed({ 'src/main.jsx': HOST }), PRODUCTION);
  // Capturing and mapping stacks would take longer than rendering.
  window.Error.stackTraceLimit = 0;
  return async function load(app) {
    const start = new window.Function(await bundle(app, { ...PRODUCTION, plugins: [packagesFromHost] }));
    return (url, crashing = []) => {
      window.history.replaceState(null, '', url);
      window.crashing = new Set(crashing);
      start();
      const screen = screenOf(document);
      window.mounted.unmount();
      logged.length = 0;
      return screen;
    };
  };
}

export function screenOf(document) {
  const root = document.getElementById('root');
  return {
    parts: [...root.querySelectorAll('[data-part]')].map(({ dataset }) => dataset.part),
    text: root.textContent,
  };
}

/** From the outside in: the first of these to go names the loss. */
const LOSS_OF_PART = { frame: 'app', layout: 'layout', page: 'page', caption: 'section', widget: 'self' };

/** What each crash at each URL costs. `isBare` is for a blank page or the router's default screen. */
export function crashesOf(pages, visit) {
  return pages.flatMap(({ name, url, widget }) => {
    const healthy = visit(url);
    if (!healthy.parts.includes('page') || !healthy.text.includes(name))
      throw new Error(`${url} does not show ${name}, but: ${healthy.text}`);
    const components = { route: name, widget, frame: 'Frame' };
    if (healthy.parts.includes('layout')) components.layout = 'OfficeLayout';
    return Object.entries(components)
      .filter(([, component]) => component)
      .map(([kind, component]) => {
        const { parts, text } = visit(url, [component]);
        const gone = Object.keys(LOSS_OF_PART).find(
          (part) => healthy.parts.includes(part) && !parts.includes(part),
        );
        if (!gone) throw new Error(`${component} did not crash at ${url}.`);
        const isBare = text === '' || text.includes('Unexpected Application Error');
        return { kind, name: component, url, loses: LOSS_OF_PART[gone], isBare };
      });
  });
}
