/** The example at the top of each command's page is what that command writes. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planMigrate } from '../../src/index.ts';
import { createApp, readFolder, ROOT } from '../support/app.ts';

const SHOP = readFolder(join(ROOT, 'demo/shop'));

/** The code blocks of one language in a page's "Before and after". */
function blocksOf(command, language) {
  const section = readFileSync(join(ROOT, `docs/${command}.md`), 'utf8').split(/^## /m)[1];
  expect(section).toMatch(/^Before and after\n/);
  return [...section.matchAll(/^```(\w+)\n([^]*?)^```$/gm)]
    .filter(([, written]) => written === language)
    .map(([, , code]) => code);
}

/** One side of a diff that shows a whole file. */
const sideOf = (lines, otherSign) =>
  lines
    .filter((line) => !line.startsWith(otherSign))
    .map((line) => line.slice(2))
    .join('\n');

test('init adds the files that its page lists, and changes none', async () => {
  const rows = blocksOf('init', 'diff')[0].trimEnd().split('\n');
  const filesMarked = (sign) =>
    rows.filter((row) => row[0] === sign).map((row) => row.slice(2).split(' ')[0]);
  const added = filesMarked('+');
  const folder = added.pop().replace(/…$/, '');

  const { changes } = await createApp(SHOP).init();
  const written = changes.map(({ file }) => file);
  expect(Object.keys(SHOP)).toEqual(expect.arrayContaining(filesMarked(' ')));
  expect(written).toEqual(expect.arrayContaining(added));
  expect(written.filter((file) => !added.includes(file) && !file.startsWith(folder))).toEqual([]);
  expect(changes.filter(({ before }) => before !== null)).toEqual([]);
});

test('wrap makes the edits that its page shows, and no others', async () => {
  const shown = blocksOf('wrap', 'diff').map((diff) => {
    const [header, ...lines] = diff.split('\n');
    return [header.replace('--- ', ''), { before: sideOf(lines, '+'), after: sideOf(lines, '-') }];
  });
  const { changes } = await createApp(SHOP).wrap();
  const made = changes
    .filter(({ before }) => before !== null)
    .map(({ file, before, after }) => [file, { before, after }]);
  expect(Object.fromEntries(made)).toEqual(Object.fromEntries(shown));
});

test('migrate writes the function that its page shows, with the one difference that it names', async () => {
  const [before, after] = blocksOf('migrate', 'jsx');
  const { changes, converts } = await planMigrate({ cwd: createApp({ 'src/Fence.jsx': before }).root });
  expect(changes).toMatchObject([
    { file: 'src/Fence.jsx', after },
    { file: 'package.json', after: expect.stringContaining('react-error-boundary') },
  ]);
  expect(converts[0].differences).toEqual([expect.stringContaining('`throw null`')]);
});
