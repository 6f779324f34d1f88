import type { CallExpression, Node } from '@babel/types';
import type { ASTPath } from 'jscodeshift';
import { dottedName } from '../../src/source/syntax.ts';
import type { Edit } from '../../src/wrap/edits/edit.ts';
import { looksLikeBoundary, renderedChildren, type OpenFile } from './open.ts';

const REACT_DOM = /^react-dom(?:\/client)?$/;

export function findRootEdits(file: OpenFile): Edit[] {
  return file.root
    .find(file.j.CallExpression)
    .paths()
    .flatMap((path): Edit[] => {
      const content = renderedBy(path, file);
      if (content?.type !== 'JSXElement' && content?.type !== 'JSXFragment') return [];
      const isStrict =
        content.type === 'JSXElement' &&
        file.importedName(content.openingElement.name, path, /^react$/) === 'StrictMode';
      const nodes = isStrict ? renderedChildren(content) : [content];
      if (!nodes[0] || looksLikeBoundary(nodes[0])) return [];
      return [
        { kind: 'wrap', start: nodes[0].start!, end: nodes.at(-1)!.end!, component: file.kit('AppBoundary') },
      ];
    });
}

function renderedBy(path: ASTPath, file: OpenFile): Node | undefined {
  const { callee, arguments: args } = path.node as CallExpression;
  const name = file.importedName(callee, path, REACT_DOM);
  if (name === 'render' || name === 'hydrate') return args[0];
  // A root on the whole document needs a fallback that is a whole document.
  if (name === 'hydrateRoot') return args[0] && dottedName(args[0]) === 'document' ? undefined : args[1];
  if (callee.type !== 'MemberExpression' || dottedName(callee.property) !== 'render') return undefined;

  const variable =
    callee.object.type === 'Identifier'
      ? file.root.findVariableDeclarators(callee.object.name).nodes()[0]
      : undefined;
  const root = (variable?.init ?? callee.object) as Node;
  return root.type === 'CallExpression' && file.importedName(root.callee, path, REACT_DOM) === 'createRoot'
    ? args[0]
    : undefined;
}
