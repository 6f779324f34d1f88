import type { AppSummary, Finding, MapBox } from '../commands/audit/report.ts';
import type { Format } from './format.ts';
import { asset, htmlPage, markup, type Markup } from './markup.ts';
import { coverageText, openFindings, verdictText } from './summary.ts';

/** Formats a report as one HTML file that needs no network. */
export const formatHtml: Format = (report) => {
  const findings = openFindings(report.findings);
  const body = markup`<header>
<h1>Error boundaries <span>${coverageText(report.coverage)}</span></h1>
<p class="${report.passed ? 'covered' : 'uncovered'}">${verdictText(report)} ${findings.length > 0 && markup`<a href="#findings">See the findings</a>`}</p>
<input type="search" id="search" aria-label="Search routes, components and files" placeholder="Search routes, components and files (press /)">
<p id="answer" role="status">Choose a component to shade all that would go down with it. Arrow keys move, Escape clears.</p>
</header>
<main>
${report.skipped.map(({ file, reason }) => markup`<p class="uncovered">${file} was skipped: ${reason}</p>`)}
${report.apps.map(appSection)}
${findings.length > 0 && markup`<h2 id="findings">Findings</h2><ul class="findings">${findings.map(findingItem)}</ul>`}
</main>
<script>${asset('report.js')}</script>`;
  return htmlPage({
    title: `Error boundaries: ${coverageText(report.coverage)}`,
    allows: "script-src 'unsafe-inline'",
    body,
  });
};

function appSection({ name, coverage, notes, map }: AppSummary): Markup {
  return markup`<h2>${name} <span>${coverageText(coverage)}</span></h2>${notes.map((note) => markup`<p>${note}</p>`)}${map && box(map)}`;
}

function box({ kind, name, file, line, covered, loses, children }: MapBox): Markup {
  const place = file && `${file}:${line}`;
  if (loses) {
    const [state, mark] =
      covered === undefined
        ? ['', '']
        : covered
          ? ['covered', '✓ ']
          : loses === 'unknown'
            ? ['unknown', '? ']
            : ['uncovered', '✗ '];
    return markup`<button type="button" class="part ${state}" tabindex="-1" aria-pressed="false" data-name="${name}" data-place="${place}" data-loses="${loses}">${mark}${name} <small>${kind}</small></button>`;
  }
  const label =
    kind === 'app'
      ? undefined
      : markup`<span class="label">${name}${place && markup` <small>${place}</small>`}</span>`;
  return markup`<div class="box ${kind}" role="group" aria-label="${kind} ${name}" data-name="${name}" data-place="${place}">${label}${children.map(box)}</div>`;
}

function findingItem({ severity, rule, file, line, message, why, fix }: Finding): Markup {
  return markup`<li><b class="${severity}">${severity}</b> ${message} <small>${file}:${line} · ${rule}</small><br>${why} ${fix}</li>`;
}
