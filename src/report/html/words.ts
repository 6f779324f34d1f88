/** The words and small pieces of markup that the report's sections share. */
import type { Loses } from '../../analysis/coverage/targets.ts';
import type { ReportedTarget } from '../../commands/audit/report.ts';
import { count } from '../../text/words.ts';
import { markup, type Markup } from '../markup.ts';

export const STATES = ['uncovered', 'unknown', 'covered'] as const;
export type State = (typeof STATES)[number];

export const MARKS: Record<State, string> = { uncovered: '✗', unknown: '?', covered: '✓' };
export const STATE_WORDS: Record<State, string> = {
  uncovered: 'not covered',
  unknown: 'unknown',
  covered: 'covered',
};

/** What the user loses, in the order that the report shows it: a proven loss of everything comes before a doubt. */
export const LOSS_WORDS: Record<Loses, string> = {
  app: 'the whole app',
  unknown: 'an unknown amount',
  layout: 'the page and its layout',
  page: 'the page',
  section: 'a section of the page',
  self: 'only the component',
};
export const WORST_FIRST = Object.keys(LOSS_WORDS) as Loses[];

export function stateOf({ covered, loses }: ReportedTarget): State {
  if (covered) return 'covered';
  return loses === 'unknown' ? 'unknown' : 'uncovered';
}

/** Counts targets by state, such as "✗ 3 ✓ 12". */
export function tally(targets: ReportedTarget[]): Markup {
  const counts = STATES.map((state) => {
    const { length } = targets.filter((target) => stateOf(target) === state);
    return (
      length > 0 &&
      markup`<b class="${state}" role="img" aria-label="${length} ${STATE_WORDS[state]}">${MARKS[state]} ${length}</b>`
    );
  });
  return markup`<span class="tally">${counts}</span>`;
}

/** Counts targets by kind, such as "the root, 3 pages or 2 parts". */
export function kindsText(targets: ReportedTarget[]): string {
  const roots = targets.filter(({ kind }) => kind === 'root').length;
  const pages = targets.filter(({ kind }) => kind === 'route').length;
  const parts = targets.length - roots - pages;
  const anyOf = (number: number, noun: string): string[] =>
    number === 0 ? [] : [`${number > 1 ? 'any of ' : ''}${count(number, noun)}`];
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format([
    ...(roots === 1 ? ['the root'] : anyOf(roots, 'root')),
    ...anyOf(pages, 'page'),
    ...anyOf(parts, 'part'),
  ]);
}

/** Shows what a fix quotes as code, which one click selects. */
export function fixText(fix: string): Markup {
  const pieces = fix.split(/(?<=^| )"([^"]+)"(?=[.,:;]?(?: |$))/);
  return markup`${pieces.map((piece, index) => (index % 2 === 1 ? markup`<code>${piece}</code>` : piece))}`;
}
