import { expect, test } from 'vitest';
import { createApp } from '../support/app.ts';
import { open } from '../support/render.ts';
import { typeErrors } from '../support/typecheck.ts';

const main = (setUp) => `
  import { createRoot } from 'react-dom/client';
  import { WidgetBoundary } from './kit';
  ${setUp}
  function Bomb() { throw new Error('boom'); }
  createRoot(document.getElementById('root')).render(<WidgetBoundary name="Sales"><Bomb /></WidgetBoundary>);`;

test.each([
  ['sentry', 'react19', '@sentry/react', 'Sentry.captureReactException('],
  ['sentry', 'react18', '@sentry/react', 'Sentry.captureException('],
  ['datadog', 'react19', '@datadog/browser-rum', 'datadogRum.addError('],
  ['datadog', 'react19', '@datadog/browser-rum-react', 'addReactError('],
  ['logrocket', 'react19', 'logrocket', 'LogRocket.captureException('],
  ['bugsnag', 'react19', '@bugsnag/js', 'Bugsnag.notify('],
])("%s is detected on %s from %s, and its call fits that SDK's types", async (reporter, stack, sdk, call) => {
  const app = createApp({ 'src/Seed.tsx': 'export {};' }, { stack, uses: [sdk] });
  expect(await app.init({ dir: 'src/kit' })).toMatchObject({ settings: { reporter }, install: [] });
  expect(app.read('src/kit/reportError.ts')).toContain(call);
  expect(typeErrors(app, {}, /reportError/)).toEqual([]);
});

test.each(['react18', 'react19'])(
  "on %s, the real Sentry SDK receives one event with the boundary's name and the component stack",
  async (stack) => {
    // beforeSend drops the event, so nothing is sent anywhere.
    const setUp =
      "import * as Sentry from '@sentry/react'; Sentry.init({ dsn: 'http://key@localhost/1', sendClientReports: false, defaultIntegrations: false, integrations: [Sentry.linkedErrorsIntegration()], beforeSend: (event) => (window.events.push(event), null) });";
    const app = createApp({ 'src/main.tsx': main(setUp) }, { stack, uses: ['@sentry/react'] });
    await app.init({ dir: 'src/kit' });
    const { window } = await open(app, { globals: { events: [] } });
    await expect.poll(() => window.events.length).toBe(1);
    expect(window.events[0].tags).toMatchObject({ boundary: 'widget Sales' });
    expect(JSON.stringify(window.events[0])).toContain('WidgetBoundary');
  },
);

test('a reporter that throws does not take the fallback down', async () => {
  const app = createApp(
    {
      'src/main.tsx': main(
        "import LogRocket from 'logrocket'; LogRocket.captureException = () => { throw new Error('reporter down'); };",
      ),
      'src/fake.ts': 'export default {};',
    },
    { stack: 'react19', uses: ['logrocket'] },
  );
  await app.init({ dir: 'src/kit' });
  const page = await open(app, { alias: { logrocket: './src/fake.ts' } });
  expect(page.alerts()).toHaveLength(1);
  expect(page.logged.flat().join()).toContain('Could not report an error:,Error: boom,Error: reporter down');
});
