import type { JSXAttribute, Node } from '@babel/types';
import { rangeOf, type Editor, type Range } from '../source/editor.ts';
import { keyName } from '../source/syntax.ts';
import { tagsOf } from './code.ts';
import { breakUp } from './layout.ts';

export interface Wrapping {
  /** This is one expression, or a run of JSX children. */
  nodes: Node[];
  /** The list starts with the parent and goes outwards. */
  ancestors: Node[];
  tag: string;
  props: Record<string, string>;
  /** Whether to lay one-line code out over several lines, as a formatter would. */
  expand: boolean;
}

const TAKES_PARENTHESES = [
  'ObjectProperty',
  'ReturnStatement',
  'ArrowFunctionExpression',
  'VariableDeclarator',
  'LogicalExpression',
  'ConditionalExpression',
];

export function wrapElement(editor: Editor, wrapping: Wrapping): void {
  const { nodes, tag, props } = wrapping;
  const first = nodes[0]!;
  const range = trimmed(editor, { start: first.start!, end: nodes.at(-1)!.end! });
  const key = nodes.length === 1 ? keyOf(first) : undefined;
  const { open, close } = tagsOf(tag, props, key && editor.textOf(key));
  const [braceOpen, braceClose] = first.type.startsWith('JSX') ? ['', ''] : ['{', '}'];

  // Each tag is attached to the element's own side of the offset, so the wrappers of touching elements cannot cross.
  const layout = layoutFor(editor, range, wrapping);
  if (layout) {
    const { indent } = editor.style;
    const base = editor.indentAt(range.start);
    const line = (levels: number): string => editor.newLine(range.start, base + indent.repeat(levels));
    const depth = layout.opensLine ? 1 : 0;
    editor.indent(range, depth + 1);
    editor.noteIndent(range.start, depth + 1);
    editor.text.appendRight(
      range.start,
      layout.before + (layout.opensLine ? line(1) : '') + open + line(depth + 1) + braceOpen,
    );
    editor.text.prependLeft(
      range.end,
      braceClose + line(depth) + close + (layout.opensLine ? line(0) : '') + layout.after,
    );
  } else {
    editor.text.appendRight(range.start, open + braceOpen);
    editor.text.prependLeft(range.end, braceClose + close);
  }
  if (key)
    editor.text.remove(
      key.start! - /\s*$/.exec(editor.source.slice(first.start!, key.start!))![0].length,
      key.end!,
    );
}

interface WrapperLayout {
  /** Whether the wrapper goes on a new line, and not where the element began. */
  opensLine: boolean;
  before: string;
  after: string;
}

/** Returns how to put the wrapper on lines of its own, or undefined to keep it on the element's line. */
function layoutFor(
  editor: Editor,
  range: Range,
  { nodes, ancestors, expand }: Wrapping,
): WrapperLayout | undefined {
  // A space at the edge of JSX text shows on the page, and a line break beside it would take it away.
  if (/^\s|\s$/.test(editor.source.slice(range.start, range.end))) return undefined;
  if (editor.startsLine(range.start)) return { opensLine: false, before: '', after: '' };
  const spansLines = editor.spansLines(range);
  if (!expand && !spansLines) return undefined;

  const [parent, grandparent, holder] = ancestors;
  const isOnOwnLine = (item: Node, list: Node | undefined): boolean =>
    editor.startsLine(item.start!) ||
    ((list?.type === 'JSXOpeningElement' || list?.type === 'ObjectExpression') && breakUp(editor, list));
  if (parent?.type === 'JSXExpressionContainer' && grandparent?.type === 'JSXAttribute') {
    return isOnOwnLine(grandparent, holder) || spansLines
      ? { opensLine: true, before: '', after: '' }
      : undefined;
  }
  if (!parent || !TAKES_PARENTHESES.includes(parent.type)) return undefined;
  const fits =
    parent.type === 'ObjectProperty'
      ? isOnOwnLine(parent, grandparent)
      : parent.type !== 'ConditionalExpression';
  if (!fits && !spansLines) return undefined;
  return nodes[0]!.extra?.parenthesized
    ? { opensLine: true, before: '', after: '' }
    : { opensLine: true, before: '(', after: ')' };
}

/** Returns the range without the line breaks and indentation at the edges of JSX text. */
function trimmed(editor: Editor, { start, end }: Range): Range {
  const text = editor.source.slice(start, end);
  return {
    start: start + (/^[ \t]*\r?\n\s*/.exec(text)?.[0].length ?? 0),
    end: end - (/\s*\n[ \t]*$/.exec(text)?.[0].length ?? 0),
  };
}

/** Returns the `key` attribute, which has to move to the wrapper because React reads it from the outermost element. */
function keyOf(node: Node): JSXAttribute | undefined {
  if (node.type !== 'JSXElement') return undefined;
  return node.openingElement.attributes.find(
    (attribute): attribute is JSXAttribute =>
      attribute.type === 'JSXAttribute' && keyName(attribute.name) === 'key',
  );
}

/** Turns `Page` into `enhancer(Page)`. A shorthand property gets its key written out. */
export function enhance(editor: Editor, node: Node, parent: Node | undefined, enhancer: string): void {
  const { start, end } = rangeOf(node);
  const label = parent?.type === 'ObjectProperty' && parent.shorthand ? `${editor.textOf(node)}: ` : '';
  editor.text.appendRight(start, `${label}${enhancer}(`);
  editor.text.prependLeft(end, ')');
}
