/** These functions read Babel's tree, which edits are made on. `tree.ts` does the same for the analysis's tree. */
import type { Identifier, JSXElement, JSXFragment, JSXIdentifier, Node } from '@babel/types';
import { walk } from './walk.ts';

/** Returns the expression inside any casts, `!` and parentheses. */
export function withoutCasts(node: Node): Node {
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
    case 'TypeCastExpression':
    case 'ParenthesizedExpression':
      return withoutCasts(node.expression);
    default:
      return node;
  }
}

/** Returns the name of a property, class member, attribute or import, or undefined if it is computed at run time. */
export function keyName(key: Node, computed = false): string | undefined {
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return String(key.value);
  if (computed) return undefined;
  if (key.type === 'PrivateName') return `#${key.id.name}`;
  return key.type === 'Identifier' || key.type === 'JSXIdentifier' ? key.name : undefined;
}

/** Whether an identifier only names a property, an attribute or a DOM tag, and is no variable. */
export function isLabel(node: Identifier | JSXIdentifier, parent: Node | undefined): boolean {
  if (node.type === 'JSXIdentifier' && parent?.type !== 'JSXMemberExpression')
    return parent?.type === 'JSXAttribute' || /^[a-z]/.test(node.name);
  const holder = (parent ?? {}) as Partial<Record<'key' | 'property' | 'imported' | 'exported', Node>> & {
    computed?: boolean;
  };
  if (parent?.type === 'TSQualifiedName') return parent.right === node;
  if (parent?.type === 'QualifiedTypeIdentifier') return parent.id === node;
  return !holder.computed && [holder.key, holder.property, holder.imported, holder.exported].includes(node);
}

/** Returns an identifier, `this` or a chain of members as text, such as `a.b.c`. Anything else gives undefined. */
export function dottedName(expression: Node): string | undefined {
  const node = withoutCasts(expression);
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return node.name;
    case 'ThisExpression':
      return 'this';
    case 'MemberExpression':
    case 'OptionalMemberExpression':
    case 'JSXMemberExpression': {
      const object = dottedName(node.object);
      const key = keyName(node.property, 'computed' in node && node.computed);
      return object && key ? `${object}.${key}` : undefined;
    }
    default:
      return undefined;
  }
}

export function isJsx(node: Node | null | undefined): node is JSXElement | JSXFragment {
  return node?.type === 'JSXElement' || node?.type === 'JSXFragment';
}

/**
 * Whether `root` contains a node of this type. Inner functions are searched only for `this`, which arrow functions
 * share with the code around them.
 */
export function holds(root: Node, type: Node['type']): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= node.type === type;
    return type === 'ThisExpression' || !/Function/.test(node.type);
  });
  return found;
}

/** Returns what React renders for JSX text: white space around line breaks goes, and the rest stays. */
export function renderedText(text: string): string {
  const lines = text.replaceAll('\t', ' ').split(/\r\n|\n|\r/);
  return lines
    .map((line, index) => (index > 0 ? line.replace(/^ +/, '') : line))
    .map((line, index) => (index < lines.length - 1 ? line.replace(/ +$/, '') : line))
    .filter(Boolean)
    .join(' ');
}
