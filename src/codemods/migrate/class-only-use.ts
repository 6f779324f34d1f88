import type { File, Node } from '@babel/types';
import { dottedName, keyName } from '../../source/syntax.ts';
import { walk } from '../../source/walk.ts';

export interface ClassOnlyUse {
  line: number;
  how: string;
  byHand: string;
}

/** Returns the first use of one of these names that would break if the class became a function. */
export function classOnlyUse({ program }: File, names: string[]): ClassOnlyUse | undefined {
  const isNamed = (node: Node | null | undefined): boolean =>
    node != null && names.includes(typeName(node) ?? '');
  let found: ClassOnlyUse | undefined;
  walk(program, (node, parent) => {
    const note = (how: string, byHand: string): void =>
      void (found ??= { line: node.loc!.start.line, how, byHand });
    if (
      node.type === 'JSXOpeningElement' &&
      isNamed(node.name) &&
      node.attributes.some(
        (attribute) => attribute.type === 'JSXAttribute' && keyName(attribute.name) === 'ref',
      )
    ) {
      note(
        'reached by a ref, which a function does not give',
        'Reset it through resetKeys instead, then run migrate again',
      );
    } else if (
      (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') &&
      isNamed(node.superClass)
    ) {
      note('subclassed', 'Turn the subclass into a component that renders it, then run migrate again');
    } else if (
      (node.type === 'TSTypeReference' && isNamed(node.typeName)) ||
      (node.type === 'GenericTypeAnnotation' &&
        parent?.type !== 'TypeofTypeAnnotation' &&
        isNamed(node.id)) ||
      isInstanceType(node, isNamed)
    ) {
      note('used as a type', 'Remove that use, then run migrate again');
    } else if (
      (node.type === 'NewExpression' && isNamed(node.callee)) ||
      (node.type === 'BinaryExpression' && node.operator === 'instanceof' && isNamed(node.right))
    ) {
      note('used with new or instanceof', 'Remove that use, then run migrate again');
    } else if (
      node.type === 'MemberExpression' &&
      isNamed(node.object) &&
      /^(?:prototype|getDerivedStateFromError|defaultProps)$/.test(keyName(node.property) ?? '') &&
      !(parent?.type === 'AssignmentExpression' && parent.left === node)
    ) {
      note(`read for its ${keyName(node.property)}`, 'Remove that use, then run migrate again');
    }
  });
  return found;
}

function typeName(node: Node): string | undefined {
  return node.type === 'TSQualifiedName' ? `${typeName(node.left)}.${node.right.name}` : dottedName(node);
}

function isInstanceType(node: Node, isNamed: (node: Node) => boolean): boolean {
  const argument =
    node.type === 'TSTypeReference' &&
    /(?:InstanceType|ElementRef|ComponentRef)$/.test(typeName(node.typeName) ?? '')
      ? node.typeParameters?.params[0]
      : undefined;
  return argument?.type === 'TSTypeQuery' && isNamed(argument.exprName);
}
