import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withRules } from '../../../scripts/rules-page.js';
import { RULES } from '../../../src/commands/audit/rules/index.ts';
import { ROOT } from '../../support/app.ts';
import { exampleApp } from '../../support/example-apps.ts';

async function rulesBrokenBy(id, code) {
  const { findings, skipped } = (await exampleApp(id, code)).audit();
  // A file that does not parse has no findings either.
  expect(skipped).toEqual([]);
  return findings.map(({ rule }) => rule);
}

describe.each(RULES.map((rule) => [rule.id, rule]))('%s', (id, { example }) => {
  test('its bad example gets the finding', async () => {
    expect(await rulesBrokenBy(id, example.bad)).toContain(id);
  });

  test('its good example breaks no rule', async () => {
    expect(await rulesBrokenBy(id, example.good)).toEqual([]);
  });
});

test('docs/rules.md says what the rules say', () => {
  const page = readFileSync(join(ROOT, 'docs/rules.md'), 'utf8');
  expect(page, 'Run "npm run docs:rules".').toBe(withRules(page, RULES));
});
