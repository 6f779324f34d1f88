import { test } from 'vitest';
import { expectExactly, expectFinds } from '../../support/values.ts';

test.each([
  ["[true ? 1 : 2, '' ? 1 : 2, [] ? 1 : 2]", [1, 2, 1]],
  [
    "const f = (a) => !a ? 'no' : 'yes'; export default [f(0), f('x'), f({}), f()];",
    ['no', 'yes', 'yes', 'no'],
  ],
  ["const f = (a) => a === 'x' ? 1 : 2; export default [f('x'), f('y'), f({})];", [1, 2, 2]],
  ["(({ kind }) => 'x' !== kind ? 1 : 2)({ kind: 'x' })", 2],
  ['const f = (a, b) => a && b ? 1 : 2; export default [f(1, 1), f(1, 0), f(input, 0)];', [1, 2, 2]],
  ['const f = (a, b) => a || b ? 1 : 2; export default [f(0, 0), f(0, 1), f(input, 1)];', [2, 1, 1]],
  ["const f = (a) => { if (!a) return 1; return 2; }; export default [f(null), f('x')];", [1, 2]],
  ["((a) => a ? 1 : 2)(flag ? 'x' : 'y')", 1],
])('works out %s', expectExactly);

test.each([
  ['((a) => a ? 1 : 2)(input)', [1, 2]],
  ["((a) => a === 'x' ? 1 : 2)(flag ? 'x' : 'y')", [1, 2]],
  ["((a) => a === 'x1' ? 1 : 2)(`x${input}`)", [1, 2]],
  ['((a) => a == null ? 1 : 2)(undefined)', [1]],
  ['((a) => a === null ? 1 : 2)(undefined)', [2]],
  ['((a) => { if (flag) a = 0; return a ? 1 : 2; })(true)', [1, 2]],
  ['let on = false; subscribe(() => { on = true; }); export default on ? 1 : 2;', [1, 2]],
])('finds every value of %s', expectFinds);
