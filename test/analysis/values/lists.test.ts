import { expect, test } from 'vitest';
import { admits, expectAllows, expectExactly, expectFinds, valueOf } from '../../support/values.ts';

test.each([
  ['[1, 2].map((a) => ({ a }))', [{ a: 1 }, { a: 2 }]],
  ['[{ a: 1 }, { a: 2 }].map(({ a }) => a).map((a) => `/${a}`)', ['/1', '/2']],
  ["['a', 'b'].join('/')", 'a/b'],
  ["['a', 'b'].reduce((sum, a) => [sum, a], null)", [[null, 'a'], 'b']],
  ["['a', 'b'].reduceRight((sum, a) => [sum, a], null)", [[null, 'b'], 'a']],
])('works out %s', expectExactly);

test.each([
  ['[1, 2].filter(check)', [[], [1], [2], [1, 2]]],
  ['[1, 2].toReversed()[0]', [2]],
  ['[1].concat([2], 3)', [[1, 2, 3]]],
  ['[1, [2, [3]]].flat()', [[1, 2, [3]]]],
  ["[1, 2].flatMap((a) => [a, 'x'])", [[1, 'x', 2, 'x']]],
  ['[1, 2].find(check)', [1, 2, undefined]],
  ["load().map(() => 'row')", [[], ['row', 'row']]],
])('finds every value of %s', expectFinds);

test.each([
  ['[1, ...input]', [[1], [1, 2, 3]]],
  ["['a', 'b'].map((_, index) => index)", [[0, 1]]],
  ['[1, 2].filter(check).length', [0, 1, 2]],
])('rules out no real value of %s', expectAllows);

test('a very long list does not lose its last item', () => {
  const items = Array.from({ length: 6000 }, (_, index) => index);
  expect(admits(valueOf(`[${items}].find(check)`), items.at(-1))).toBe(true);
});
