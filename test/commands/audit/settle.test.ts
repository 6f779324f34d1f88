import { expect, test } from 'vitest';
import { createApp } from '../../support/app.ts';
import { page, routedApp } from '../../support/snippets.ts';
import { rulesOf, verdictsOf } from '../../support/verdicts.ts';

const OPTIONS = { dependencies: { 'react-router-dom': '^6.30.0', 'react-error-boundary': '^6.0.0' } };
const REASON = 'checked in a browser';
const withRoute = (route, imports = '', more = {}) =>
  routedApp(
    `<Boundary><BrowserRouter><nav /><Routes>
      <Route path="/" element={<Boundary><Home /></Boundary>} />
      ${route}
    </Routes></BrowserRouter></Boundary>`,
    imports,
    more,
  );

/** Does what a target's `settle` says, and returns which of the two ways that was. */
function follow(app, settle) {
  const [, file, line] = /comment above (\S+):(\d+)\.$/.exec(settle) ?? [];
  if (file) {
    const lines = app.read(file).split('\n');
    const isChild = /^\s*[<{]/.test(lines[line - 1]);
    const comment = isChild ? `{/* boundary-ignore: ${REASON} */}` : `// boundary-ignore: ${REASON}`;
    app.write({ [file]: lines.toSpliced(line - 1, 0, comment).join('\n') });
    return `a comment in ${file}`;
  }
  const entry = JSON.parse(/add (\{.*\}) to "ignore" in boundary\.config\.json/.exec(settle)[1]);
  app.write({ 'boundary.config.json': { ignore: [{ ...entry, reason: REASON }] } });
  return `an entry for ${entry.file}`;
}

test.each([
  [
    'a boundary in doubt, with two pages below it',
    'a comment in src/Guard.tsx',
    2,
    withRoute(
      `<Route path="/about" element={<Guard><About /></Guard>} />
      <Route path="/team" element={<Guard><Team /></Guard>} />`,
      "import { Guard } from './Guard';\nimport Team from './Team';",
      {
        'src/Team.tsx': page('Team'),
        'src/Guard.tsx': `import { ErrorBoundary } from 'react-error-boundary';
          export function Guard({ children }) {
            return <ErrorBoundary {...window.guardProps}>{children}</ErrorBoundary>;
          }`,
      },
    ),
  ],
  ['routes that are made at run time', 'a comment in src/main.tsx', 1, withRoute('{window.pluginRoutes}')],
  [
    'a page whose import does not resolve',
    'a comment in src/main.tsx',
    1,
    withRoute('<Route path="/gone" element={<Gone />} />', "import Gone from './Gone';"),
  ],
  ['a package that nothing starts', 'an entry for package.json', 1, { 'src/Home.tsx': page('Home') }],
])('%s is settled by %s', (_, way, count, files) => {
  const app = createApp(files, OPTIONS);
  const before = app.audit();
  const unknown = before.targets.filter(({ loses }) => loses === 'unknown');
  const known = before.targets.filter(({ loses }) => loses !== 'unknown');
  expect(unknown).toMatchObject(
    Array(count).fill({ reason: expect.any(String), settle: expect.any(String) }),
  );
  expect(known.filter(({ settle }) => settle)).toEqual([]);
  expect(before.passed).toBe(false);

  expect(follow(app, unknown[0].settle)).toBe(way);
  const after = app.audit();
  expect(verdictsOf(after)).toEqual(verdictsOf({ targets: known }));
  expect(after.ignored).toMatchObject(Array(count).fill({ reason: REASON }));
  expect(after.coverage.covered).toBe(before.coverage.covered);
  expect(rulesOf(after)).not.toContain('stale-ignore');
  expect(after.failures).toEqual([]);
  expect(after.passed).toBe(true);
});

test('an ignore entry that settles no unknown is reported, and hides no uncovered route', () => {
  const report = createApp(
    withRoute('<Route path="/about" element={<About />} />', '', {
      'boundary.config.json': { ignore: [{ file: 'src/**', reason: REASON }] },
    }),
    OPTIONS,
  ).audit();
  expect(report.findings.filter(({ rule }) => rule === 'stale-ignore')).toMatchObject([
    { file: 'boundary.config.json', message: expect.stringContaining(REASON) },
  ]);
  expect(report.ignored).toEqual([]);
  expect(verdictsOf(report)).toContain('/about uncovered app');
  expect(report.passed).toBe(false);
});
