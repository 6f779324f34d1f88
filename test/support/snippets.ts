/** Small pieces of apps, for tests that only analyse. */

export const BOUNDARY_CLASS = `
  import { Component } from 'react';
  export class Boundary extends Component {
    state = { failed: false };
    static getDerivedStateFromError() { return { failed: true }; }
    render() { return this.state.failed ? <p>Sorry</p> : this.props.children; }
  }`;

export const page = (name) => `export default function ${name}() { return <h1>${name}</h1>; }\n`;

/** It throws while its name is in `window.crashing`. */
export const crashingPage = (name) =>
  `export default function ${name}() { if (window.crashing.has('${name}')) throw new Error('${name} broke'); return <h1>${name}</h1>; }\n`;

export const entry = (imports, jsx) => `import { createRoot } from 'react-dom/client';
${imports}
createRoot(document.getElementById('root')).render(${jsx});
`;

/** An entry whose routes are `routes`, with Home and About to hand. */
export function routedApp(routes, imports = '', more = {}) {
  return {
    'src/Home.tsx': page('Home'),
    'src/About.tsx': page('About'),
    'src/Boundary.tsx': BOUNDARY_CLASS,
    'src/main.tsx': entry(
      `import React from 'react';
import { BrowserRouter, Navigate, Outlet, Redirect, Route, RouterProvider, Routes, Switch, createBrowserRouter, createRoutesFromElements, useRoutes } from 'react-router-dom';
import About from './About';
import { Boundary } from './Boundary';
import Home from './Home';
${imports}`,
      routes,
    ),
    ...more,
  };
}

/** An app with `count` routes under one layout; every other one has a boundary. */
export function largeApp(count) {
  const numbers = Array.from({ length: count }, (_, index) => index);
  const element = (index) =>
    index % 2 === 0 ? `<Page${index} />` : `<Boundary key="${index}"><Page${index} /></Boundary>`;
  const routes = numbers
    .map((index) => `<Route path="section/${index}" element={${element(index)}} />`)
    .join('\n');
  const pages = numbers.map((index) => `function Page${index}() { return <p />; }`).join('\n');
  return routedApp(
    `<Routes><Route element={<Shell />}>\n${routes}</Route></Routes>`,
    `const Shell = () => <div><nav /><Outlet /></div>;\n${pages}`,
  );
}
