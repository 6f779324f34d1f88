import { execFileSync } from 'node:child_process';
import { relative } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listSourceFiles } from '../../src/project/files.ts';
import { createApp } from '../support/app.ts';

const FOLDERS = ['', 'src/', 'src/db/', 'src/db/old/', 'src/[id]/', 'src/my pages/', 'db/'];
const NAMES = ['a.ts', 'ab.tsx', 'env.js', 'café.ts'];
const name = fc.constantFrom(
  ...['src', 'db', 'old', 'my pages', 'my\\ pages', '\\[id\\]', '[id]b', '*', '**', 'd?'],
  ...['a.ts', 'a*', '*.ts', '*.[jt]s', '[a-c]b.ts[x]', 'env.*', 'café.ts'],
);
const rule = fc
  .tuple(
    fc.constantFrom('', '', '/', '!', '!/', '# '),
    fc.array(name, { minLength: 1, maxLength: 3 }),
    fc.constantFrom('', '', '/'),
  )
  .map(([start, names, end]) => start + names.join('/') + end);
const rules = fc.array(rule, { maxLength: 5 }).map((lines) => lines.join('\n'));

test('the files that are read are those that git does not ignore', () => {
  const app = createApp(
    Object.fromEntries(FOLDERS.flatMap((folder) => NAMES.map((file) => [folder + file, '']))),
  );
  const git = (...args) => execFileSync('git', args, { cwd: app.root, encoding: 'utf8' });
  git('init', '--quiet');
  fc.assert(
    fc.property(rules, rules, (outer, inner) => {
      app.write({ '.gitignore': outer, 'src/.gitignore': inner });
      const kept = git('ls-files', '-z', '--others', '--exclude-per-directory=.gitignore').split('\0');
      const listed = listSourceFiles(app.root, []).files.map((file) =>
        relative(app.root, file).replaceAll('\\', '/'),
      );
      expect(listed.sort()).toEqual(kept.filter((file) => /\.[jt]sx?$/.test(file)).sort());
    }),
    { seed: 7, numRuns: 300 },
  );
});
