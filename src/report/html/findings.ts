/** The lists below the map: the findings by rule, and what was set aside. */
import type { AuditReport, Excluded, Finding } from '../../commands/audit/report.ts';
import { RULES } from '../../commands/audit/rules/index.ts';
import { count } from '../../text/words.ts';
import { markup, type Markup } from '../markup.ts';
import { openFindings } from '../summary.ts';
import { fileLink } from './editor.ts';
import { groupBy } from './group-by.ts';
import { fixText } from './words.ts';

export function findingsSection(findings: Finding[]): Markup | false {
  const rules = groupBy(openFindings(findings), ({ rule }) => rule);
  return (
    rules.length > 0 &&
    markup`<section id="findings" class="lists"><h2>Findings</h2>${rules.map(ruleGroup)}</section>`
  );
}

function ruleGroup(findings: [Finding, ...Finding[]]): Markup {
  const [{ rule, severity, why }] = findings;
  // The map above shows the gaps in coverage already.
  const isOpen = severity === 'error' && !RULES.find(({ id }) => id === rule)?.isCoverage;
  const lists = groupBy(findings, ({ fix }) => fix).map(
    (alike) =>
      markup`<div class="alike"><ul>${alike.map(findingItem)}</ul><p><b>Fix:</b> ${fixText(alike[0].fix)}</p></div>`,
  );
  return markup`<details class="group" id="rule-${rule}"${isOpen && markup` open`}><summary><b>${rule}</b> <span class="${severity}">${count(findings.length, severity)}</span> <small>${why}</small></summary>${lists}</details>`;
}

function findingItem(finding: Finding): Markup {
  return markup`<li class="entry" data-search="${finding.rule}"><span>${finding.message}</span> ${fileLink(finding)}</li>`;
}

export function setAsideSection({ findings, ignored, skipped, apps }: AuditReport): Markup | false {
  const accepted = findings
    .filter(({ baselined }) => baselined)
    .map(({ rule, message, file, line }) => ({ name: rule, reason: message, file, line }));
  const groups = [
    setAside(
      'skipped',
      'Could not be read',
      skipped.map(({ file, reason }) => ({ name: 'skipped', reason, file, line: 1 })),
    ),
    setAside('baseline', 'Accepted by the baseline', accepted),
    setAside('ignored', 'Opted out', ignored),
    setAside(
      'excluded',
      'Not targets',
      apps.flatMap(({ excluded = [] }) => excluded),
    ),
  ];
  return groups.some(Boolean) && markup`<section class="lists"><h2>Set aside</h2>${groups}</section>`;
}

function setAside(id: string, title: string, entries: Excluded[]): Markup | false {
  const items = entries.map(
    (entry) =>
      markup`<li class="entry"><span><b>${entry.name}</b>: ${entry.reason}</span> ${fileLink(entry)}</li>`,
  );
  return (
    entries.length > 0 &&
    markup`<details class="group" id="${id}"><summary><b>${title}</b> <small>${entries.length}</small></summary><ul>${items}</ul></details>`
  );
}
