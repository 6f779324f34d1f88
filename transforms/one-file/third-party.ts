import type { JSXElement, Node } from '@babel/types';
import type { ASTPath } from 'jscodeshift';
import { crashProne } from '../../src/graph/parts/catalogue.ts';
import { insideTag, type Confinement } from '../../src/graph/parts/hosts.ts';
import { rangeOf } from '../../src/source/editor.ts';
import { dottedName } from '../../src/source/syntax.ts';
import type { Edit } from '../../src/wrap/edits/edit.ts';
import { looksLikeBoundary, type OpenFile } from './open.ts';

/** What an element may sit in on its way to its parent: a condition, a list or braces. */
const SEE_THROUGH = ['JSXExpressionContainer', 'ConditionalExpression', 'LogicalExpression', 'JSXFragment'];

/** The outermost crash-prone elements that stand directly under a DOM element. Any other parent needs the graph. */
export function findThirdPartyEdits(file: OpenFile): Edit[] {
  const isCrashProne = (node: Node, at: ASTPath): boolean => {
    const origin = node.type === 'JSXElement' ? file.originOf(node.openingElement.name, at) : undefined;
    return origin !== undefined && crashProne(origin.from, origin.name, file.thirdParty) !== undefined;
  };
  return file.root
    .find(file.j.JSXElement)
    .paths()
    .flatMap((path): Edit[] => {
      const element = path.node as unknown as JSXElement;
      if (!isCrashProne(element, path)) return [];
      const ancestors: Node[] = [];
      for (let above = path.parent as ASTPath | null; above; above = above.parent as ASTPath | null)
        ancestors.push(above.node as Node);
      if (ancestors.some((ancestor) => isCrashProne(ancestor, path) || looksLikeBoundary(ancestor)))
        return [];

      const parent = ancestors.find(
        (ancestor, index) =>
          !SEE_THROUGH.includes(ancestor.type) && !isMapping(ancestor, ancestors[index + 1]),
      );
      const confinement = ancestors
        .toReversed()
        .flatMap((ancestor) => tagOf(ancestor) ?? [])
        .reduce<Confinement>((outer, tag) => insideTag(tag, outer), undefined);
      if (!parent || !tagOf(parent) || confinement) return [];
      return [
        {
          kind: 'wrap',
          ...rangeOf(element),
          component: file.kit('WidgetBoundary'),
          props: { name: dottedName(element.openingElement.name)! },
        },
      ];
    });
}

function isMapping(node: Node, parent: Node | undefined): boolean {
  const call = node.type === 'ArrowFunctionExpression' ? parent : node;
  return (
    call?.type === 'CallExpression' &&
    call.callee.type === 'MemberExpression' &&
    dottedName(call.callee.property) === 'map'
  );
}

function tagOf(node: Node): string | undefined {
  return node.type === 'JSXElement'
    ? dottedName(node.openingElement.name)?.match(/^[a-z][^.]*$/)?.[0]
    : undefined;
}
