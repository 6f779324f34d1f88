import type { Crash, DrillReport } from '../../commands/drill/report.ts';
import type { FormatOptions } from '../format.ts';
import { asset, htmlPage, markup, type Markup } from '../markup.ts';
import { disagreementOf, disagrees, fallbackOf, fixOf, summaryOf } from './words.ts';

/** Formats a drill as one HTML file that needs no network and runs no script. */
export function formatDrillHtml(report: DrillReport, hints: FormatOptions): string {
  const { crashes, notReached, notes, passed } = report;
  const body = markup`<header>
<h1>Crash drill</h1>
<p class="${passed ? 'covered' : 'uncovered'}">${summaryOf(report)}</p>
</header>
<main>
${notes.map((note) => markup`<p>${note}</p>`)}
${crashes.map((crash) => card(crash, hints))}
${
  notReached.length > 0 &&
  markup`<h2>Not reached, and not counted as contained</h2><ul>${notReached.map(
    ({ name, path, file, reason }) => markup`<li>${name} <small>${path} ${file}</small>: ${reason}</li>`,
  )}</ul>`
}
</main>`;
  return htmlPage({
    title: `Crash drill: ${summaryOf(report)}`,
    allows: 'img-src data:',
    styles: asset('drill.css'),
    body,
  });
}

function card(crash: Crash, hints: FormatOptions): Markup {
  const { name, kind, url, file, contained, caughtBy, loses, textKept, reportsTo, pictures } = crash;
  const fix = fixOf(crash, hints);
  const facts = [
    ['Caught by', caughtBy?.name ?? 'nothing'],
    ['Loses', loses],
    ['Text kept', `${textKept}%`],
    ['Fallback', fallbackOf(crash)],
    ['Report, held back', reportsTo.join(', ') || 'none attempted'],
  ];
  const figure = (source: string, caption: string): Markup =>
    markup`<figure><img src="${source}" alt="${url}, ${caption}" loading="lazy"><figcaption>${caption}</figcaption></figure>`;
  return markup`<article>
<h2><b class="${contained ? 'covered' : 'uncovered'}">${contained ? '✓' : '✗'} ${name}</b> <small>${kind} at ${url} · ${file}</small></h2>
<dl>${facts.map(([term, value]) => markup`<div><dt>${term}</dt><dd>${value}</dd></div>`)}</dl>
${disagrees(crash) && markup`<p class="unknown">Disagreement: ${disagreementOf(crash)}.</p>`}
${fix && markup`<p>To contain it: <code>${fix}</code></p>`}
${pictures && markup`<div class="pictures">${figure(pictures.healthy, 'healthy')}${figure(pictures.crashed, `after ${name} threw`)}</div>`}
</article>`;
}
