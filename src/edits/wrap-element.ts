import type { Comment, JSXAttribute, JSXOpeningElement, Node } from '@babel/types';
import { directivesAbove, hasDirectiveOnLine } from '../source/directives.ts';
import { rangeOf, type Editor, type Range } from '../source/editor.ts';
import { keyName } from '../source/syntax.ts';
import { EditError } from './check.ts';
import { breakUp, indented } from './layout.ts';

export interface Tag {
  name: string;
  attributes: string[];
}

export interface Wrapping {
  /** This is one expression, or a run of JSX children. */
  nodes: Node[];
  /** The list starts with the parent and goes outwards. */
  ancestors: Node[];
  /** From the outermost in. */
  tags: Tag[];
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

const KEY_RULE = /(?:no-array-index-key|noArrayIndexKey|jsx-key|useJsxKeyInIterable)(?:\s*(?:--|:).*|\s*)$/s;

export function wrapElement(editor: Editor, wrapping: Wrapping): void {
  const { nodes } = wrapping;
  const first = nodes[0]!;
  const own = trimmed(editor, { start: first.start!, end: nodes.at(-1)!.end! });
  const key =
    nodes.length === 1 && first.type === 'JSXElement' ? keyOf(editor, first.openingElement) : undefined;
  const tags = wrapping.tags.map((tag, index) =>
    key && index === 0 ? { ...tag, attributes: [key.text, ...tag.attributes] } : tag,
  );
  const isJsx = first.type.startsWith('JSX');
  const [braceOpen, braceClose] = isJsx ? ['', ''] : ['{', '}'];

  // A directive about the key goes with the key, so it stays above the wrapper.
  const directives = directivesAbove(editor, own.start).filter(({ value }) => !(key && KEY_RULE.test(value)));
  const takesDirectives =
    isJsx &&
    directives.length > 0 &&
    editor.startsLine(own.start) &&
    !directives.some(({ value }) => value.includes('*/'));
  const range = takesDirectives ? { ...own, start: asJsxComments(editor, directives, wrapping) } : own;
  // A directive may be about anything on its line, so a line that holds more than the element is not broken up.
  const staysOnLine = hasDirectiveOnLine(editor, own.start) || (directives.length > 0 && !takesDirectives);
  const layout = staysOnLine ? undefined : layoutFor(editor, range, wrapping);

  const { indent } = editor.style;
  const base = editor.indentAt(range.start);
  const line = (levels: number): string => editor.newLine(range.start, base + indent.repeat(levels));
  const depth = layout?.opensLine ? 1 : 0;
  const gap = (levels: number): string => (layout ? line(depth + levels) : '');
  const opening = tags.map((tag, index) => openingOf(tag, line(depth + index), indent) + gap(index + 1));
  const closing = tags.map(({ name }, index) => `${gap(index)}</${name}>`).reverse();
  if (layout) {
    editor.indent(range, depth + tags.length);
    editor.noteIndent(range.start, depth + tags.length);
  }
  // Each tag is attached to the element's own side of the offset, so the wrappers of touching elements cannot cross.
  editor.text.appendRight(
    range.start,
    (layout?.before ?? '') + (depth ? line(1) : '') + opening.join('') + braceOpen,
  );
  editor.text.prependLeft(
    range.end,
    braceClose + closing.join('') + (depth ? line(0) : '') + (layout?.after ?? ''),
  );
  if (key) editor.text.remove(key.start, key.end);
}

/** `lineBreak` leads to the column at which the tag starts. */
function openingOf({ name, attributes }: Tag, lineBreak: string, indent: string): string {
  if (!attributes.some((attribute) => /\n|\/\//.test(attribute)))
    return `<${[name, ...attributes].join(' ')}>`;
  const lines = attributes.map((attribute) => lineBreak + indent + indented(attribute, lineBreak + indent));
  return `<${name}${lines.join('')}${lineBreak}>`;
}

/** Makes comments fit to stand among the wrapper's children, and returns where the first one starts. */
function asJsxComments(editor: Editor, comments: Comment[], { ancestors: [parent] }: Wrapping): number {
  const start = comments[0]!.start!;
  if (parent?.type === 'JSXElement' || parent?.type === 'JSXFragment')
    return editor.source.lastIndexOf('{', start);
  for (const { start, end, value } of comments) editor.text.update(start!, end!, `{/* ${value.trim()} */}`);
  return start;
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

/** Returns the `key` with the comments on it, and the range to remove. React reads the key from the outermost element. */
function keyOf(
  editor: Editor,
  { attributes, name }: JSXOpeningElement,
): (Range & { text: string }) | undefined {
  const index = attributes.findIndex(
    (attribute): attribute is JSXAttribute =>
      attribute.type === 'JSXAttribute' && keyName(attribute.name) === 'key',
  );
  const key = attributes[index];
  if (!key) return undefined;
  const previousEnd = (attributes[index - 1] ?? name).end!;
  const comments = editor.startsLine(key.start!) ? (editor.ast.comments ?? []) : [];
  const above = comments.find(({ start, end }) => start! > editor.lineEnd(previousEnd) && end! <= key.start!);
  const beside = comments.find(
    ({ start, type }) =>
      type === 'CommentLine' && start! >= key.end! && /^[ \t]*$/.test(editor.source.slice(key.end!, start)),
  );
  const [start, end] = [(above ?? key).start!, (beside ?? key).end!];
  const space = /\s*$/.exec(editor.source.slice(previousEnd, start))![0];
  // What follows the key must not end up in a comment on the line above.
  const joinsComment = editor.source.slice(previousEnd, start).includes('//') && end < editor.lineEnd(end);
  const margin = /^[ \t]*/.exec(editor.source.slice(editor.lineStart(start)))![0];
  const text = editor.source.slice(start, end).replaceAll(`\n${margin}`, '\n');
  return { start: joinsComment ? start : start - space.length, end, text };
}

/** Turns `Page` into `enhancer(Page)`. A shorthand property gets its key written out. */
export function enhance(
  editor: Editor,
  node: Node,
  parent: Node | undefined,
  enhancer: string,
  { first, last: second }: { first?: string; last?: string | Tag },
): void {
  const { start, end } = rangeOf(node);
  const label = parent?.type === 'ObjectProperty' && parent.shorthand ? `${editor.textOf(node)}: ` : '';
  const argument =
    typeof second === 'object'
      ? functionAround(second, editor.newLine(start, editor.indentAt(start)), editor.style.indent)
      : second;
  const opening = `${enhancer}(${first ? `${first}, ` : ''}`;
  if (node.type === 'ObjectMethod') {
    // A method is no expression, so it becomes a property that holds the same function.
    const key = node.computed ? undefined : editor.textOf(node.key);
    if (key === undefined || node.kind !== 'method')
      throw new EditError('the function is written as a getter or under a computed key');
    const keyword = `${node.async ? 'async ' : ''}function${node.generator ? '*' : ''} `;
    editor.text.update(start, node.key.end!, `${key}: ${opening}${keyword}`);
  } else editor.text.appendRight(start, label + opening);
  editor.text.prependLeft(end, argument ? `, ${argument})` : ')');
}

function functionAround(tag: Tag, lineBreak: string, indent: string): string {
  const opening = openingOf(tag, lineBreak, indent);
  const page = /\bpage\b/.test(opening) ? 'guardedPage' : 'page';
  return `(${page}) => ${opening}{${page}}</${tag.name}>`;
}
