import type { JSXOpeningElement, Node, ObjectExpression } from '@babel/types';
import type { Editor } from '../source/editor.ts';

const brokenUp = new WeakSet<Node>();

/** Puts each attribute or property of a one-line tag or object on a line of its own. Returns false if it could not. */
export function breakUp(editor: Editor, node: JSXOpeningElement | ObjectExpression): boolean {
  if (brokenUp.has(node)) return true;
  const isTag = node.type === 'JSXOpeningElement';
  const items: Node[] = isTag ? node.attributes : node.properties;
  const itemsStart = isTag ? node.name.end! : node.start! + 1;
  const itemsEnd = node.end! - (isTag && node.selfClosing ? 2 : 1);
  const gaps = [...items, undefined].map((item, index) => ({
    start: items[index - 1]?.end ?? itemsStart,
    end: item?.start ?? itemsEnd,
  }));
  const gapsHoldOnlySeparators = gaps.every(({ start, end }) =>
    /^[ \t]*,?[ \t]*$/.test(editor.source.slice(start, end)),
  );
  if (!gapsHoldOnlySeparators || items.length === 0 || !editor.startsLine(node.start!)) return false;

  const indent = editor.indentAt(node.start!);
  gaps.forEach(({ start, end }, index) => {
    const comma = !isTag && index > 0 ? ',' : '';
    const gap = comma + editor.newLine(start, index < items.length ? indent + editor.style.indent : indent);
    if (start === end) editor.text.appendRight(start, gap);
    else editor.text.update(start, end, gap);
  });
  editor.indent({ start: itemsStart, end: itemsEnd }, 1);
  editor.noteIndent(node.start!, 1);
  brokenUp.add(node);
  return true;
}

/** Starts each later line of some code with `lineBreak`. The lines of a template are part of its value, so they stay. */
export function indented(code: string, lineBreak: string): string {
  return code.includes('`') ? code : code.replace(/\r?\n/g, lineBreak);
}
