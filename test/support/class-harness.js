// Puts a boundary through a fixed run of events in the real React, and records what shows and what is called.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync, transformSync } from 'esbuild';
import { JSDOM, VirtualConsole } from 'jsdom';

const PACKAGES = ['react', 'react/jsx-runtime', 'react-dom/client', 'react-error-boundary'];
const STACKS = fileURLToPath(new URL('../stacks', import.meta.url));

export const THROWN = { error: (n) => new Error(`crash ${n}`), string: (n) => `text ${n}`, null: () => null };

/** `stubFor` supplies any module that is not one of React's. It is given the function that records a call. */
export function createHarness(stack, stubFor) {
  const [bundle] = buildSync({
    stdin: {
      contents: `window.packages = { ${PACKAGES.map((name) => `'${name}': require('${name}')`)} };`,
      resolveDir: join(STACKS, stack),
    },
    bundle: true,
    write: false,
    define: { 'process.env.NODE_ENV': '"development"' },
  }).outputFiles;
  const options = {
    url: 'http://localhost/',
    runScripts: 'outside-only',
    virtualConsole: new VirtualConsole(),
  };
  const { window } = new JSDOM('', options);
  // React's `act` waits for a message to come back.
  window.MessageChannel = class {
    port1 = {};
    port2 = { postMessage: () => setImmediate(() => this.port1.onmessage({})) };
  };
  window.IS_REACT_ACT_ENVIRONMENT = true;
  window.eval(bundle.text);
  return {
    React: window.packages.react,
    run: (source, scenario) => run(window, source, scenario, stubFor),
    close: () => window.close(),
  };
}

/** Returns one line for each event. `props` adds to those that every boundary is given. */
async function run(window, source, { thrown, atMount, name = 'default', props = () => ({}) }, stubFor) {
  const React = window.packages.react;
  const { createElement: h, act } = React;
  let calls = [];
  const record = (...parts) => void calls.push(parts.map((part) => describe(part)).join(' '));
  const clock = createClock();
  const Boundary = load(source, window, { record, clock, stubFor })[name];

  let crashes = 0;
  let crash = atMount ? { value: THROWN[thrown](crashes) } : undefined;
  function Bomb() {
    const [since] = React.useState(crashes);
    if (crash) throw crash.value;
    return h('p', null, `healthy since ${since}`);
  }
  class Outer extends React.Component {
    state = {};
    static getDerivedStateFromError = () => ({ escaped: true });
    render = () => (this.state.escaped ? 'escaped' : this.props.children);
  }
  const container = window.document.body.appendChild(window.document.createElement('div'));
  const root = window.packages['react-dom/client'].createRoot(container);
  let version = 0;
  const render = () => {
    const report = (what) => (error) => record(what, version, error?.nativeEvent ? undefined : error);
    const given = { version, onError: report('onError'), onReset: report('onReset'), ...props(version) };
    root.render(h(Outer, null, h(Boundary, given, h(Bomb))));
  };

  const seen = [];
  const step = async (event, happen) => {
    await act(async () => happen());
    seen.push({ event, html: container.innerHTML, calls });
    calls = [];
  };
  const breakIt = () => (crash = { value: THROWN[thrown](++crashes) });
  const mend = () => (crash = undefined);
  const pressAll = async () => {
    const count = container.querySelectorAll('button').length;
    for (let index = 0; index < count; index++)
      await step(`button ${index}`, () => container.querySelectorAll('button')[index]?.click());
  };

  await step('mount', render);
  await step('throw', () => (breakIt(), render()));
  await step('render again', render);
  await pressAll();
  await step('wait', () => clock.tick());
  mend();
  await pressAll();
  await step('second throw', () => (breakIt(), render()));
  await step('prop change', () => (mend(), version++, render()));
  await step('healthy prop change', () => (version++, render()));
  await step('window event', () => window.dispatchEvent(new window.Event('trouble')));
  await pressAll();
  await step('wait', () => clock.tick());
  await step('prop change that throws', () => (breakIt(), version++, render()));
  await pressAll();
  await step('unmount', () => root.unmount());
  await step(
    'after unmount',
    () => (record('timers', clock.count()), window.dispatchEvent(new window.Event('trouble'))),
  );
  container.remove();
  return seen;
}

function load(source, window, { record, clock, stubFor }) {
  const define = { 'import.meta.env': '{"DEV":true}' };
  const { code } = transformSync(source, { loader: 'tsx', format: 'cjs', jsx: 'automatic', define });
  const module = { exports: {} };
  const scope = {
    module,
    require: (from) => window.packages[from] ?? stubFor(from, record),
    process: { env: { NODE_ENV: 'development' } },
    console: new Proxy({}, { get: (_, level) => record.bind(null, level) }),
    Error,
    TypeError,
    ...clock.functions,
  };
  new window.Function(...Object.keys(scope), code)(...Object.values(scope));
  return module.exports;
}

function createClock() {
  const timers = new Map();
  let next = 1;
  const start = (repeats) => (callback) => (timers.set(next, { callback, repeats }), next++);
  const stop = (id) => void timers.delete(id);
  return {
    functions: {
      setTimeout: start(false),
      setInterval: start(true),
      clearTimeout: stop,
      clearInterval: stop,
    },
    count: () => timers.size,
    tick() {
      for (const [id, { callback, repeats }] of [...timers]) {
        if (!repeats) timers.delete(id);
        callback();
      }
    },
  };
}

/** A component stack names the boundary's own components, which do change. */
export function describe(value, depth = 0) {
  if (value instanceof Error) return `Error(${value.message})`;
  if (typeof value === 'function') return 'function';
  if (typeof value !== 'object' || value === null) return String(value);
  if ('componentStack' in value) return 'info';
  if (value.nativeEvent || value.$$typeof || depth > 2) return 'object';
  return `{${Object.entries(value).map(([key, inner]) => `${key}: ${describe(inner, depth + 1)}`)}}`;
}

/** Leaves out of a record what the printed differences have said may change. It is undefined if that is all of it. */
export function comparable(seen, { thrown }, differences) {
  const says = (words) => differences.some((difference) => difference.includes(words));
  if (thrown === 'null' && (says('falsy') || says('cannot recover'))) return undefined;
  if (says('gets no fallback')) return undefined;
  if (thrown !== 'error' && (says('not an Error') || says('no message'))) return undefined;
  const end = says('change of props is itself')
    ? seen.findIndex(({ event }) => event === 'prop change that throws')
    : undefined;
  const countsMayDiffer = says('once for each error') || says('not always as often');
  const orderMayDiffer = countsMayDiffer || says('after the paint') || says('before the update has rendered');
  const text = seen.slice(0, end).map(({ event, html, calls }) => {
    const counted = countsMayDiffer ? [...new Set(calls)] : calls;
    return `${event}: ${html} | ${(orderMayDiffer ? counted.toSorted() : counted).join('; ')}`;
  });
  // React may call getDerivedStateFromError several times for one error, so tickets are numbered as they appear.
  const tickets = [];
  return text.map((line) =>
    line.replace(
      /ticket-\d+/g,
      (ticket) => `ticket ${tickets.includes(ticket) ? tickets.indexOf(ticket) : tickets.push(ticket) - 1}`,
    ),
  );
}
