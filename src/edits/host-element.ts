import type { Node } from '@babel/types';
import type { Editor } from '../source/editor.ts';
import { EditError } from './check.ts';
import { componentAttribute } from './code.ts';

/** The attribute goes last, so that no spread can override it. */
export function hostElement({ source, text }: Editor, node: Node, host: string, prop: string): void {
  if (node.type !== 'JSXElement' || node.closingElement) throw new EditError('the page is given children');
  const { name, attributes } = node.openingElement;
  const [start, end] = [Number(name.start), Number(name.end)];
  text.update(start, end, host);
  text.appendLeft(
    Number(attributes.at(-1)?.end ?? end),
    ` ${componentAttribute(prop, source.slice(start, end))}`,
  );
}
