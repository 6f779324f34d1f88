import { join } from 'node:path';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { ROOT } from './support/app.ts';

const eslint = new ESLint({ cwd: ROOT, overrideConfig: tseslint.configs.disableTypeChecked });

async function layoutErrors(file, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: join(ROOT, file) });
  return messages.filter(({ ruleId, fatal }) => fatal || ruleId === 'layout/one-way-imports');
}

test.each([
  "import { routersFor } from '../../routers/index.ts';",
  "import type { Change } from '../../kit/supply.ts';",
  "export * from '../../commands/init.ts';",
  "export { audit } from '../../index.ts';",
  "await import('../../../transforms/wrap.ts');",
  "type Kit = import('../../kit/supply.ts').KitSupply;",
  "import '../../text/../cli/main.ts';",
])('lint refuses %s in the analysis', async (code) => {
  expect(await layoutErrors('src/analysis/values/new.ts', code)).toMatchObject([
    { message: expect.stringContaining('src/analysis must not import from') },
  ]);
});

test('lint accepts imports from the same folder, an earlier one and a package', async () => {
  const code = "import '../facts/facts.ts';\nimport '../../text/paths.ts';\nimport 'picomatch';";
  expect(await layoutErrors('src/analysis/values/new.ts', code)).toEqual([]);
});

test('a new top folder has to be given a place', async () => {
  expect(await layoutErrors('src/misc/new.ts', 'export {};')).toHaveLength(1);
});
