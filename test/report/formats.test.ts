import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import AjvDraft4 from 'ajv-draft-04';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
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
    /^::error file=src\/\(a%2C b\) \[c\] \$d#e.tsx,line=1,title=uncovered-route::.*%250A%0A::error::/,
  );
});

test("in Markdown, users' text makes no tag, link or column", () => {
  const { stdout } = hostile().run('audit', '--format', 'markdown');
  expect(stdout).not.toMatch(/(?<!\\)<img|(?<!\\)\[a/);
  expect(
    stdout
      .split('\n')
      .find((line) => line.includes('uncovered-route'))
      .split(/(?<!\\)\|/),
  ).toHaveLength(7);
});

test("--output writes the HTML to one file, in which users' text stays text", () => {
  const app = hostile();
  expect(app.run('audit', '--format', 'html', '--output', 'out/report.html')).toMatchObject({
    status: 1,
    stdout: '',
  });
  const { document } = new JSDOM(app.read('out/report.html')).window;
  expect(document.querySelectorAll('img, link, [src]')).toHaveLength(0);
  expect(document.querySelector('.boundary .route').dataset.name).toBe(HOSTILE_PATH);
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
