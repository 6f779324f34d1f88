import { expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { routedApp } from '../../support/snippets.ts';

const ROUTES = '<BrowserRouter><nav /><Routes><Route path="/" element={<Home />} /></Routes></BrowserRouter>';
const RR6 = { dependencies: { 'react-router-dom': '6.30.0' } };

test('an edit that would not cover its target is dropped, and the rest is made', async () => {
  const app = createApp(routedApp(ROUTES), RR6);
  await app.init();
  app.write({
    'src/components/error-boundary/RouteBoundary.tsx':
      'export const RouteBoundary = ({ children }) => children;',
  });
  const { protects, skips } = await app.wrap();
  expect(protects).toMatchObject([{ kind: 'root' }]);
  expect(skips).toMatchObject([{ name: '/ (Home)', reason: expect.stringContaining('would not cover it') }]);
  expect(app.read('src/main.tsx')).not.toContain('RouteBoundary');
  expect((await app.wrap()).changes).toEqual([]);
});

test('what wrap says that it protects is what audit then finds covered', async () => {
  const app = createApp(routedApp(`<Boundary>${ROUTES}</Boundary>`), RR6);
  const before = app.audit().coverage.covered;
  const { protects } = await app.wrap();
  expect(protects).toHaveLength(1);
  expect(app.audit().coverage.covered).toBe(before + 1);
  expect(app.audit().findings.map(({ rule }) => rule)).not.toContain('doubled-boundary');
});
