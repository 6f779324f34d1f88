/** The first answer on the page: what is the worst thing that can happen? */
import type { AuditReport, ReportedTarget } from '../../commands/audit/report.ts';
import { markup, type Markup } from '../markup.ts';
import { fileLink } from './editor.ts';
import { groupBy } from './group-by.ts';
import { kindsText, LOSS_WORDS, stateOf, WORST_FIRST } from './words.ts';

const MOST_EXAMPLES = 4;
const MOST_LESSER_OUTCOMES = 3;

type Alike = [ReportedTarget, ...ReportedTarget[]];

export function worstCase({ targets, skipped, ignored }: AuditReport): Markup {
  const gaps = targets.filter(({ covered }) => !covered);
  const [worst, ...lesser] = byOutcome(gaps);
  const state = worst
    ? stateOf(worst[0])
    : targets.length > 0 && skipped.length === 0
      ? 'covered'
      : 'unknown';
  return markup`<section class="card" id="worst" data-state="${state}">
<h2>The worst that can happen</h2>
${worst ? [worstGap(worst, lesser), worseYetCovered(worst[0], targets)] : withoutGaps(targets)}
${ignored.length > 0 && markup`<p><small>This leaves out <a href="#ignored">${ignored.length} opted out</a>.</small></p>`}
${skipped.length > 0 && markup`<p class="unknown">It may be worse: some files could not be read.</p>`}
</section>`;
}

function worstGap(worst: Alike, lesser: Alike[]): Markup {
  const examples = worst
    .slice(0, MOST_EXAMPLES)
    .map((target) => markup`<li><span><b>${target.name}</b> ${target.path}</span> ${fileLink(target)}</li>`);
  const more = worst.length - examples.length;
  const { reason } = worst[0];
  return markup`<p class="headline">${outcomeSentence(worst)}</p>
<ul class="examples">${examples}${more > 0 && markup`<li><small>and ${more} more</small></li>`}</ul>
${reason !== undefined && worst.every((target) => target.reason === reason) && markup`<p>Why: ${reason}.</p>`}
${lesser.length > 0 && markup`<ul class="lesser">${lesser.slice(0, MOST_LESSER_OUTCOMES).map((alike) => markup`<li>${outcomeSentence(alike)}</li>`)}</ul>`}`;
}

/** A covered page may lose more than a part that is not covered. */
function worseYetCovered(gap: ReportedTarget, targets: ReportedTarget[]): Markup | false {
  const [worst] = byOutcome(targets.filter(({ covered, kind }) => covered && kind !== 'root'));
  const isWorse = worst !== undefined && WORST_FIRST.indexOf(worst[0].loses) < WORST_FIRST.indexOf(gap.loses);
  return isWorse && markup`<p>${outcomeSentence(worst)} That counts as covered.</p>`;
}

function withoutGaps(targets: ReportedTarget[]): Markup {
  if (targets.length === 0)
    return markup`<p class="headline">No targets were found, so nothing is known to be covered.</p>`;
  const [worst] = byOutcome(targets.filter(({ kind }) => kind !== 'root'));
  const hasLastResort = targets.some(({ kind, loses }) => kind === 'root' && loses === 'app');
  return markup`<p class="headline">Every target is covered.${worst && ` At worst, a crash in a page or part loses ${LOSS_WORDS[worst[0].loses]}.`}</p>
${hasLastResort && markup`<p>A crash outside the pages, such as in a provider, can still replace the whole app with the fallback of its last resort.</p>`}`;
}

/** Groups targets by what the user would see, the worst first. */
function byOutcome(targets: ReportedTarget[]): Alike[] {
  const rank = ({ loses, caughtBy }: ReportedTarget): number =>
    WORST_FIRST.indexOf(loses) * 3 + [undefined, 'router-default', 'boundary'].indexOf(caughtBy?.kind);
  return groupBy(
    targets.toSorted((a, b) => rank(a) - rank(b)),
    outcomeOf,
  );
}

function outcomeSentence(alike: Alike): string {
  const [first] = alike;
  const subject = alike.length === 1 && first.kind !== 'root' ? first.name : kindsText(alike);
  return `A crash in ${subject} ${outcomeOf(first)}.`;
}

function outcomeOf({ loses, caughtBy }: ReportedTarget): string {
  if (loses === 'unknown') return 'is not known to be contained';
  if (loses !== 'app') return `loses ${LOSS_WORDS[loses]}`;
  if (!caughtBy) return 'blanks the whole app';
  return `replaces the whole app with ${caughtBy.kind === 'boundary' ? 'a fallback' : "the router's default screen"}`;
}
