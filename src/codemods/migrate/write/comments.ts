/** Keeps the user's comments whose code has no counterpart in the function. */
import type { Comment } from '@babel/types';
import { rangeOf } from '../../../source/editor.ts';
import { LINE, piecesOf, type Code } from '../code/code.ts';
import type { Conversion } from './conversion.ts';

/** These come with the example in React's documentation, and describe what the library now does. */
const STOCK =
  /update (?:the )?state\b.*\b(?:fallback|next render)|you can (?:also |use your own )?(?:log|render)|logErrorToMyService|display fallback UI|normally,? just render|catch errors in any|\berror path\b|define a state variable|return children components|更新\s*state|将错误日志上报|自定义降级/i;
const MAX_STOCK_LINES = 2;
/** A directive would excuse the wrong line. */
const DIRECTIVE = /^\s*(?:eslint|biome-ignore|prettier-ignore|@ts-|\$Flow|istanbul|c8 |tslint)/;

export function strayComments(code: Code, { boundary, source }: Conversion): Code {
  const kept = new Set(piecesOf(code).flatMap((piece) => (piece.kind === 'comment' ? [piece.comment] : [])));
  const isOfUnusedMethod = (comment: Comment): boolean =>
    [...boundary.unused.values()].some(
      (member) =>
        source.commentsIn(rangeOf(member)).includes(comment) ||
        piecesOf(source.around(member).comments).some(
          (piece) => piece.kind === 'comment' && piece.comment === comment,
        ),
    );
  const stray = source
    .commentsIn(rangeOf(boundary.parts.node))
    .filter((comment) => !kept.has(comment) && !DIRECTIVE.test(comment.value) && !isOfUnusedMethod(comment));
  return paragraphsOf(stray)
    .filter((lines) => lines.length > MAX_STOCK_LINES || !lines.some(({ value }) => STOCK.test(value)))
    .flatMap((lines) => lines.map((comment) => [source.of(comment), LINE]));
}

/** Comments on lines that follow each other are one text. */
function paragraphsOf(comments: Comment[]): Comment[][] {
  const paragraphs: Comment[][] = [];
  for (const comment of comments) {
    const last = paragraphs.at(-1);
    if (last?.at(-1)?.loc!.end.line === comment.loc!.start.line - 1) last.push(comment);
    else paragraphs.push([comment]);
  }
  return paragraphs;
}
