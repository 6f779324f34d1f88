import { describe, expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { page, routedApp } from '../../support/snippets.ts';

const ROUTER = { dependencies: { 'react-router-dom': '^6.30.0' } };
const files = (more = '') =>
  routedApp(
    `<Boundary><Routes><Route path="/" element={<Home />} /><Route path="/about" element={<Boundary><About /></Boundary>} />${more}</Routes></Boundary>`,
  );
const BASELINE = ['--baseline', 'baseline.json'];

test.each([
  [[], 1],
  [['--min-coverage', '66.6'], 0],
  [['--min-coverage', '67'], 1],
  [['--min-coverage', '101'], 2],
  [['src/About.tsx'], 0],
  [['--update-baseline'], 0],
  [BASELINE, 2],
])('with two of three targets covered, audit %j exits %i', (args, status) => {
  expect(createApp(files(), ROUTER).run('audit', ...args).status).toBe(status);
});

test('--min-coverage still fails on errors that are not about coverage', () => {
  const app = createApp(
    { ...files(), 'boundary.config.json': { rules: { 'reports-nowhere': 'error' } } },
    ROUTER,
  );
  expect(app.audit({ minCoverage: 0 })).toMatchObject({ passed: false, failures: ['1 error'] });
});

test('a path narrows the report, not the graph', () => {
  expect(createApp(files(), ROUTER).audit({ paths: ['src/About.tsx'] })).toMatchObject({
    targets: [{ name: 'About', caughtBy: { file: 'src/main.tsx' } }],
    findings: [],
  });
});

describe('a baseline', () => {
  function accepted() {
    const app = createApp(files(), ROUTER);
    expect(app.run('audit', ...BASELINE, '--update-baseline').status).toBe(0);
    return app;
  }

  test('is versioned, sorted, one finding a line, and holds no line numbers', () => {
    expect(accepted().read('baseline.json')).toBe(`{
  "version": 1,
  "findings": [
    { "file": "src/Boundary.tsx", "rule": "no-way-out", "subject": "Boundary" },
    { "file": "src/Boundary.tsx", "rule": "reports-nowhere", "subject": "Boundary" },
    { "file": "src/Home.tsx", "rule": "uncovered-route", "subject": "/ Home" }
  ]
}
`);
  });

  test('survives moved lines and another working folder', () => {
    const app = accepted();
    app.write({ 'src/Home.tsx': `\n\n\n${page('Home')}` });
    expect(app.run('audit', ...BASELINE).status).toBe(0);
    expect(app.run('audit', '--cwd', 'src', '--baseline', '../baseline.json').status).toBe(0);
  });

  test('fails on a new error, and names it', () => {
    const app = accepted();
    app.write(files('<Route path="/new" element={<Home />} />'));
    const { status, stdout } = app.run('audit', ...BASELINE);
    expect(status).toBe(1);
    expect(stdout).toMatch(/error uncovered-route\n.*\n.*\(\/new\)[^]*Failed: 1 new error/);
  });

  test('updated for one path keeps what it holds for the others', () => {
    const app = accepted();
    const before = app.read('baseline.json');
    app.run('audit', 'src/About.tsx', ...BASELINE, '--update-baseline');
    expect(app.read('baseline.json')).toBe(before);
  });

  test.each([
    ['{ "version": 2, "findings": [] }', 'has version 2'],
    ['{ "name": "not a baseline" }', 'is not a baseline'],
    ['<<<<<<< HEAD', 'is not valid JSON'],
  ])('that holds %s is refused and not overwritten', (text, message) => {
    const app = createApp({ ...files(), 'baseline.json': text }, ROUTER);
    expect(app.run('audit', ...BASELINE, '--update-baseline')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(app.read('baseline.json')).toBe(text);
  });
});
