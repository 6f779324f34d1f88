import type { File, Node } from '@babel/types';
import MagicString from 'magic-string';
import { parseSource } from './parse.ts';
import { styleOf, type Style } from './style.ts';
import { walk } from './walk.ts';

export interface Range {
  start: number;
  end: number;
}

export function rangeOf(node: Node): Range {
  return { start: node.start!, end: node.end! };
}

/** Edits one file by splicing text, so that every byte outside an edit survives. Offsets are the original's. */
export class Editor {
  readonly source: string;
  readonly file: string;
  readonly ast: File;
  readonly style: Style;
  readonly text: MagicString;
  private readonly addedIndent: Map<number, number>;
  private verbatim: Range[] | undefined;

  constructor(source: string, file: string) {
    this.source = source;
    this.file = file;
    this.ast = parseSource(source, file);
    this.style = styleOf(source);
    this.text = new MagicString(source);
    this.addedIndent = new Map();
  }

  textOf(node: Node): string {
    return this.source.slice(node.start!, node.end!);
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.source.lastIndexOf('\n', offset - 1) + 1;
  }

  /** Returns the offset of the line break that ends this line, or of the end of the file. */
  lineEnd(offset: number): number {
    const lineFeed = this.source.indexOf('\n', offset);
    if (lineFeed === -1) return this.source.length;
    return this.source[lineFeed - 1] === '\r' && lineFeed > offset ? lineFeed - 1 : lineFeed;
  }

  startsLine(offset: number): boolean {
    return /^[ \t]*$/.test(this.source.slice(this.lineStart(offset), offset));
  }

  spansLines({ start, end }: Range): boolean {
    return this.lineEnd(start) < end;
  }

  /** Returns the indentation of the line that holds `offset`, counting what earlier edits added to it. */
  indentAt(offset: number): string {
    const start = this.lineStart(offset);
    const written = /^[ \t]*/.exec(this.source.slice(start, this.lineEnd(start)))![0];
    return written + this.style.indent.repeat(this.addedIndent.get(start) ?? 0);
  }

  /** Returns a line break followed by `indent`. A file may mix LF and CRLF, so it copies the line at `near`. */
  newLine(near: number, indent = ''): string {
    const end = this.lineEnd(near);
    const lineEnd =
      end === this.source.length ? this.style.lineEnd : this.source[end] === '\r' ? '\r\n' : '\n';
    return lineEnd + indent;
  }

  /** Indents each line that starts inside `range`, except where its leading space is part of a value. */
  indent({ start, end }: Range, levels: number): void {
    for (let line = this.source.indexOf('\n', start) + 1; line > 0 && line < end;) {
      if (this.lineEnd(line) > line && !this.isVerbatim(line)) {
        const spaces = /^[ \t]*/.exec(this.source.slice(line, this.lineEnd(line)))![0];
        // Tabs go before spaces that align, so a line never has a space before a tab.
        const at = this.style.indent === '\t' ? line : line + spaces.length;
        this.text.prependLeft(at, this.style.indent.repeat(levels));
        this.noteIndent(line, levels);
      }
      line = this.source.indexOf('\n', line) + 1;
    }
  }

  /** Records that inserted text has moved the code on this line to the right. */
  noteIndent(offset: number, levels: number): void {
    const line = this.lineStart(offset);
    this.addedIndent.set(line, (this.addedIndent.get(line) ?? 0) + levels);
  }

  toString(): string {
    return this.text.toString();
  }

  private isVerbatim(offset: number): boolean {
    this.verbatim ??= verbatimRanges(this.ast);
    return this.verbatim.some(({ start, end }) => start < offset && offset <= end);
  }
}

/** Returns the ranges of strings and template text that span lines, since indenting them would change their value. */
export function verbatimRanges(root: Node): Range[] {
  const ranges: Range[] = [];
  walk(root, (node) => {
    if (node.loc && node.loc.start.line === node.loc.end.line) return false;
    if (node.type === 'TemplateElement' || node.type === 'StringLiteral') ranges.push(rangeOf(node));
    return true;
  });
  return ranges;
}
