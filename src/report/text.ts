/** These functions fit text to the width of a terminal. */
import { printable } from '../text/words.ts';

export const WIDTH = 80;

/** Pads or cuts text to exactly `width`. Keep the `end` of a path, since that holds the file's name. */
export function cell(text: string, width: number, keep: 'start' | 'end' = 'start'): string {
  const characters = [...printable(text)];
  if (characters.length <= width) return characters.join('') + ' '.repeat(width - characters.length);
  return keep === 'start'
    ? `${characters.slice(0, width - 1).join('')}…`
    : `…${characters.slice(characters.length - width + 1).join('')}`;
}

/** Wraps text at spaces. A word that is too long, such as a path, stays whole so that it can be clicked or copied. */
export function paragraph(text: string, indent = '', firstIndent = indent): string[] {
  const lines: string[] = [];
  let line = firstIndent;
  let isEmpty = true;
  for (const word of printable(text).split(' ')) {
    if (!isEmpty && line.length + 1 + word.length > WIDTH) {
      lines.push(line);
      line = indent + word;
    } else {
      line += isEmpty ? word : ` ${word}`;
    }
    isEmpty = false;
  }
  return [...lines, line];
}
