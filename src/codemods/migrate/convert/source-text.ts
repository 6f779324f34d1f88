/** Moves code around as text: at column zero, with plain line feeds, and with its comments. */
import type { Node } from '@babel/types';
import { verbatimRanges, type Editor, type Range } from '../../../source/editor.ts';

/** These stand in for line breaks inside strings and templates, which indenting must not touch. */
const MASKED_LINE_FEED = '\uE000';
const MASKED_CARRIAGE_RETURN = '\uE001';

/** This many characters before a statement are searched for a blank line. */
const BLANK_LINE_LOOKBEHIND_LENGTH = 200;

/** A statement or member, with the comments above it and behind it. */
export interface Chunk {
  text: string;
  /** Whether a blank line stood above it. */
  spaced: boolean;
  declares?: string[];
  /** For `const { a, b } = props`, this lists each binding so that unused ones can be removed. */
  bindings?: { names: string[]; text: string }[];
}

export class SourceText {
  readonly editor: Editor;
  private readonly masked: string;

  constructor(editor: Editor) {
    this.editor = editor;
    const characters = editor.source.split('');
    for (const { start, end } of verbatimRanges(editor.ast)) {
      for (let at = start; at < end; at++)
        characters[at] =
          characters[at] === '\n'
            ? MASKED_LINE_FEED
            : characters[at] === '\r'
              ? MASKED_CARRIAGE_RETURN
              : characters[at]!;
    }
    this.masked = characters.join('');
  }

  slice(start: number, end: number): string {
    return this.masked.slice(start, end).replaceAll('\r\n', '\n');
  }

  of(node: Node): string {
    return this.slice(node.start!, node.end!);
  }

  /** Takes the indentation of the line that `node` starts on off the later lines of its text. */
  flush(text: string, node: Node): string {
    return text.replaceAll(`\n${this.editor.indentAt(node.start!)}`, '\n');
  }

  /** Indents the later lines of `text` like the line that `node` starts on, so that it can replace `node`. */
  inPlaceOf(node: Node, text: string): string {
    return text.replace(/\n(?!\n)/g, `\n${this.editor.indentAt(node.start!)}`);
  }

  indented(text: string): string {
    return text.replace(/^(?=.)/gm, this.editor.style.indent);
  }

  block(chunks: Chunk[]): string {
    return chunks.length === 0 ? '{}' : `{\n${this.indented(joined(chunks))}\n}`;
  }

  /** Returns the comments directly above a node, each ending in a line feed, and whether a blank line precedes them. */
  commentsAbove(node: Node): { comments: string; spaced: boolean } {
    let start = node.start!;
    const found: Range[] = [];
    for (const comment of (this.editor.ast.comments ?? []).toReversed()) {
      if (comment.end! > start) continue;
      if (this.masked.slice(comment.end, start).trim() !== '' || !this.editor.startsLine(comment.start!))
        break;
      start = comment.start!;
      found.unshift({ start, end: comment.end! });
    }
    const comments = found
      .map((range) => `${this.flush(this.slice(range.start, range.end), node)}\n`)
      .join('');
    return {
      comments,
      spaced: /\n[ \t]*\r?\n[ \t]*$/.test(
        this.masked.slice(Math.max(0, start - BLANK_LINE_LOOKBEHIND_LENGTH), start),
      ),
    };
  }

  commentBehind(node: Node): string {
    return (
      /^[ \t]*(?:\/\/.*|\/\*.*\*\/[ \t]*)$/.exec(
        this.slice(node.end!, this.editor.lineEnd(node.end!)),
      )?.[0] ?? ''
    );
  }

  /** Returns text ready for the file, with the file's line endings and the line breaks inside strings put back. */
  restored(text: string): string {
    return text
      .replaceAll('\n', this.editor.style.lineEnd)
      .replaceAll(MASKED_LINE_FEED, '\n')
      .replaceAll(MASKED_CARRIAGE_RETURN, '\r');
  }
}

export function joined(chunks: Chunk[]): string {
  return chunks.map(({ text, spaced }, index) => (spaced && index > 0 ? `\n${text}` : text)).join('\n');
}
