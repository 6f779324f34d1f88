import type { AuditReport } from '../commands/audit/report.ts';
import type { Format } from './format.ts';
import { editorDialog } from './html/editor.ts';
import { findingsSection, setAsideSection } from './html/findings.ts';
import { legend } from './html/legend.ts';
import { mapSection } from './html/map.ts';
import { whatToDo } from './html/what-to-do.ts';
import { worstCase } from './html/worst-case.ts';
import { asset, htmlPage, markup, type Markup } from './markup.ts';
import { coverageText, verdictText } from './summary.ts';

const SCRIPTS = ['map.js', 'filter.js', 'editor.js', 'copy.js'];

/** Formats a report as one HTML file that needs no network. Its folds work where scripts are blocked. */
export const formatHtml: Format = (report, { repositoryPrefix = '' }) => {
  const body = markup`${header(report)}
<main>
${report.warnings?.map((warning) => markup`<p class="warning">${warning}</p>`)}
<div class="answers">${worstCase(report)}${whatToDo(report)}</div>
${legend(report.targets)}
<div class="toolbar needs-script" role="search">
<input type="search" id="search" aria-label="Filter by route, component or file" aria-keyshortcuts="/" placeholder="Filter by route, component or file">
<label><input type="checkbox" id="only-gaps"> Only what is not covered</label>
<span id="matches" role="status"></span>
<button type="button" id="clear" hidden>Clear</button>
<button type="button" id="choose-editor">Choose an editor</button>
</div>
${report.apps.map((app) => mapSection(app, report))}
${findingsSection(report.findings)}
${setAsideSection(report)}
</main>
${editorDialog(report, repositoryPrefix)}
${SCRIPTS.map((name) => markup`<script type="module">${asset(name)}</script>`)}`;
  return htmlPage({
    title: `Error boundaries in ${subjectOf(report)}: ${coverageText(report.coverage)}`,
    allows: "script-src 'unsafe-inline'",
    styles: markup`${asset('audit.css')}${asset('map.css')}`,
    body,
  });
};

function header(report: AuditReport): Markup {
  return markup`<header>
<h1>Error boundaries in ${subjectOf(report)}</h1>
<p><b class="${report.passed ? 'covered' : 'uncovered'}">${verdictText(report)}</b> Coverage: ${coverageText(report.coverage)}.</p>
</header>`;
}

function subjectOf({ apps }: AuditReport): string {
  return apps.length === 1 && apps[0] ? apps[0].name : `${apps.length} apps`;
}
