/** Decides whether code could tell one value of a prop from an equal one that is made anew. */
import type * as t from '@babel/types';
import { withoutCasts } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import type { Boundary } from './boundary.ts';
import { constantOf } from './conditions.ts';

/** Whether evaluating it twice gives the very same value. */
export function isSameEachTime(written: t.Node): boolean {
  const node = withoutCasts(written);
  if (node.type === 'MemberExpression') return isSameEachTime(node.object);
  const isPrimitive = ['TemplateLiteral', 'UnaryExpression', 'BinaryExpression'].includes(node.type);
  return isPrimitive || node.type === 'Identifier' || constantOf(node) !== undefined;
}

export function mayCompareProp(key: string, boundary: Boundary): boolean {
  const { parts, places, bindings } = boundary;
  let mayCompare = false;
  walk(parts.node.body, (node) => {
    const place = places.of(node);
    const isTheProp = place?.root === 'props' && place.path.join() === key;
    if (isTheProp && bindings.declarationOf(node) !== node) mayCompare ||= !isOnlyUsedUp(node, boundary);
  });
  return mayCompare;
}

/** Whether the value is called, tested, shown or taken apart, and so goes nowhere that could keep it. */
function isOnlyUsedUp(node: t.Node, boundary: Boundary): boolean {
  const { bindings, parts } = boundary;
  const parent = bindings.parentOf(node);
  switch (parent?.type) {
    case 'CallExpression':
    case 'OptionalCallExpression':
      return parent.callee === node;
    case 'MemberExpression':
    case 'OptionalMemberExpression':
    case 'IfStatement':
    case 'UnaryExpression':
    case 'ExpressionStatement':
      return true;
    case 'ObjectProperty':
      return bindings.parentOf(parent)?.type === 'ObjectPattern';
    case 'LogicalExpression':
    case 'ConditionalExpression':
    case 'TSNonNullExpression':
      return isOnlyUsedUp(parent, boundary);
    case 'JSXExpressionContainer':
      return bindings.parentOf(parent)?.type !== 'JSXAttribute';
    case 'ReturnStatement':
      return bindings.functionOf(parent) === parts.render.fn;
    default:
      return false;
  }
}
