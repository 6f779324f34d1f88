import { Editor } from '../source/editor.ts';
import { stringLiteral } from '../edits/code.ts';
import type { Style } from '../source/style.ts';
import { walk } from '../source/walk.ts';

/** Reformats a template, which has single quotes, semicolons and two spaces, in a project's style. */
export function restyle(
  source: string,
  file: string,
  style: Style,
  rewriteSpecifier: (specifier: string) => string = (same) => same,
): string {
  const editor = new Editor(source.replace(/\n{3,}/g, '\n\n').replace(/^\n+/, ''), file);
  walk(editor.ast.program, (node, parent) => {
    if (
      node.type === 'DirectiveLiteral' ||
      (node.type === 'StringLiteral' && parent?.type !== 'JSXAttribute')
    ) {
      const isSpecifier = parent !== undefined && 'source' in parent && parent.source === node;
      editor.text.update(
        node.start!,
        node.end!,
        stringLiteral(isSpecifier ? rewriteSpecifier(node.value) : node.value, style),
      );
    }
  });
  const quoted = editor.toString();
  return quoted
    .replace(/;$/gm, style.semicolon)
    .replace(/^(?: {2})+/gm, (spaces) => style.indent.repeat(spaces.length / 2))
    .replaceAll('\n', style.lineEnd);
}
