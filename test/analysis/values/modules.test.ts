import { expect, test } from 'vitest';
import { admits, plain, valueOf } from '../../support/values.ts';

const files = {
  'named.ts': 'export const a = 1; export const b = 2; export default 3;',
  'renamed.ts': "export { a as c, default as d } from './named'; export * as all from './named';",
  'barrel/index.ts': "export * from '../named'; export const b = 'own';",
  'outer.ts': "export * from './barrel';",
  'whole.js': 'module.exports = { a: 1 };',
  'parts.js': 'exports.a = 1;',
  'ping.ts': "export * from './pong';",
  'pong.ts': "export * from './ping'; export const a = 1;",
  'passes-on.ts': "export * from 'library';",
  'broken.ts': 'export const a = (;',
};

test.each([
  ["import c, { a } from './named'; export default [a, c];", [1, 3]],
  ["import * as all from './named'; export default all.b;", 2],
  ["import { c, d, all } from './renamed'; export default [c, d, all.b];", [1, 3, 2]],
  ["import { a, b } from './outer'; export default [a, b];", [1, 'own']],
  ["import whole, { a } from './whole'; export default [whole, a];", [{ a: 1 }, 1]],
  ["require('./parts').a", 1],
  ["(await import('./named')).default", 3],
  ["import { a } from './ping'; export default a;", 1],
  ["import * as all from 'library'; export default all.Button;", { $from: 'library', name: 'Button' }],
  ["import { Button } from './passes-on'; export default Button;", { $from: 'library', name: 'Button' }],
])('works out %s', (code, real) => {
  expect(plain(valueOf(code, files))).toStrictEqual(real);
});

test.each([
  ['a missing file', './missing'],
  ['a file that does not parse', './broken'],
  ['a file without that export', './named'],
  ['a circle of barrels', './ping'],
])('an import from %s may be anything', (_, specifier) => {
  const value = valueOf(`import { z } from '${specifier}'; export default z;`, files);
  expect(admits(value, Symbol('anything'))).toBe(true);
});
