/** Turns the user's text into pieces of code, and lays out new code in the file's style. */
import type { Comment, Node } from '@babel/types';
import { stringLiteral } from '../../../edits/code.ts';
import { verbatimRanges, type Editor, type Range } from '../../../source/editor.ts';
import { anchored, joined, LINE, separated, spansLines, type Chunk, type Code } from './code.ts';

export class SourceCode {
  readonly editor: Editor;
  readonly semicolon: string;
  private readonly verbatim: Range[];
  private readonly comments: Comment[];

  constructor(editor: Editor) {
    this.editor = editor;
    this.semicolon = editor.style.semicolon;
    this.verbatim = verbatimRanges(editor.ast);
    this.comments = editor.ast.comments ?? [];
  }

  slice(start: number, end: number): Code[] {
    const { editor } = this;
    const code: Code[] = this.commentsIn({ start, end }).map((comment) => ({ kind: 'comment', comment }));
    let from = start;
    for (let feed = editor.source.indexOf('\n', start); feed !== -1 && feed < end;) {
      const next = feed + 1;
      // A line break in a string or a template is part of its value, and so is the space after it.
      if (!this.verbatim.some((range) => range.start <= feed && feed < range.end)) {
        const indent = editor.indentAt(next);
        code.push(editor.source.slice(from, Math.max(from, editor.lineEnd(feed))), { kind: 'line', indent });
        from = Math.min(end, next + indent.length);
      }
      feed = editor.source.indexOf('\n', next);
    }
    return [...code, editor.source.slice(from, end)];
  }

  /** Returns the node as it is written, ready to stand elsewhere. */
  of(node: Node | Comment): Code {
    return this.movedFrom(node, this.slice(node.start!, node.end!));
  }

  movedFrom(node: Node | Comment, code: Code): Code {
    return anchored(code, this.editor.indentAt(node.start!));
  }

  commentsIn({ start, end }: Range): Comment[] {
    return this.comments.filter((comment) => start <= comment.start! && comment.end! <= end);
  }

  /** Returns the comments that belong to a statement or member, and whether a blank line stands above them all. */
  around(node: Node): Required<Pick<Chunk, 'comments' | 'spaced'>> {
    const { editor } = this;
    const isBlank = (start: number, end: number): boolean => editor.source.slice(start, end).trim() === '';
    const above: Code[] = [];
    let start = node.start!;
    for (const comment of this.comments.filter(({ end }) => end! <= node.start!).toReversed()) {
      if (!isBlank(comment.end!, start) || !editor.startsLine(comment.start!)) break;
      above.unshift(this.of(comment), LINE, this.isSpaced(start) ? LINE : '');
      start = comment.start!;
    }
    const behind = this.comments.find(
      (comment) => comment.start! >= node.end! && comment.start! < editor.lineEnd(node.end!),
    );
    const isOwn =
      behind && isBlank(node.end!, behind.start!) && isBlank(behind.end!, editor.lineEnd(behind.end!));
    return { comments: [above, isOwn ? [' ', this.of(behind)] : ''], spaced: this.isSpaced(start) };
  }

  /** Returns the comments on lines of their own after the last statement of a block. */
  closingComments(block: Node, last: Node | undefined): Chunk[] {
    return this.commentsIn({ start: last?.end ?? block.start!, end: block.end! })
      .filter((comment) => !last || this.editor.startsLine(comment.start!))
      .map((comment) => ({ code: this.of(comment), spaced: this.isSpaced(comment.start!) }));
  }

  /** Puts code on lines of its own between two brackets or tags. */
  between(open: Code, inner: Code, close: Code): Code {
    return anchored([open, { kind: 'line', indent: this.editor.style.indent }, anchored(inner), LINE, close]);
  }

  block(chunks: Chunk[]): Code {
    return chunks.length === 0 ? '{}' : this.between('{', joined(chunks), '}');
  }

  braced(items: Code[]): Code {
    const space = this.editor.style.spacedBraces && items.length > 0 ? ' ' : '';
    return ['{', space, separated(items, ', '), space, '}'];
  }

  /** Markup that spans lines gets parentheses of its own. */
  parenthesised(markup: Code): Code {
    return spansLines(markup) ? this.between('(', markup, ')') : markup;
  }

  literal(value: unknown): string {
    return typeof value === 'string' ? stringLiteral(value, this.editor.style) : String(value);
  }

  private isSpaced(offset: number): boolean {
    const { editor } = this;
    const line = editor.lineStart(offset);
    return (
      line > 0 &&
      editor.startsLine(offset) &&
      editor.source.slice(editor.lineStart(line - 1), line).trim() === ''
    );
  }
}
