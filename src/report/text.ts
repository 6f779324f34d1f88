/** These functions fit text to the width of a terminal. */
import stringWidth from 'fast-string-width';
import { inertText } from './inert-text.ts';

export const WIDTH = 80;
/** Longer lines of prose are hard to read, however wide the terminal. */
const MAX_PROSE_WIDTH = 100;
const WORD = /"(?:npx|pnpm|yarn|bunx?|boundary) [^"]*"\S*|\S+/g;

/** Pads or cuts text to exactly `width`. Keep the `end` of a path, since that holds the file's name. */
export function cell(text: string, width: number, keep: 'start' | 'end' = 'start'): string {
  const whole = inertText(text);
  const characters = [...whole];
  let shown = whole;
  // A character takes at least one column, so no more than this many can stay.
  for (let kept = Math.min(characters.length, width); kept > 0 && stringWidth(shown) > width; kept--)
    shown =
      keep === 'start'
        ? `${characters.slice(0, kept - 1).join('')}…`
        : `…${characters.slice(characters.length - kept + 1).join('')}`;
  return shown + ' '.repeat(Math.max(0, width - stringWidth(shown)));
}

/** Wraps text at spaces. A path or a quoted command stays whole however long it is, so that it can be clicked or copied. */
export function paragraph(text: string, indent = '', firstIndent = indent, width = WIDTH): string[] {
  const lines: string[] = [];
  let line = firstIndent;
  let isEmpty = true;
  for (const word of inertText(text).match(WORD) ?? []) {
    if (!isEmpty && stringWidth(`${line} ${word}`) > Math.min(width, MAX_PROSE_WIDTH)) {
      lines.push(line);
      line = indent + word;
    } else {
      line += isEmpty ? word : ` ${word}`;
    }
    isEmpty = false;
  }
  return [...lines, line];
}

/** Names the first few of a list, and counts the rest. */
export function someOf(names: string[], most: number): string {
  const distinct = [...new Set(names)];
  const rest = distinct.length - most;
  return rest > 1 ? `${distinct.slice(0, most).join(', ')} and ${rest} more` : distinct.join(', ');
}
