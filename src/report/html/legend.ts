import type { ReportedTarget } from '../../commands/audit/report.ts';
import { markup, type Markup } from '../markup.ts';
import { LOSS_WORDS, tally, WORST_FIRST } from './words.ts';

/** Explains each loss and counts the targets that have it. Each is also a button that filters the map. */
export function legend(targets: ReportedTarget[]): Markup {
  const buttons = WORST_FIRST.map((loss) => {
    const own = targets.filter(({ loses }) => loses === loss);
    return markup`<button type="button" data-loss="${loss}" aria-pressed="false"${own.length === 0 && markup` disabled`}><b>${loss}</b> ${tally(own)} <small>${LOSS_WORDS[loss]}</small></button>`;
  });
  return markup`<section class="legend" aria-labelledby="legend">
<h2 id="legend">What a crash loses</h2>
<div>${buttons}</div>
<p><span><b class="covered">✓ covered</b>: a page's crash leaves the app's frame, a part's leaves its page, and the root has a last resort.</span> <span><b class="uncovered">✗ not covered</b>.</span> <span><b class="unknown">? unknown</b>: the code could not be followed.</span></p>
</section>`;
}
