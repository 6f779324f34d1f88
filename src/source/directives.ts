/** Comments that switch a check off for one line, and so have to stay with that line. */
import type { Comment } from '@babel/types';
import type { Editor } from './editor.ts';

const FOR_NEXT_LINE =
  /@ts-(?:expect-error|ignore)|disable-next-line|(?:biome|prettier|deno-lint)-ignore|\$Flow[A-Z]/;
const FOR_OWN_LINE = /disable-line/;

/** Returns the directives on the lines just above the one that holds `offset`, from the top down. */
export function directivesAbove(editor: Editor, offset: number): Comment[] {
  const lineStart = editor.lineStart(offset);
  const above = editor.ast.comments?.findLast(({ end }) => end! <= lineStart);
  const touches = above && /^[\s}]*$/.test(editor.source.slice(above.end, lineStart));
  const hasOwnLine =
    above && /^[\s{]*$/.test(editor.source.slice(editor.lineStart(above.start!), above.start));
  if (!above || !touches || !hasOwnLine) return [];
  // TypeScript looks past plain comments for the line that a directive excuses.
  const earlier = directivesAbove(editor, above.start!);
  return earlier.length > 0 || FOR_NEXT_LINE.test(above.value) ? [...earlier, above] : [];
}

export function hasDirectiveOnLine(editor: Editor, offset: number): boolean {
  const [start, end] = [editor.lineStart(offset), editor.lineEnd(offset)];
  return (editor.ast.comments ?? []).some(
    (comment) => comment.start! >= start && comment.start! < end && FOR_OWN_LINE.test(comment.value),
  );
}

export function isGoverned(editor: Editor, offset: number): boolean {
  return directivesAbove(editor, offset).length > 0 || hasDirectiveOnLine(editor, offset);
}

/** Returns the lines that directives are about, without their white space, to tell whether a formatter broke one up. */
export function governedLines(text: string): string {
  const lines = text.split('\n');
  return lines
    .filter((line, index) => FOR_OWN_LINE.test(line) || FOR_NEXT_LINE.test(lines[index - 1] ?? ''))
    .map((line) => line.replace(/[\s'";,]/g, ''))
    .join('\n');
}
