/** React calls a function that is given to `useState` or to a setter, where a class would have kept it. */
import type * as t from '@babel/types';
import { keyName, withoutCasts } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { isCallable, isWithin } from './bindings.ts';
import type { Boundary } from './boundary.ts';

/** Whether the value is a function, or comes from outside the class with nothing to show that it is not one. */
export function mayBeFunction(written: t.Node, boundary: Boundary): boolean {
  const { bindings, places, parts } = boundary;
  const node = withoutCasts(written);
  if (isCallable(node)) return true;
  if (node.type === 'LogicalExpression')
    return [node.left, node.right].some((side) => mayBeFunction(side, boundary));
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].some((arm) => mayBeFunction(arm, boundary));
  const place = places.of(node);
  if (place) return place.root === 'props' || parts.methods.has(places.memberOf(node) ?? '');
  if (node.type === 'MemberExpression') return isFromOutside(node.object, boundary);
  const value = bindings.valueOf(node);
  return value && value.end! <= node.start! ? mayBeFunction(value, boundary) : isFromOutside(node, boundary);
}

/** Whether the class gives this key of its state to an element as an event handler. */
export function isHandler(key: string, { parts, places }: Boundary): boolean {
  let found = false;
  walk(parts.node, (node) => {
    if (node.type !== 'JSXAttribute' || node.value?.type !== 'JSXExpressionContainer') return;
    found ||= /^on[A-Z]/.test(keyName(node.name) ?? '') && places.stateKeyOf(node.value.expression) === key;
  });
  return found;
}

function isFromOutside(node: t.Node, { bindings, parts }: Boundary): boolean {
  const declaration = bindings.declarationOf(node);
  return declaration !== undefined && !isWithin(declaration, parts.node);
}
