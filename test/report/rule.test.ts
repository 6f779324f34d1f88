import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { RULES } from '../../src/commands/audit/rules/index.ts';
import { noLastResort } from '../../src/commands/audit/rules/no-last-resort.ts';
import { formatRule } from '../../src/report/rule.ts';

test('a rule is shown with its severity, its reason, both examples and the fix', () => {
  expect(formatRule(noLastResort, false)).toBe(`no-last-resort  error

Finds an app with no boundary of its own at the root. An error that nothing
catches empties the whole page.

Bad:
  createRoot(container).render(<App />);

Good:
  createRoot(container).render(
    <AppBoundary><App /></AppBoundary>,
  );

Fix: Run "boundary wrap --only root".
`);
});

test('colour changes no word', () => {
  const coloured = formatRule(noLastResort, true);
  expect(coloured).not.toBe(formatRule(noLastResort, false));
  expect(stripVTControlCharacters(coloured)).toBe(formatRule(noLastResort, false));
});

test('every rule fits 80 columns', () => {
  const lines = RULES.flatMap((rule) => formatRule(rule, false).split('\n'));
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
});

test('a fix names a command in double quotes, whole on one line, and leaves the package manager open', () => {
  for (const rule of RULES.filter(({ fix }) =>
    /\bboundary (?:init|wrap|migrate|audit|explain|drill)\b/.test(fix),
  ))
    expect(formatRule(rule, false)).toMatch(/"boundary [^"\n]+"/);
});
