/** Walks a syntax tree of either parser. */
import type { Node as BabelNode } from '@babel/types';

const NOT_CHILDREN = new Set([
  'loc',
  'extra',
  'comments',
  'leadingComments',
  'trailingComments',
  'innerComments',
]);

export function isNode<Node = BabelNode>(value: unknown): value is Node {
  return typeof (value as { type?: unknown } | null)?.type === 'string';
}

export function forEachChild<Node extends object = BabelNode>(
  node: NoInfer<Node>,
  visit: (child: Node) => void,
): void {
  for (const key of Object.keys(node)) {
    const value = (node as Record<string, unknown>)[key];
    if (typeof value !== 'object' || NOT_CHILDREN.has(key)) continue;
    if (Array.isArray(value)) {
      for (const item of value) if (isNode<Node>(item)) visit(item);
    } else if (isNode<Node>(value)) visit(value);
  }
}

/** Visits parents before children. Returning `false` leaves a node's children out. */
export function walk<Node extends object = BabelNode>(
  node: NoInfer<Node>,
  visit: (node: Node, parent?: Node) => boolean | void,
  parent?: Node,
): void {
  if (visit(node, parent) !== false) forEachChild<Node>(node, (child) => walk<Node>(child, visit, node));
}
