/** Small pieces of apps, for tests that only analyse. */

export const BOUNDARY_CLASS = `
  import { Component } from 'react';
  export class Boundary extends Component {
    state = { failed: false };
    static getDerivedStateFromError() { return { failed: true }; }
    render() { return this.state.failed ? <p>Sorry</p> : this.props.children; }
  }`;

export const page = (name) => `export default function ${name}() { return <h1>${name}</h1>; }\n`;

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
