import { describe, expect, test } from 'vitest';
import { checkEdit } from '../../src/edits/check.ts';
import { parseSource } from '../../src/source/parse.ts';

describe('the check before writing', () => {
  const insertions = { imports: new Set(['B']), wrappers: new Set(['B']), keys: new Set() };
  const before = 'const x = <p key="k"><b>a</b> b &lt; {`c\n d`}</p>; // note';

  test('accepts a wrapper with the key moved to it', () => {
    expect(() =>
      checkEdit(
        parseSource(before, 'a.jsx'),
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
    expect(() => checkEdit(parseSource(before, 'a.jsx'), after, 'a.jsx', insertions)).toThrow(
      /the edit would/,
    );
  });
});
