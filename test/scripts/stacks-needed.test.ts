import { join } from 'node:path';
import { expect, test } from 'vitest';
import { stacksNeededBy } from '../../scripts/stacks-needed.js';
import { ROOT } from '../support/app.ts';

test.each([
  ['none', 'edits/check.test.ts', /^$/],
  ['one by its name', 'kit/recovery.test.ts', /^react19$/],
  ['one by its path', 'plan/project-tools.test.ts', /\blint\b/],
  ['one in the support code that it imports', 'analysis/spelling.test.ts', /^react19$/],
  ['one in the list of released apps', 'releases.test.ts', /react17/],
])('a test that names %s gets what it needs', (_, file, stacks) => {
  expect(stacksNeededBy([join(ROOT, 'test', file)]).join(' ')).toMatch(stacks);
});
