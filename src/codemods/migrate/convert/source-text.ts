/** Moves code around as text: at column zero, with plain line feeds, and with its comments. */
import type { Node } from '@babel/types';
import { verbatimRanges, type Editor, type Range } from '../../../source/editor.ts';

/** Stand in for line breaks inside strings and templates, which indenting must not touch. */
const KEPT_FEED = '\uE000';
const KEPT_RETURN = '\uE001';

/** A statement or member, with the comments above it and behind it. */
export interface Chunk {
  text: string;
  /** Whether a blank line stood above it. */
  spaced: boolean;
  declares?: string[];
  /** For `const { a, b } = props`: its parts, so that unused ones can go. */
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
          characters[at] === '\n' ? KEPT_FEED : characters[at] === '\r' ? KEPT_RETURN : characters[at]!;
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

  /** The reverse, for text that takes the place of `node`. */
  inPlaceOf(node: Node, text: string): string {
    return text.replace(/\n(?!\n)/g, `\n${this.editor.indentAt(node.start!)}`);
  }

  indented(text: string): string {
    return text.replace(/^(?=.)/gm, this.editor.style.indent);
  }

  block(chunks: Chunk[]): string {
    return chunks.length === 0 ? '{}' : `{\n${this.indented(joined(chunks))}\n}`;
  }

  /** The comments on the lines directly above a node, each ending in a line feed. */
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
      spaced: /\n[ \t]*\r?\n[ \t]*$/.test(this.masked.slice(Math.max(0, start - 200), start)),
    };
  }

  commentBehind(node: Node): string {
    return (
      /^[ \t]*(?:\/\/.*|\/\*.*\*\/[ \t]*)$/.exec(
        this.slice(node.end!, this.editor.lineEnd(node.end!)),
      )?.[0] ?? ''
    );
  }

  /** Text as it goes into the file. */
  restored(text: string): string {
    return text
      .replaceAll('\n', this.editor.style.lineEnd)
      .replaceAll(KEPT_FEED, '\n')
      .replaceAll(KEPT_RETURN, '\r');
  }
}

export function joined(chunks: Chunk[]): string {
  return chunks.map(({ text, spaced }, index) => (spaced && index > 0 ? `\n${text}` : text)).join('\n');
}
