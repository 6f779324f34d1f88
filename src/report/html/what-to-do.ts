/** The second answer on the page: what do I do? */
import type { AuditReport, Finding } from '../../commands/audit/report.ts';
import { count } from '../../text/words.ts';
import { markup, type Markup } from '../markup.ts';
import { openFindings } from '../summary.ts';
import { fileLink } from './editor.ts';
import { groupBy } from './group-by.ts';
import { fixText } from './words.ts';

const MOST_RULES = 4;
const MOST_SKIPPED = 2;

export function whatToDo(report: AuditReport): Markup {
  const { findings, skipped, nextSteps: commands = [], acceptStep } = report;
  const rules = groupBy(openFindings(findings), ({ rule }) => rule);
  const steps = [
    ...skipped
      .slice(0, MOST_SKIPPED)
      .map(
        ({ file, reason }) =>
          markup`<li>Mend ${fileLink({ file, line: 1 })}, which was skipped: ${reason}</li>`,
      ),
    ...rules.slice(0, MOST_RULES).map(step),
  ];
  const isDone = steps.length === 0 && commands.length === 0;
  return markup`<section class="card" id="to-do">
<h2>What to do</h2>
${commands.map(commandLine)}
${steps.length > 0 && commands.length > 0 && markup`<p><small>The fix for each kind of finding:</small></p>`}
${steps.length > 0 && markup`<ol>${steps}</ol>`}
${skipped.length > MOST_SKIPPED && markup`<p><a href="#skipped">All ${skipped.length} skipped files</a></p>`}
${rules.length > MOST_RULES && markup`<p><a href="#findings">Findings of ${count(rules.length - MOST_RULES, 'more rule')}</a></p>`}
${acceptStep && markup`<p><small>To fail only on new errors:</small></p>${commandLine(acceptStep)}`}
${isDone && markup`<p class="headline">${withoutSteps(report)}</p>`}
</section>`;
}

function commandLine(command: string): Markup {
  return markup`<p class="command"><code>${command}</code><button type="button" class="copy needs-script" aria-live="polite">Copy</button></p>`;
}

/** A rule's findings may have different fixes. The step gives the one that settles the most. */
function step(findings: [Finding, ...Finding[]]): Markup {
  const alike = groupBy(findings, ({ fix }) => fix).reduce((most, group) =>
    group.length > most.length ? group : most,
  );
  const [{ fix, rule, severity }] = alike;
  const place = alike.length === 1 && markup` in ${fileLink(alike[0])}`;
  const share = alike.length < findings.length && `${alike.length} of `;
  return markup`<li>${fixText(fix)} <small><a href="#rule-${rule}">${share}${count(findings.length, severity)}: ${rule}</a>${place}</small></li>`;
}

function withoutSteps({ findings, targets }: AuditReport): string {
  if (findings.length > 0) return `Nothing new. The baseline accepts ${count(findings.length, 'finding')}.`;
  if (targets.length === 0) return 'Check the folder and the paths that the audit was given.';
  return targets.every(({ covered }) => covered)
    ? 'Nothing. Run the audit in CI to keep it so.'
    : 'The rules that would report these gaps are off. The map shows each one.';
}
