import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../../src/cli/examples.ts';
import { formatOf } from '../../src/cli/output.ts';
import { createProgram } from '../../src/cli/program.ts';
import { explain, formatReport } from '../../src/index.ts';
import { FORMAT_NAMES } from '../../src/project/choices.ts';
import { cell } from '../../src/report/text.ts';
import { createApp, readFolder, ROOT } from '../support/app.ts';
import { routedApp } from '../support/snippets.ts';
import { KEYS, runInTerminal } from '../support/terminal.ts';

const shop = () => createApp(readFolder(join(ROOT, 'demo/shop')));
const ROUTER = { dependencies: { 'react-router-dom': '^6.30.0' } };
const routes = (list) =>
  routedApp(`<BrowserRouter><nav>Menu</nav><Routes>${list.join('')}</Routes></BrowserRouter>`);

test.for(Object.values(EXAMPLES).flat())('the example "%s" uses only flags that exist', ([words]) => {
  const [name, ...rest] = words.split(' ');
  expect(
    createProgram(() => {})
      .commands.find((command) => command.name() === name)
      .parseOptions(rest).unknown,
  ).toEqual([]);
});

test.for([
  [{ output: 'report.html' }, 'html'],
  [{ output: 'out/Results.SARIF.json' }, 'sarif'],
  [{ output: 'report.txt' }, 'pretty'],
  [{ output: 'report.html', json: true }, 'json'],
  [{ output: 'report.html', format: 'markdown' }, 'markdown'],
])('%j gives the format %s', ([flags, format]) => {
  expect(formatOf(flags, FORMAT_NAMES)).toBe(format);
});

test('--json prints only JSON, and --verbose adds the timings beside it', () => {
  const app = shop();
  const { stdout, stderr } = app.run('wrap', '--dry-run', '--json', '--verbose');
  expect(JSON.parse(stdout)).toMatchObject({ written: false, protects: { length: 4 } });
  expect(stderr).toMatch(/^Took [\d.]+ s: starting .*planning/);
  expect(app.run('-v').stdout).toMatch(/^\d+\.\d+/);
});

test.for([40, 60, 80, 140])('the table fits %i columns, and uses them', (width) => {
  const path = '/organisations/:organisation/projects/:project/settings/integrations';
  const report = createApp(routes([`<Route path="${path}" element={<Home />} />`]), ROUTER).audit();
  const table = formatReport(report, 'pretty', { width }).split('\n\n')[0];
  expect(Math.max(...table.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(width);
  expect(table.includes(path)).toBe(width === 140);
  expect(table).toContain('✓ covered');
});

test('a character that is two columns wide counts as two', () => {
  expect([cell('/注文', 7), cell('/注文履歴', 6), cell('/注文履歴', 6, 'end')]).toEqual([
    '/注文  ',
    '/注文…',
    '…履歴 ',
  ]);
});

test('failures come first, a reason is given once, and --all lists every row', () => {
  const unknown = (count) =>
    Array.from({ length: count }, (_, index) => `<Route path="/u${index}" element={<window.Page />} />`);
  const covered = '<Route path="/ok" element={<Boundary><Home /></Boundary>} />';
  const files = routes([covered, ...unknown(70)]);
  files['src/main.tsx'] =
    `import Missing from './Missing';\n${files['src/main.tsx'].replaceAll('window.Page', 'Missing')}`;
  const report = createApp(files, ROUTER).audit();
  const short = formatReport(report, 'pretty');
  expect(short).not.toContain('/u69');
  expect(short.match(/was not found/g)).toHaveLength(1);
  expect(short).toContain('/u0, /u1, /u2 and 67 more');
  expect(formatReport(report, 'pretty', { all: true })).toMatch(/\/u69 [^]*✓ \/ok/);
});

test('explain takes an address, which the most exact route gets, and the id of a rule', () => {
  const app = createApp(
    routes(['<Route path="/a/:id" element={<Home />} />', '<Route path="/a/new" element={<About />} />']),
    ROUTER,
  );
  const pageAt = (address) => explain(address, { cwd: app.root }).components.map(({ name }) => name);
  expect([pageAt('/a/7?tab=2'), pageAt('/a/new'), pageAt('/a/:id')]).toEqual([['Home'], ['About'], ['Home']]);
  expect(() => pageAt('/b')).toThrow('No route matches /b.');
  expect(app.run('explain', 'uncovered-route').stdout).toMatch(
    /Bad:[^]*Good:[^]*"npx react-boundary-cli wrap --only routes"/,
  );
});

test("wrap's prompt sums up the choice, and what is unticked can be remembered", async () => {
  const app = shop();
  const terminal = runInTerminal(app, 'wrap');
  await terminal.sees('Found: React Router, TypeScript, inline styles, errors go to the console.');
  await terminal.answer('Which should be protected?', KEYS.down, KEYS.space, KEYS.enter);
  await terminal.sees('3 of 4');
  await terminal.answer('Remember the 1', 'y');
  await terminal.sees('drill --url');
  expect(await terminal.exited).toBe(0);
  expect(app.audit()).toMatchObject({ passed: true, findings: [], ignored: [{ name: 'Catalogue' }] });
  expect((await app.wrap()).changes).toEqual([]);
});

test('the README shows what the commands print, and the diff that wrap makes', () => {
  const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
  const blocks = (language) =>
    [...readme.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(([, text]) => text);
  const app = shop();
  app.write({ 'node_modules/react-boundary-cli/package.json': {} });
  const [diff] = blocks('diff');
  expect(diff).toMatch(/^\+/m);
  expect(app.run('wrap', '--dry-run').stdout).toContain(diff);

  const runs = blocks('console')
    .join('')
    .split(/^\$ npx boundary /m)
    .slice(1);
  const listed = blocks('sh')
    .join('')
    .match(/(?<=^npx boundary )\w+/gm);
  expect(runs.map((run) => run.split(/\s/)[0])).toEqual(listed);
  for (const run of runs) {
    const [command, ...output] = run.trim().split('\n');
    expect(app.run(...command.split(' ')).stdout.trim()).toBe(output.join('\n'));
  }
});

test.for(['audit', 'explain'])('the page on %s shows what it prints before and after wrap', async (name) => {
  const page = readFileSync(join(ROOT, `docs/${name}.md`), 'utf8');
  const [before, after] = page.matchAll(/^\$ npx boundary (.*)\n([^]*?)^```/gm);
  const app = shop();
  app.write({ 'node_modules/react-boundary-cli/package.json': {} });
  expect(app.run(...before[1].split(' ')).stdout).toBe(before[2]);
  await app.wrap();
  expect(app.run(...after[1].split(' ')).stdout).toBe(after[2]);
});
