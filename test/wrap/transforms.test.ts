import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkEdit } from '../../src/wrap/edits/check.ts';
import { createApp, readFolder, ROOT } from '../support/app.ts';
import { entry } from '../support/snippets.ts';

function stockJscodeshift(transform, folder, kit = '--from=@/kit') {
  const args = [
    join(ROOT, 'node_modules/jscodeshift/bin/jscodeshift.js'),
    '-t',
    join(ROOT, transform),
    kit,
    '--extensions=js,jsx,tsx',
    '--fail-on-error',
    folder,
  ];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(status, stdout).toBe(0);
  return stdout;
}

// An input with no output beside it must come through unchanged.
describe.each(readdirSync(join(ROOT, '__testfixtures__')))('%s under the stock jscodeshift', (name) => {
  const pairs = readFolder(join(ROOT, '__testfixtures__', name));
  const inputs = Object.keys(pairs).filter((file) => file.includes('.input.'));

  test.each([`transforms/${name}.ts`, `dist/transforms/${name}.js`])(
    '%s turns each input into its output, once',
    (transform) => {
      const app = createApp(Object.fromEntries(inputs.map((file) => [file, pairs[file]])));
      for (let run = 0; run < 2; run++) {
        stockJscodeshift(transform, app.root);
        for (const file of inputs)
          expect(app.read(file), file).toBe(pairs[file.replace('.input.', '.output.')] ?? pairs[file]);
      }
    },
  );
});

test.each([
  ['kit', false],
  ['gone', true],
])('--kit=%s: a warning that the folder is missing is %s', (folder, isWarned) => {
  const app = createApp({ 'main.jsx': entry('', '<p />'), 'kit/index.js': 'export {};\n' });
  const stdout = stockJscodeshift('dist/transforms/wrap.js', app.root, `--kit=${app.path(folder)}`);
  expect(app.read('main.jsx')).toContain(`from './${folder}'`);
  expect(stdout.includes('does not exist')).toBe(isWarned);
});

describe('the check before writing', () => {
  const insertions = { imports: new Set(['B']), wrappers: new Set(['B']), keys: new Set() };
  const before = 'const x = <p key="k"><b>a</b> b &lt; {`c\n d`}</p>; // note';

  test('accepts a wrapper with the key moved to it', () => {
    expect(() =>
      checkEdit(
        before,
        `import { B } from 'b';\nconst x = <B key="k">\n<p><b>a</b> b &lt; {\`c\n d\`}</p>\n</B>; // note`,
        'a.jsx',
        insertions,
      ),
    ).not.toThrow();
  });

  test.each([
    ['parentheses that became text', before.replace(/<p.*<\/p>/s, '<B>($&)</B>')],
    ['a lost space', before.replace('</b> b', '</b>b')],
    ['a re-indented template literal', before.replace('\n d', '\n   d')],
    ['a lost key', before.replace(' key="k"', '')],
    ['a lost comment', before.replace(' // note', '')],
    ['an unescaped entity', before.replace('&lt;', '<')],
  ])('refuses %s', (_, after) => {
    expect(() => checkEdit(before, after, 'a.jsx', insertions)).toThrow(/the edit would/);
  });
});
