import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readFacts } from '../../src/analysis/facts/statements.ts';
import { withFeatures } from '../../src/kit/templates.ts';
import { isSourceFile } from '../../src/source/file-kinds.ts';
import { babelTreeOf, treeOf } from '../../src/source/tree.ts';
import { BIN, createApp, readFolder, ROOT } from '../support/app.ts';
import { routedApp } from '../support/snippets.ts';

const dependencies = { 'react-router-dom': '^6.30.0' };
const ROUTES = '<div><nav /><Routes><Route path="/" element={<Home />} /></Routes></div>';
const shop = (more = {}) => createApp(routedApp(ROUTES, '', more), { dependencies });

const RARE_SYNTAX = `'use client';
import type { Props } from './types';
import { type Row, Table } from './table';
export type { Cell } from './cell';
export * as icons from './icons';
enum Tab { First = 'first', Second = 2 }
abstract class Base<T> extends React.Component<Props> {
  static #count = 0n;
  abstract title(): string;
  get size() { return /a/.test('👩‍🚀 é') ? this.props?.rows!.length : null; }
  private draw = () => <Table {...(this.props as Props)} label="a">{/* none */}</Table>;
}
export function pick(a: string): void;
export function pick(this: Window, a = Tab.First, ...[b, { c, ...rest }]) { return import(\`./\${a}\`); }
export default (<const T,>(rows: T[]) => <>{rows?.map((row) => <svg:a key={row satisfies T} />)}</>);`;

/** Facts share their parts many times over, so each object is written out once and numbered after that. */
function textOf(facts) {
  const numbers = new Map();
  return JSON.stringify(facts, (_, value) => {
    if (typeof value !== 'object' || value === null) return value === undefined ? '(undefined)' : value;
    if (numbers.has(value)) return `#${numbers.get(value)}`;
    numbers.set(value, numbers.size);
    return value instanceof Map ? [...value] : value;
  });
}

test('both parsers give the same facts', () => {
  const files = ['test/fixtures', 'templates', '__testfixtures__', 'demo']
    .flatMap((folder) => Object.entries(readFolder(join(ROOT, folder))))
    .filter(([file]) => isSourceFile(file))
    // A template is valid code once its features have been chosen.
    .map(([file, text]) => [file, text.includes('// if:!') ? withFeatures(text, new Set()) : text])
    // Only Babel decodes entities. What a text says decides nothing.
    .map(([file, text]) => [file, text.replace(/&#?\w+;/g, '_')]);
  expect(files.length).toBeGreaterThan(100);
  const differing = [...files, ['rare.tsx', RARE_SYNTAX]].filter(
    ([file, text]) =>
      textOf(readFacts(treeOf(text, file), text, file)) !==
      textOf(readFacts(babelTreeOf(text, file), text, file)),
  );
  expect(differing.map(([file]) => file)).toEqual([]);
});

test('an import of types alone is no import', () => {
  const { imports, exports } = readFacts(treeOf(RARE_SYNTAX, 'rare.tsx'), RARE_SYNTAX, 'rare.tsx');
  expect(imports).toEqual(['./table']);
  expect([...exports.keys()]).toEqual(['icons', 'pick', 'default']);
});

// In a process of its own: a native parser that runs out of stack takes the process with it.
test.each([
  ['brackets', `${'('.repeat(50_000)}1${')'.repeat(50_000)}`],
  ['brackets left open', '['.repeat(50_000)],
  ['arrows', `${'a => '.repeat(50_000)}1`],
  ['constructors', `${'new '.repeat(50_000)}A`],
  ['powers', `${'2 ** '.repeat(50_000)}1`],
  ['a sum', `${'a + '.repeat(50_000)}1`],
  ['members', `${'a.'.repeat(50_000)}a`],
  ['loops', `1; ${'do '.repeat(50_000)}b`],
  ['templates', '`${'.repeat(50_000)],
  ['else-if', `1; ${'if (a) b; else '.repeat(50_000)}c`],
])('a file with 50,000 levels of %s is refused, and the rest goes on', (_, expression) => {
  const { status, stdout } = shop({ 'src/Deep.tsx': `const deep = ${expression};` }).run(
    'audit',
    '--format',
    'json',
  );
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    skipped: [{ file: 'src/Deep.tsx', reason: expect.stringContaining('levels deep') }],
    coverage: { total: 2 },
  });
});

test.runIf(process.platform === 'linux')('under a limit on virtual memory the report is the same', () => {
  const app = shop();
  const command = [
    '-c',
    'ulimit -v 4000000 && exec "$@"',
    'sh',
    process.execPath,
    BIN,
    'audit',
    '--format',
    'json',
  ];
  const limited = spawnSync('sh', command, { cwd: app.root, encoding: 'utf8' });
  expect(limited.stdout).toBe(app.run('audit', '--format', 'json').stdout);
});

test('wrap names a file that only the editing parser rejects, and leaves it', () => {
  const app = shop();
  const twice = `${app.read('src/main.tsx')}let a;\nlet a;\n`;
  app.write({ 'src/main.tsx': twice });
  const { status, stdout, stderr } = app.run('wrap');
  expect((stdout + stderr).replace(/\s+/g, ' ')).toMatch(/src\/main\.tsx.*line 10, column 5/);
  expect(app.read('src/main.tsx')).toBe(twice);
  expect(status).toBe(1);
});

test.each(['src/Boundary.tsx', 'src/main.tsx'])(
  'migrate names %s if only the editing parser rejects it',
  (file) => {
    const app = shop();
    app.write({ [file]: `let a, a;\n${app.read(file)}` });
    const { status, stderr } = app.run('migrate', '--dry-run');
    expect(stderr.replace(/\s+/g, ' ')).toContain(`${file} was skipped: syntax error at line 1, column 8`);
    expect(status).toBe(1);
  },
);
