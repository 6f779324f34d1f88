import type { JSXElement, Node, ObjectExpression } from '@babel/types';
import type { Editor } from '../source/editor.ts';
import { keyName } from '../source/syntax.ts';
import { walk } from '../source/walk.ts';
import { breakUp, indented } from './layout.ts';

/**
 * Adds `key: value` to an object or `key={value}` to a tag. It goes last, or above a final `children` property, which
 * tends to be long, or above a spread that may set the same key, which has to go on winning.
 */
export function addProperty(
  editor: Editor,
  holder: ObjectExpression | JSXElement,
  key: string,
  value: string,
  maxWidth: number,
): void {
  const list = holder.type === 'JSXElement' ? holder.openingElement : holder;
  const isTag = list.type === 'JSXOpeningElement';
  const items: Node[] = isTag ? list.attributes : list.properties;
  const code = indented(value, editor.newLine(list.start!, editor.indentAt((items.at(-1) ?? list).start!)));
  const text = isTag ? `${key}={${code}}` : `${key}: ${code}`;
  const separator = isTag ? '' : ',';
  const last = items.at(-1);
  if (!last) {
    editor.text.appendLeft(isTag ? list.name.end! : list.start! + 1, isTag ? ` ${text}` : ` ${text} `);
    return;
  }
  const width = editor.lineEnd(last.start!) - editor.lineStart(last.start!) + text.length + 2;
  const isOnePerLine = editor.startsLine(last.start!) || (width > maxWidth && breakUp(editor, list));
  const gap = isOnePerLine ? editor.newLine(last.start!, editor.indentAt(last.start!)) : ' ';
  const comment = /^(,?)[ \t]*\/\/.*$/.exec(editor.source.slice(last.end!, editor.lineEnd(last.end!)));

  const rival = items.find((item) => spreadsKey(item, key));
  if (rival) {
    editor.text.appendRight(rival.start!, text + separator + gap);
  } else if (last.type === 'ObjectProperty' && keyName(last.key) === 'children' && items.length > 1) {
    insertAfter(editor, items.at(-2)!, last, text, gap);
  } else if (comment && isOnePerLine) {
    // The comment is about the line that it is on, so it stays there.
    if (!comment[1]) editor.text.appendLeft(last.end!, separator);
    editor.text.appendLeft(editor.lineEnd(last.end!), gap + text + comment[1]);
  } else {
    editor.text.appendLeft(last.end!, separator + gap + text);
  }
}

function spreadsKey(item: Node, key: string): boolean {
  let isFound = false;
  if (item.type === 'SpreadElement' || item.type === 'JSXSpreadAttribute')
    walk(item, (node) => !(isFound ||= node.type === 'ObjectProperty' && keyName(node.key) === key));
  return isFound;
}

function insertAfter(editor: Editor, previous: Node, next: Node, text: string, gap: string): void {
  const lineEnd = editor.lineEnd(previous.end!);
  const endsLine =
    lineEnd < next.start! && /^,[ \t]*(?:\/\/.*)?$/.test(editor.source.slice(previous.end!, lineEnd));
  if (endsLine) editor.text.appendLeft(lineEnd, `${gap}${text},`);
  else editor.text.appendRight(next.start!, `${text},${gap}`);
}
