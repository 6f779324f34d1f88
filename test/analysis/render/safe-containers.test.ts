import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { build } from 'esbuild';
import { JSDOM, VirtualConsole } from 'jsdom';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { rendersUntouched } from '../../../src/analysis/render/containers.ts';
import { importsOf, SAFE_CONTAINERS } from '../../../src/analysis/render/safe-containers.ts';
import { ROOT } from '../../support/app.ts';

const STACK = join(ROOT, 'test/stacks/containers');
const CLONING = ['Tooltip', 'Fade'].map((name) => ({ from: '@mui/material', name, prop: 'children' }));

/** Exports that the newest version has lost, by the stack's name for an older one. */
const OLDER = {
  '@chakra-ui/react#Card': 'chakra-2',
  '@chakra-ui/react#ModalBody': 'chakra-2',
  '@chakra-ui/react#TabPanel': 'chakra-2',
  '@mui/material#Grid2': 'mui-6',
  '@apollo/client#ApolloProvider': 'apollo-3',
};

const casesOf = (entries) =>
  entries.flatMap((entry) => {
    const home = OLDER[`${entry.from}#${entry.name}`] ?? entry.from;
    return importsOf(entry).map(([from, imported]) => ({
      title: `${from} ${imported || 'default'} ${entry.prop}`,
      entry,
      source: { home, module: from.replace(entry.from, home), imported },
    }));
  });

const isSafe = (from, name, prop = 'children') =>
  rendersUntouched({ kind: 'external', from, name, calls: [] }, prop);

let window;

/** Time passes only on request, so two renders stop at the same point of an animation however busy the machine is. */
function installClock() {
  const timers = new Map();
  let now = 0;
  let count = 0;
  window.setTimeout = (run, delay) => (timers.set(++count, { run, at: now + (delay || 0) }), count);
  window.clearTimeout = window.cancelAnimationFrame = (id) => timers.delete(id);
  window.requestAnimationFrame = (run) => window.setTimeout(() => run(now), 16);
  window.performance.now = () => now;
  window.runTimers = async () => {
    const end = now + 1000;
    for (let turn = 0; turn < 200; turn++) {
      await setImmediate();
      const [id, timer] = [...timers].sort(([, a], [, b]) => a.at - b.at)[0] ?? [];
      if (!timer || timer.at > end) break;
      timers.delete(id);
      now = Math.max(now, timer.at);
      timer.run();
    }
  };
}

/** jsdom lays nothing out, and some containers wait for a size before they show a child. */
function installLayout() {
  for (const side of ['offsetWidth', 'offsetHeight'])
    Object.defineProperty(window.HTMLElement.prototype, side, { value: 100 });
  window.Element.prototype.getBoundingClientRect = () => ({
    x: 0,
    y: 0,
    top: 0,
    left: 0,
    right: 100,
    bottom: 100,
    width: 100,
    height: 100,
  });
  window.ResizeObserver = window.IntersectionObserver = class {
    observe() {}
    unobserve() {}
    disconnect() {}
  };
  const ignore = () => {};
  window.matchMedia = () => ({
    matches: false,
    addListener: ignore,
    removeListener: ignore,
    addEventListener: ignore,
    removeEventListener: ignore,
  });
  // Matching the style sheets of all these kits would take most of the test's time.
  window.getComputedStyle = (element) => element.style;
}

beforeAll(async () => {
  const modules = new Set(casesOf(SAFE_CONTAINERS).flatMap(({ source }) => [source.home, source.module]));
  const { outputFiles } = await build({
    stdin: {
      resolveDir: STACK,
      contents: [
        readFileSync(join(ROOT, 'test/support/containers.js'), 'utf8'),
        'window.modules = {};',
        ...[...modules].map(
          (from, index) => `import * as m${index} from '${from}'; window.modules['${from}'] = m${index};`,
        ),
      ].join('\n'),
    },
    absWorkingDir: STACK,
    bundle: true,
    write: false,
    // React Navigation comes from the native stack, and must use the same React as the rest.
    nodePaths: [join(ROOT, 'test/stacks/native/node_modules')],
    // That stack has React Native's source, but no renderer for it that runs without a device.
    alias: { react: 'react', 'react-native': 'react-native-web' },
    resolveExtensions: ['.web.js', '.js', '.mjs', '.json'],
    loader: { '.css': 'empty', '.png': 'empty' },
    define: { 'process.env.NODE_ENV': '"production"', global: 'window' },
    logLevel: 'silent',
  });
  ({ window } = new JSDOM('', {
    url: 'http://localhost/',
    runScripts: 'outside-only',
    pretendToBeVisual: true,
    virtualConsole: new VirtualConsole(),
  }));
  Object.assign(window, { TextEncoder, process: { env: {} } });
  installClock();
  installLayout();
  window.eval(outputFiles[0].text);
});

afterAll(() => window?.close());

/** Generated ids differ between any two renders, so each is named by its place on the page. */
function withStableIds(html) {
  const ids = [];
  return html.replace(
    /_r_[\da-v]+_|(?<=mantine-)[\da-z]{9}\b|(?<=\b(?:mui-|mui-p-|rc-tabs-|jss|DndDescribedBy-|DndLiveRegion-))\d+/g,
    (id) => {
      if (!ids.includes(id)) ids.push(id);
      return `id${ids.indexOf(id)}`;
    },
  );
}

async function renderBoth({ entry, source }) {
  const render = async (isWrapped) => {
    const { html, props, errors } = await window.renderContainer(entry, source, isWrapped);
    return { html: withStableIds(html), props: [...props], errors: [...errors] };
  };
  // Headless UI's first dialog on a page differs from the later ones, whatever its child is.
  if (entry.from === '@headlessui/react') await render(false);
  return { plain: await render(false), wrapped: await render(true) };
}

describe('a wrapper changes neither the page nor the props of the child', () => {
  test.each(casesOf(SAFE_CONTAINERS).map((one) => [one.title, one]))('%s', async (_, one) => {
    const { plain, wrapped } = await renderBoth(one);
    expect(plain.errors).toEqual([]);
    // A container that shows nothing would pass the comparison.
    expect(plain.props).toEqual(['{"label":"own"}']);
    expect(plain.html).toContain('probe');
    expect(wrapped).toEqual(plain);
  });
});

test.each(casesOf(CLONING))('the same check fails for $title, which is cloned', async (one) => {
  const { plain, wrapped } = await renderBoth(one);
  expect(plain.errors).toEqual([]);
  expect(plain.html).toContain('probe');
  expect(wrapped.props).toEqual(['{"label":"own"}']);
  expect(plain.props).not.toEqual(wrapped.props);
  expect(isSafe(one.entry.from, one.entry.name)).toBe(false);
});

test.each([
  ['@mui/material', 'Box', 'children', true],
  ['@mui/material/Box', '', 'children', true],
  ['react-bootstrap', 'Card.Body', 'children', true],
  ['react-bootstrap/Card', 'Body', 'children', true],
  ['@radix-ui/react-hover-card', 'Content', 'children', true],
  ['antd', 'Tabs', 'items', true],
  ['antd', 'Tabs', 'children', false],
  ['@mui/material/Modal', '', 'children', false],
  ['@mui/material', 'Tooltip.Box', 'children', false],
  ['react-redux', 'ThemeProvider', 'children', false],
  ['some-kit', 'ThemeProvider', 'children', false],
  ['some-kit', 'Router', 'children', false],
])('only the exact package, export and prop count: %s %s %s', (from, name, prop, expected) => {
  expect(isSafe(from, name, prop)).toBe(expected);
});
