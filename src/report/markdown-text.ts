/**
 * GitHub looks for mentions, issue numbers and emoji after it has read the Markdown, so a backslash does not stop them.
 * A code span does, and every word that is not plainly prose goes into one.
 */
import { inertText } from './inert-text.ts';

const QUOTATION_OR_WORD = /"([^"]+)"([.,:;]?)(?= |$)|[^ ]+/g;
const PROSE = /^(?:\p{L}[\p{L}\p{M}\p{N}]*(?:['-]\p{L}+)*|\d+(?:\.\d+)?%?)$/u;
const COMMIT_HASH = /\b[\da-f]{7,40}\b/i;
const CLOSING_PUNCTUATION = /(?<![).,:;])[).,:;]+$/;

/** Makes a sentence that holds the app's text safe in a paragraph or in a table's cell. */
export function markdownText(text: string): string {
  return inertText(text).replace(QUOTATION_OR_WORD, (word, quoted: string | undefined, after: string) => {
    if (quoted !== undefined) return `"${markdownCode(quoted)}"${after}`;
    const opening = word.startsWith('(') ? '(' : '';
    const closing = CLOSING_PUNCTUATION.exec(word)?.[0] ?? '';
    const core = word.slice(opening.length, word.length - closing.length);
    if (core === '') return markdownCode(word);
    return PROSE.test(core) && !COMMIT_HASH.test(core) ? word : opening + markdownCode(core) + closing;
  });
}

/** Bars stay outside the span, because parsers disagree on whether one after a backslash ends a table's cell. */
export function markdownCode(text: string): string {
  return inertText(text).split('|').map(codeSpan).join('\\|');
}

function codeSpan(text: string): string {
  if (text === '') return '';
  const longestRun = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longestRun + 1);
  const padding = longestRun > 0 ? ' ' : '';
  return fence + padding + text + padding + fence;
}
