import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import AjvDraft4 from 'ajv-draft-04';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { formatReport } from '../../src/index.ts';
import { createApp, ROOT, runCli } from '../support/app.ts';
import { largeApp, page, routedApp } from '../support/snippets.ts';

const ROUTER = { dependencies: { 'react-router-dom': '^6.30.0' } };
const readJson = (path) => JSON.parse(fs.readFileSync(join(ROOT, path), 'utf8'));

const HOSTILE_PATH = '/<img src=x onerror=alert(1)>|[a](b)%0A\n::error::\u001b[31m{0}';
const HOSTILE_FILE = 'src/(a, b) [c] $d#e.tsx';
const hostile = () =>
  createApp(
    routedApp(
      `<Boundary><Routes><Route path={${JSON.stringify(HOSTILE_PATH)}} element={<Odd />} /><Route path="/b" element={<Broken />} /></Routes></Boundary>`,
      `import Odd from './${HOSTILE_FILE.slice(4)}'; import Broken from './Broken';`,
      {
        [HOSTILE_FILE]: page('Odd'),
        'src/Broken.tsx': 'export default <',
      },
    ),
    ROUTER,
  );

test('JSON follows its published schema, which names every field', () => {
  const closed = JSON.stringify(readJson('schema/report.json')).replaceAll(
    '"properties":',
    '"additionalProperties":false,"properties":',
  );
  const validate = new Ajv({ strict: false }).compile(JSON.parse(closed));
  const report = JSON.parse(
    hostile().run('audit', '--format', 'json', '--baseline', 'b.json', '--update-baseline').stdout,
  );
  expect(validate(report), JSON.stringify(validate.errors)).toBe(true);
  expect(report.targets[1]).toMatchObject({ path: HOSTILE_PATH, file: HOSTILE_FILE });
  expect(validate({ ...report, targets: [{ kind: 'route' }] })).toBe(false);
});

test("SARIF is valid against the 2.1.0 schema, with URIs from the repository's root", () => {
  const schema = readJson('node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
  const validate = new AjvDraft4({ strict: false, unicodeRegExp: false, validateFormats: false }).compile(
    schema,
  );
  const app = hostile();
  spawnSync('git', ['init'], { cwd: app.root });
  const log = JSON.parse(app.run('audit', '--format', 'sarif', '--cwd', 'src').stdout);
  expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
  const [result] = log.runs[0].results;
  expect(log.runs[0].tool.driver.rules[result.ruleIndex].id).toBe('uncovered-route');
  expect(
    decodeURIComponent(
      new URL(result.locations[0].physicalLocation.artifactLocation.uri, 'file:///').pathname,
    ),
  ).toBe(`/${HOSTILE_FILE}`);
  expect(result.message.text).toContain('\\[a\\](b)');
});

test("a GitHub annotation is one line, and users' text cannot start another", () => {
  const lines = hostile().run('audit', '--format', 'github').stdout.trimEnd().split('\n');
  expect(lines.slice(0, -1).every((line) => /^::(error|warning|notice) file=/.test(line))).toBe(true);
  expect(lines[1]).toMatch(
    /^::error file=src\/\(a%2C b\) \[c\] \$d#e.tsx,line=1,title=uncovered-route::.*%250A\\u000a::error::/,
  );
});

let realReport;
/** A real report in which each piece of text that comes from the app is `text`. */
function reportSaying(text) {
  const report = (realReport ??= hostile().audit());
  return {
    ...report,
    findings: [{ ...report.findings[0], file: text, message: text, fix: text, subject: text }],
    targets: report.targets.map((target) => ({
      ...target,
      name: text,
      path: text,
      reason: text,
      caughtBy: { kind: 'boundary', name: text, file: text, line: 1 },
    })),
    skipped: [{ file: text, reason: text }],
    apps: [0, 1].map(() => ({ ...report.apps[0], name: text, folder: text, notes: [text] })),
  };
}

test.each(['github', 'sarif', 'markdown', 'html'])(
  'in %s, no character can steer a log or reorder text',
  (format) => {
    const controls = '\u001b[8m\r\b\u007f\u0085\u009b\u061c\u200b\u200f\u2028\u202e\u2066';
    const output = formatReport(
      reportSaying(`::stop-commands::menu${controls}\n::debug::##[error]##vso[task.x]`),
      format,
    );
    expect(output).toContain('menu');
    expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}\u2028]|##(vso)?\[/u);
    expect(output).not.toMatch(/(^|%0A)\s*::debug|^\s*::stop/m);
  },
);

