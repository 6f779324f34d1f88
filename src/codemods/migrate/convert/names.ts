import type { Node } from '@babel/types';
import { isLabel } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';

/** Returns the name at every use or declaration of a variable or type below a node, with repeats. */
export function namesIn(root: Node): string[] {
  const names: string[] = [];
  walk(root, (node, parent) => {
    if ((node.type === 'Identifier' || node.type === 'JSXIdentifier') && !isLabel(node, parent))
      names.push(node.name);
  });
  return names;
}

/** Returns the names that a node uses and does not itself declare. */
export function freeNamesIn(root: Node): string[] {
  const declared = new Set<string>();
  walk(root, (node) => {
    const patterns =
      node.type === 'VariableDeclarator'
        ? [node.id]
        : 'params' in node && Array.isArray(node.params)
          ? (node.params as Node[])
          : [];
    for (const name of patterns.flatMap(boundBy)) declared.add(name);
  });
  return namesIn(root).filter((name) => !declared.has(name));
}

export function mentions(root: Node, name: string): boolean {
  return namesIn(root).includes(name);
}

/** Whether code that is already text uses a name. The word also counts inside a string or a comment. */
export function usesName(text: string, name: string): boolean {
  return new RegExp(`(?<![\\w$]|(?<!\\.\\.)\\.)${name.replaceAll('$', '\\$')}(?![\\w$])`).test(text);
}

/** Returns the variables that a parameter or a destructuring pattern declares. */
export function boundBy(pattern: Node | null | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'AssignmentPattern':
      return boundBy(pattern.left);
    case 'RestElement':
      return boundBy(pattern.argument);
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundBy);
    case 'ObjectPattern':
      return pattern.properties.flatMap((property) =>
        boundBy(property.type === 'RestElement' ? property : property.value),
      );
    default:
      return [];
  }
}

/** Returns the names that a statement declares in the block or module that holds it. */
export function declaredBy(statement: Node | null | undefined): string[] {
  if (!statement) return [];
  if (statement.type === 'VariableDeclaration')
    return statement.declarations.flatMap(({ id }) => boundBy(id));
  if (statement.type === 'ImportDeclaration') return statement.specifiers.map(({ local }) => local.name);
  if (statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration')
    return declaredBy(statement.declaration);
  return 'id' in statement ? boundBy(statement.id) : [];
}

export function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
