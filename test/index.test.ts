import { expect, test } from 'vitest';
import { BoundaryError, formatReport } from '../src/index.ts';
import { createApp } from './support/app.ts';
import { routedApp } from './support/snippets.ts';

test.each([
  ['format', (app) => formatReport(app.audit(), 'xml')],
  ['reporter', (app) => app.init({ reporter: 'sentri' })],
  ['style', (app) => app.init({ style: 'sass' })],
  ['only', (app) => app.wrap({ only: ['routes', 'pages'] })],
  ['minCoverage', (app) => app.audit({ minCoverage: 500 })],
  ['minCoverage', (app) => app.audit({ minCoverage: NaN })],
])('a wrong %s throws a BoundaryError that names it', async (option, call) => {
  const app = createApp(routedApp('<Home />'));
  const error = await (async () => call(app))().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(BoundaryError);
  expect(error.message).toContain(`${option} cannot be`);
});