test("SARIF's escapes leave a fingerprint as it was, so that an alert stays the same alert", () => {
  const text = 'a\u202e##[b]';
  const [result] = JSON.parse(formatReport(reportSaying(text), 'sarif')).runs[0].results;
  expect(result.partialFingerprints['subject/v1']).toBe(`${result.ruleId} ${text} ${text}`);
  expect(result.message.text).toContain('a\\u202e##\\[b\\]');
});

test.each([
  '@octocat',
  '(@scope/team)',
  'GH-12',
  'owner/repo#12',
  'a5c3785ed8d6a35868bc169f07e40e889087fd2e',
  'https://example.com/a',
  'www.example.com',
  'me@example.com',
  ':tada:',
  '![a](b)',
  '</details><img src=x>',
  '"a` @octocat ``b"',
  '`@octocat`',
  'a\\|@octocat|b',
  '# $x$ *a* &amp;',
])('in Markdown, %s makes no mention, link, tag or column', (text) => {
  const report = reportSaying(text);
  const markdown = formatReport(report, 'markdown');
  const [{ message }] = JSON.parse(formatReport(report, 'sarif')).runs[0].results;
  const outsideCode = `${markdown}\n${message.markdown}`
    .replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, '')
    .replace(/^(?:## |<details><summary>Targets<\/summary>$|<\/details>$)/gm, '');
  expect(outsideCode).not.toMatch(/[@#<[`$*&]|GH-|example|tada|a5c3/);
  const row = markdown.split('\n').find((line) => line.startsWith('| error'));
  expect(row.split(/(?<!\\)\|/)).toHaveLength(7);
  expect(row).not.toContain('\\\\|');
});

test('in Markdown, prose stays prose and a quoted command is one span', () => {
  expect(formatReport(reportSaying('Mend Cart (/cart) with "npx boundary wrap".'), 'markdown')).toContain(
    '| Mend Cart (`/cart`) with "`npx boundary wrap`". |',
  );
});

test('what the baseline accepts opens no alert and no annotation, and a new finding does', () => {
  const app = hostile();
  const accepted = app.audit({ baseline: 'b.json', updateBaseline: true });
  const alerts = (report) => JSON.parse(formatReport(report, 'sarif')).runs[0].results;
  expect(accepted.findings).not.toEqual([]);
  expect(alerts(accepted)).toEqual([]);
  for (const format of ['github', 'markdown'])
    expect(formatReport(accepted, format)).not.toContain('uncovered-route');
  const findings = [...accepted.findings, { ...accepted.findings[0], baselined: undefined }];
  expect(alerts({ ...accepted, findings })).toHaveLength(1);
});

test("--output writes the HTML to one file, in which users' text stays text", () => {
  const app = hostile();
  expect(app.run('audit', '--format', 'html', '--output', 'out/report.html')).toMatchObject({
    status: 1,
    stdout: '',
  });
  const { document } = new JSDOM(app.read('out/report.html')).window;
  expect(document.querySelectorAll('img, link, [src]')).toHaveLength(0);
  expect(document.querySelector('.map').textContent).toContain(
    '/<img src=x onerror=alert(1)>|[a](b)%0A\\u000a::error::\\u001b[31m{0}',
  );
  expect(app.read('out/report.html')).not.toContain(app.root);
});

test('the terminal report fits 80 columns, and has colour only when asked', () => {
  const app = hostile();
  const { stdout } = app.run('audit');
  expect(Math.max(...stdout.split('\n').map((line) => [...line].length))).toBeLessThanOrEqual(80);
  expect(stdout).not.toContain('\u001b');
  const withEnv = (env) => runCli(['audit'], { cwd: app.root, env }).stdout.includes('\u001b');
  expect([
    withEnv({ NO_COLOR: '', FORCE_COLOR: '1' }),
    withEnv({ NO_COLOR: '1', FORCE_COLOR: '1' }),
    withEnv({ NO_COLOR: '', FORCE_COLOR: '', CI: 'true' }),
  ]).toEqual([true, false, false]);
});

test('it stays short for 500 routes, and says what it left out', () => {
  const { stdout } = createApp(largeApp(500), ROUTER).run('audit');
  expect(stdout.split('\n').length).toBeLessThan(60);
  expect(stdout).toMatch(/Not listed: 219 uncovered and 250 covered[^]*Coverage: 250 of 501/);
});
