import { test } from 'vitest';
import { expectAllows, expectExactly, expectFinds } from '../../support/values.ts';

test.each([
  ['{ a: 1, ...{ a: 2, b: 2 }, b: 3 }', { a: 2, b: 3 }],
  ['{ a: 1, ...{ a: undefined } }', { a: undefined }],
  ['{ a: 1, ...null, ...false }', { a: 1 }],
  ["const key = 'a'; export default { [key]: 1, [`${key}b`]: 2 };", { a: 1, ab: 2 }],
  ['const { a, ...rest } = { a: 1, b: 2 }; export default [rest, rest.a];', [{ b: 2 }, undefined]],
  ['({ ...input, a: 1 }).a', 1],
  ['({ f() { return 1; } }).f()', 1],
])('works out %s', expectExactly);

test.each([
  ['{ a: 1, ...(flag && { a: 2 }) }', [{ a: 1 }, { a: 2 }]],
  ['{ ...(flag ? { a: 1 } : { b: 2 }) }', [{ a: 1 }, { b: 2 }]],
])('finds every value of %s', expectFinds);

test.each([
  ['{ a: 1, ...input }', [{ a: 1 }, { a: 2, b: 3 }]],
  ['({ get a() { return 1; } }).a', [1]],
  ['var o = { ...o, a: 1 }; export default o.b;', [undefined]],
])('rules out no real value of %s', expectAllows);
