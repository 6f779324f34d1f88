/** A small app with widgets and pages that throw on demand, for tests that compare it before and after wrap. */
import { createApp } from './app.ts';

const PARTS = `
  import { useState } from 'react';
  import { SignedOut } from './errors';
  const FAULTS = {
    plain: () => new Error('boom'),
    class: () => new SignedOut('boom'),
    status: () => Object.assign(new Error('boom'), { status: 401 }),
    wording: () => new Error('Session expired'),
  };
  function useFault(name) {
    const kind = Object.keys(FAULTS).find((kind) => window.crashing.has(name + ' ' + kind));
    if (kind) throw FAULTS[kind]();
  }
  export function RainChart({ id = 'rain', note = '' }) {
    const [zoom, setZoom] = useState(1);
    useFault('RainChart');
    return <button onClick={() => setZoom(zoom + 1)}>{id + note + ' at ' + zoom}</button>;
  }
  export function Forecast() { useFault('Forecast'); return <main><h1>Forecast</h1><RainChart /></main>; }
  export function Tides() { useFault('Tides'); return <h1>Tides</h1>; }
  export function Week() { useFault('Week ' + location.pathname); return <h1>Week</h1>; }`;

/** `setUp` comes before the render call. What is passed to `hear` ends up in `window.heard`. */
export function weatherApp({ setUp = '', root, options = '', files = {}, stack = 'react19', uses = [] }) {
  return createApp(
    {
      'src/errors.js': 'export class SignedOut extends Error {}',
      'src/parts.jsx': PARTS,
      'src/hear.js': "export const hear = (who) => navigator.sendBeacon('/crashes', who);",
      'src/main.jsx': `import * as React from 'react';
import { createRoot } from 'react-dom/client';
import { SignedOut } from './errors';
import { hear } from './hear';
import { Forecast, RainChart, Tides, Week } from './parts';
${setUp}
navigator.sendBeacon = (_, who) => window.heard.push(who);
window.heard = [];
createRoot(document.getElementById('root')${options && `, ${options}`}).render(${root});
`,
      ...files,
    },
    { stack, uses },
  );
}

export const PRODUCTION = { entry: 'src/main.jsx', mode: 'production' };
