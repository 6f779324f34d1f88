// Works out which of test/stacks some test files need, so that the others do not have to be installed.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const tests = fileURLToPath(new URL('../test', import.meta.url));

/**
 * A stack counts if the files, or the test code that they import, have its name in quotes or in a path. A name such
 * as 'next' can be there for another reason, which costs an install and breaks nothing.
 */
export function stacksNeededBy(testFiles) {
  const files = new Set(testFiles);
  const texts = [];
  // The loop also visits the files that are added while it runs.
  for (const file of files) {
    const text = readFileSync(file, 'utf8');
    texts.push(text);
    // The tests of earlier releases read the names of their stacks from this list.
    if (text.includes("'apps.json'")) files.add(join(tests, 'fixtures/releases/apps.json'));
    for (const [, specifier] of text.matchAll(/ from '(\.[^']*\.\w+)'/g)) {
      const imported = join(dirname(file), specifier);
      if (imported.startsWith(tests + sep) && existsSync(imported)) files.add(imported);
    }
  }
  return readdirSync(join(tests, 'stacks')).filter((stack) =>
    texts.some((text) => [`'${stack}'`, `"${stack}"`, `stacks/${stack}`].some((name) => text.includes(name))),
  );
}
