import { expect, test } from 'vitest';
import { call } from '../../../src/analysis/values/calls.ts';
import { Props } from '../../../src/analysis/values/props.ts';
import { answerTo } from '../../../src/analysis/values/questions.ts';
import { ready } from '../../../src/analysis/values/values.ts';
import { admits, plain, valueOf } from '../../support/values.ts';

const propsOf = (attributes) => valueOf(`(<Part ${attributes} />).props`);

function render(component, attributes) {
  const props = new Props(propsOf(attributes));
  const callee = valueOf(component);
  const value = call(callee, [ready({ kind: 'props', props })], { at: callee.fact.at, frame: callee.frame });
  return { props, value };
}

test.each([
  ['({ a }) => a', 'a="x"', 'x'],
  ['({ a, ...rest }) => rest', 'a="x" b="y"', { b: 'y' }],
  ['({ a }) => a.b', '{...{ a: { b: 1 } }}', 1],
  ['({ on }) => on ? 1 : 2', 'on', 1],
  ['({ on }) => on ? 1 : 2', 'on={false}', 2],
])('%s is worked out for %s', (component, attributes, real) => {
  expect(plain(render(component, attributes).value)).toStrictEqual(real);
});

test.each([
  ['is not known', 'on={input}'],
  ['a spread may replace', 'on {...input}'],
  ['a parent may inject', ''],
])('a prop that %s decides no condition', (_, attributes) => {
  const { value } = render('({ on }) => on ? 1 : 2', attributes);
  expect([admits(value, 1), admits(value, 2)]).toEqual([true, true]);
});

test.each([
  ['({ a }) => [a]', 'a="x"', 'a="y"', true],
  ['({ a }) => a ? 1 : 2', 'a="x" b="x"', 'a="y" b="y"', true],
  ['({ a }) => a ? 1 : 2', 'a="x"', 'a=""', false],
  ['({ a }) => `/${a}`', 'a="x"', 'a="y"', false],
  ['(props) => Object.keys(props)', 'a', 'a b', false],
])('%s can share one analysis between %s and %s: %s', (component, first, second, shares) => {
  const { props } = render(component, first);
  const other = propsOf(second);
  expect(
    props.questions.every((question) => answerTo(question, other) === answerTo(question, props.actual)),
  ).toBe(shares);
});
