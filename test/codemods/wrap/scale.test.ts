/** Work is counted and not timed, so that a busy machine changes nothing. */
import { expect, onTestFinished, test, vi } from 'vitest';
import { onePageApp } from '../../../bench/apps/one-page.js';
import { Walk } from '../../../src/analysis/coverage/walk.ts';
import { GraphBuilder } from '../../../src/analysis/render/builder.ts';
import { createApp } from '../../support/app.ts';
import { BOUNDARY_CLASS, entry } from '../../support/snippets.ts';

function callsOf(holder, method) {
  const spy = vi.spyOn(holder, method);
  onTestFinished(() => spy.mockRestore());
  return spy.mock.calls;
}

test('routes that all show one page get a few tries at a remedy each, and not one for each twin', async () => {
  const routes = 600;
  const app = createApp(onePageApp(routes));
  const tries = callsOf(GraphBuilder.prototype, 'hazardAt');
  const { protects, skips } = await app.wrap();
  expect(skips).toEqual([]);
  expect(protects.filter(({ kind }) => kind === 'route')).toHaveLength(routes);
  expect(app.read('src/App.tsx').match(/<RouteBoundary>/g)).toHaveLength(routes / 2 + 1);
  expect(tries.length).toBeLessThan(routes * 5);
});

test("the app's own boundary is not tried where its fallback's provider is not seen", async () => {
  const app = createApp(
    {
      'src/session.jsx': `import { createContext, useContext } from 'react';
        export const Session = createContext(null);
        export function Sorry() { const session = useContext(Session); if (!session) throw new Error('no session'); return <p>Sorry</p>; }`,
      'src/Boundary.jsx': `import { Sorry } from './session';${BOUNDARY_CLASS.replace('<p>Sorry</p>', '<Sorry />')}`,
      'src/Report.jsx':
        "import { BarChart } from 'recharts';\nexport const Report = () => <div><h2 /><BarChart /></div>;\n",
      'src/main.jsx': entry(
        "import { Boundary } from './Boundary';\nimport { Session } from './session';",
        '<Session.Provider value={{}}><Boundary><main /></Boundary></Session.Provider>',
      ),
    },
    { dependencies: { recharts: '^3.0.0' } },
  );
  const analyses = callsOf(Walk.prototype, 'end');
  await app.wrap({ only: ['third-party'] });
  expect(app.read('src/Report.jsx')).toContain('<WidgetBoundary');
  expect(analyses).toHaveLength(2);
});
