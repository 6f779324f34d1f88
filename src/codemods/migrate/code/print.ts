import type { ImportRequest } from '../../../edits/imports.ts';
import type { Code, Name } from './code.ts';

export interface Printing {
  spellings: Map<Name, string>;
  nameFor(request: ImportRequest): string;
  lineEnd: string;
}

/** `indent` is that of the line on which the code starts. */
export function print(root: Code, indent: string, printing: Printing): string {
  let text = '';
  let lineIndent = indent;
  // A line gets its indentation with its first text, so that a blank one has none.
  let pending = '';
  const write = (more: string): void => {
    if (more === '') return;
    text += pending + more;
    pending = '';
  };
  const visit = (code: Code, base: string, margin: string): void => {
    if (typeof code === 'string') return write(code);
    if (Array.isArray(code)) return code.forEach((part) => visit(part, base, margin));
    switch (code.kind) {
      case 'name':
        return write(printing.spellings.get(code)!);
      case 'import':
        return write(printing.nameFor(code.request));
      case 'line':
        text += printing.lineEnd;
        lineIndent = pending =
          base + (code.indent.startsWith(margin) ? code.indent.slice(margin.length) : '');
        return;
      case 'anchor':
        return visit(code.code, lineIndent, code.margin);
      case 'entry':
        if (print(code.code, '', printing) !== code.key) write(`${code.key}: `);
        return visit(code.code, base, margin);
      case 'scope':
        return visit(code.code, base, margin);
      default:
        return;
    }
  };
  visit(root, indent, '');
  return text;
}
