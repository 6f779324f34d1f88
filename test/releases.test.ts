/** The two promises to existing users, checked against what each release offered and wrote. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { formatReport } from '../src/index.ts';
import { createApp, fixture, ROOT } from './support/app.ts';
import { open } from './support/render.ts';
import { surfaceOf } from './support/surface.js';
import { typeErrors } from './support/typecheck.ts';

const STORE = join(ROOT, 'test/fixtures/releases');
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const APPS = readJson(STORE, 'apps.json');
const RELEASES = readdirSync(STORE).filter((name) => !name.startsWith('apps'));

/** Each field of a JSON value as `path: type`. */
function fieldsOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, inner]) => fieldsOf(inner, `${path}.${key}`));
}

const missing = (released, present) => released.filter((line) => !present.includes(line));

describe.each(RELEASES)('release %s', (release) => {
  const storedApp = (name) => createApp(fixture(`releases/${release}/${name}`), { stack: APPS[name].stack });

  test('its flags, exports, types and transforms are all still there', async () => {
    const present = await surfaceOf(ROOT);
    for (const [part, lines] of Object.entries(readJson(STORE, release, 'surface.json'))) {
      expect(lines, part).not.toEqual([]);
      expect(missing(lines, present[part]), part).toEqual([]);
    }
  });

  describe.each(Object.keys(APPS))('the %s app', (name) => {
    test('its config gives the same targets, in a report that has every field it had', () => {
      const app = storedApp(name);
      const stored = JSON.parse(app.read('report.json'));
      const { status, stdout } = app.run('audit', '--format', 'json');
      const report = JSON.parse(stdout);
      expect(status).toBe(1);
      expect(report).toMatchObject({ version: 1, targets: stored.targets, coverage: stored.coverage });
      expect(missing(fieldsOf(stored), fieldsOf(report))).toEqual([]);
    });

    test('its baseline still accepts what it accepted', () => {
      const app = storedApp(name);
      const { passed, findings } = app.audit({ baseline: 'boundary-baseline.json' });
      expect(passed).toBe(true);
      expect(findings.filter(({ baselined }) => baselined)).toHaveLength(
        JSON.parse(app.read('boundary-baseline.json')).findings.length,
      );
    });

    test("its report fits today's schema and can be printed in every format", () => {
      const stored = readJson(STORE, release, name, 'report.json');
      const validate = new Ajv({ strict: false }).compile(readJson(ROOT, 'schema/report.json'));
      expect(validate(stored), JSON.stringify(validate.errors)).toBe(true);
      for (const format of ['pretty', 'json', 'sarif', 'github', 'markdown', 'html'])
        expect(formatReport(stored, format), format).toContain('/cart');
    });

    test('wrap covers everything with its kit, edits none of the kit, and the result type-checks', async () => {
      const app = storedApp(name);
      const { dir } = JSON.parse(app.read('boundary.config.json').replace(/\/\/ .*/, ''));
      const { changes } = await app.wrap();
      expect(changes.filter(({ file, before }) => before !== null && file.startsWith(dir))).toEqual([]);
      expect(app.audit().coverage.percent).toBe(100);
      expect(typeErrors(app, { types: name === 'next' ? ['node'] : [] })).toEqual([]);
    });
  });

  test.each([
    ['data-router', 'src/main.tsx'],
    ['switch', 'src/main.jsx'],
  ])('after wrap, the kit of the %s app contains a crashed widget and page', async (name, entry) => {
    const app = storedApp(name);
    await app.wrap();
    const page = await open(app, { entry, crashing: ['Prices', 'Cart'] });
    expect(page.text()).toContain('Home page');
    expect(page.alerts()).toHaveLength(1);
    await page.click('cart');
    expect(page.alerts()).toEqual(['This page ran into a problem']);
    page.window.crashing.clear();
    await page.click('home');
    expect(page.alerts()).toEqual([]);
    expect(page.reports().map(({ message }) => message)).toEqual(['Prices crashed', 'Cart crashed']);
  });
});
