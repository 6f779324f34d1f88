import { expect, test } from 'vitest';
import { admits, expectAllows, expectExactly, expectFinds, valueOf } from '../../support/values.ts';

test.each([
  ['((a, b) => [b, a])(1)', [undefined, 1]],
  ['((a = 1, b = a) => [a, b])()', [1, 1]],
  ['((a, ...rest) => rest)(...[1, 2], 3)', [2, 3]],
  ['(() => {})()', undefined],
  ['export default f(); function f() { return 1; }', 1],
  ['const make = (a) => () => a; const x = make(1), y = make(2); export default [x(), y()];', [1, 2]],
  ['((a) => a).call(null, 1)', 1],
  ["'/shop/*'.replace('/*', '').concat('/cart')", '/shop/cart'],
])('works out %s', expectExactly);

test.each([
  ['(flag ? () => 1 : () => 2)()', [1, 2]],
  ["(() => { switch (input) { case 0: return 'a'; default: return 'b'; } })()", ['a', 'b']],
  ['(() => { try { risky(); return 1; } catch { return 2; } })()', [1, 2]],
  ['(() => { for (const a of [1, 2]) if (check(a)) return a; return 3; })()', [1, 2, 3]],
  [
    'const last = (n) => n.next ? last(n.next) : n.id; export default last({ next: { next: { id: 3 } } });',
    [3],
  ],
  ['await Promise.resolve(1).then((a) => [a])', [[1]]],
])('finds every value of %s', expectFinds);

test.each([
  ['((a, b) => b).bind(null, 1)(2)', [2]],
  ["'a'.toUpperCase()", ['A']],
])('rules out no real value of %s', expectAllows);

test('a long chain of calls does not lose its result', () => {
  const chain = Array.from({ length: 100 }, (_, i) => `const f${i} = () => f${i + 1}();`).join('\n');
  expect(admits(valueOf(`${chain} const f100 = () => 1; export default f0();`), 1)).toBe(true);
});

test('evaluating endless recursion ends', () => {
  expect(valueOf('const f = (a) => f([a]); export default f([]);')).toBeDefined();
});
