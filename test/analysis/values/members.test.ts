import { test } from 'vitest';
import { expectAllows, expectExactly, expectFinds } from '../../support/values.ts';

test.each([
  ['({ a: { b: 1 } }).a.b', 1],
  ['({ a: 1 }).b?.c', undefined],
  ["const list = ['a', 'b']; export default [list[1], list[2], list.length];", ['b', undefined, 2]],
  ["const key = 'b'; export default { a: 1, b: 2 }[key];", 2],
  ["enum Path { Home = '/' } export default Path.Home;", '/'],
  ["function Page() {} Page.title = 'Cart'; export default Page.title;", 'Cart'],
  [
    'class A { static x = 1; static y = 1; } class B extends A { static y = 2; } export default [B.x, B.y];',
    [1, 2],
  ],
  ['(<a href="/" />).props.href', '/'],
])('works out %s', expectExactly);

test.each([
  ['(flag ? { a: 1 } : {}).a', [1, undefined]],
  ["({ a: 1, b: 2 })[flag ? 'a' : 'b']", [1, 2]],
  ['({ a: 1, b: 2 })[input]', [1, 2]],
])('finds every value of %s', expectFinds);

test.each([
  ["'abc'.length", [3]],
  ['({ a: 1, ...input })[key]', [1, 2]],
])('rules out no real value of %s', expectAllows);
