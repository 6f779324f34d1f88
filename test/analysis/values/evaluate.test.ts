import fc from 'fast-check';
import { expect, test } from 'vitest';
import { admits, expectAllows, expectExactly, expectFinds, plain, valueOf } from '../../support/values.ts';

test.each([
  ["[1, 'a', true, null, undefined]", [1, 'a', true, null, undefined]],
  ["const a = 'x'; const b = a; export default b;", 'x'],
  ['const a = 1; { const a = 2; } export default a;', 1],
  ["const base = '/shop'; export default `${base}/${1}` + '/cart';", '/shop/1/cart'],
  ['const { a: { b }, c: [, d] } = { a: { b: 1 }, c: [2, 3] }; export default [b, d];', [1, 3]],
  ['const { a = 1, b = 2, c = 3 } = { a: null, b: 0 }; export default [a, b, c];', [null, 0, 3]],
  ["[null ?? 'a', 0 ?? 'b', 0 || 'c', 'd' || 'e']", ['a', 0, 'c', 'd']],
  ['[0, ...[1, 2], 3]', [0, 1, 2, 3]],
  ['({ a: 1 } as const) satisfies object', { a: 1 }],
  ['<a href="/">Home</a>', { $element: 'a', props: { href: '/', children: expect.anything() } }],
])('works out %s', expectExactly);

test.each([
  ["flag ? 'a' : other ? 'b' : 'c'", ['a', 'b', 'c']],
  ["`/${flag ? 'a' : 'b'}/${other ? 1 : 2}`", ['/a/1', '/a/2', '/b/1', '/b/2']],
  ['let a = 1; if (flag) a = 2; export default a;', [1, 2]],
  ["let a = 'x'; a = [a]; export default a;", [['x']]],
  ['const list = [1]; if (flag) list.push(2); export default list;', [[1], [1, 2]]],
  ['const list = []; for (const a of [1, 2]) list.push({ a }); export default list;', [[{ a: 1 }, { a: 2 }]]],
  ['const o = { a: 1 }; if (flag) o.a = 2; export default o.a;', [1, 2]],
])('finds every value of %s', expectFinds);

test.each([
  ["input ?? 'a'", ['a', 'b', 0]],
  ['`/users/${input}`', ['/users/1', '/users/me']],
  ['let a = 1; a++; export default a;', [2]],
  ['let a = 2; a *= 3; export default a;', [6]],
  ['var a = b; var b = a; export default a;', [undefined]],
])('rules out no real value of %s', expectAllows);

/** Expressions that run without throwing. `a` and `b` are always bound, and inner functions shadow them. */
function expressions(depth) {
  const constant = fc.constantFrom('0', '1', "''", "'s'", 'true', 'false', 'null', 'undefined');
  const leaf = fc.oneof(constant, fc.constantFrom('a', 'b'));
  if (depth === 0) return { any: leaf, object: code`({ x: ${leaf} })`, list: code`[${leaf}, ${leaf}]` };

  const { any, object, list } = expressions(depth - 1);
  const key = fc.constantFrom('x', 'y', 'z');
  const fallback = fc.constantFrom("'default'", '[2]', '({ z: 3 })');
  const condition = fc.oneof(fc.constantFrom('flag', 'a', '!b'), code`a === ${constant}`, any);
  const objects = fc.oneof(
    code`({ x: ${any}, y: ${any} })`,
    code`({ ${key}: ${any}, ...${object} })`,
    code`({ ...${object}, ${key}: ${any} })`,
    code`(({ ${key}: a, ...rest }) => rest)(${object})`,
    code`(${condition} ? ${object} : ${object})`,
  );
  const lists = fc.oneof(
    code`[${any}, ${any}]`,
    code`[${any}, ...[${any}]]`,
    code`${list}.map((a) => ${any})`,
    code`((b, ...rest) => rest)(${any}, ${any}, ${any})`,
    code`(${condition} ? ${list} : ${list})`,
  );
  const anything = fc.oneof(
    leaf,
    objects,
    lists,
    code`[...${list}, ...${list}]`,
    code`${object}.${key}`,
    code`${list}[${fc.nat(2)}]`,
    code`(${any} ${fc.constantFrom('??', '||')} ${fallback})`,
    code`(${condition} ? ${any} : ${any})`,
    code`((a, b = ${fallback}) => ${any})(${any}, ${any})`,
    code`(({ ${key}: a = ${fallback} }) => ${any})(${object})`,
    code`(([a, b]) => ${any})(${list})`,
    code`((a) => { if (${condition}) return ${any}; return ${any}; })(${any})`,
  );
  return { any: anything, object: objects, list: lists };
}

function code(texts, ...holes) {
  return fc.tuple(...holes).map((parts) => String.raw({ raw: texts }, ...parts));
}

test('what a generated program really returns is among its options', () => {
  const { any } = expressions(3);
  const numRuns = 200;
  let followed = 0;
  const property = fc.property(code`((a, b) => ${any})(1, null)`, (expression) => {
    const value = valueOf(expression);
    const run = new Function('flag', `return ${expression};`);
    const reals = [run(true), run(false)];
    const missed = reals.filter((real) => !admits(value, real));
    expect(missed, `evaluated to ${JSON.stringify(plain(value))}`).toEqual([]);
    if (reals.every((real) => admits(value, real, false))) followed++;
  });
  fc.assert(property, { seed: 7, numRuns });
  // An evaluator that gave up on everything would be sound too.
  expect(followed).toBeGreaterThan(numRuns / 2);
});
