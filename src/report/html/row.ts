/** One line of the map, which opens to say who catches its crash and what to do. */
import type { Finding, ReportedTarget } from '../../commands/audit/report.ts';
import { RULES } from '../../commands/audit/rules/index.ts';
import { markup, type Markup } from '../markup.ts';
import { catcherText } from '../summary.ts';
import { fileLink } from './editor.ts';
import type { Row } from './outline.ts';
import { fixText, LOSS_WORDS, MARKS, STATE_WORDS, stateOf } from './words.ts';

export type FindingFinder = (target: ReportedTarget) => Finding | undefined;

/** Returns a function that gives the finding which reports a target as not covered. */
export function findingFinder(findings: Finding[]): FindingFinder {
  const coverageRules = new Set(RULES.filter(({ isCoverage }) => isCoverage).map(({ id }) => id));
  const byPlace = new Map(
    findings
      .filter(({ rule }) => coverageRules.has(rule))
      .map((finding) => [`${finding.file}:${finding.line} ${finding.subject}`, finding]),
  );
  return ({ covered, file, line, path, name }) =>
    covered ? undefined : byPlace.get(`${file}:${line} ${[path, name].filter(Boolean).join(' ')}`);
}

export function rowItem(row: Row, finding: Finding | undefined, parts: Markup | false): Markup {
  const { kind, name, path, place, loses, target, boundaries } = row;
  const state = target && stateOf(target);
  const mark = state
    ? markup`<b class="mark ${state}" role="img" aria-label="${STATE_WORDS[state]}">${MARKS[state]}</b>`
    : markup`<span class="mark"></span>`;
  const label =
    kind === 'route'
      ? markup`<b>${path}</b> ${name}`
      : markup`<b>${name}</b> <small>${kind !== 'root' && kind}</small>`;
  return markup`<li class="item" data-search="${kind === 'route' && path} ${name} ${kind} ${place.file}" data-state="${state}" data-loses="${loses}" data-boundaries="${boundaries.join(' ')}"><div class="row">
<details name="row"><summary>${mark}<span>${label}${finding?.baselined && markup` <small>· in the baseline</small>`}</span> <span class="loses ${state}">${loses !== 'unknown' && 'loses '}${loses}</span> <span class="catcher">${shortCatcher(row)}</span></summary>${answer(row, finding)}</details>
${fileLink(place)}</div>${parts}</li>`;
}

function shortCatcher({ caughtBy, loses }: Row): string {
  if (!caughtBy) return loses === 'unknown' ? 'no known catcher' : 'nothing catches it';
  return `caught by ${caughtBy.kind === 'boundary' ? caughtBy.name : "the router's default"}`;
}

function answer({ name, loses, caughtBy, target }: Row, finding: Finding | undefined): Markup {
  const catcher =
    caughtBy?.kind === 'boundary' ? markup`${caughtBy.name} (${fileLink(caughtBy)})` : catcherText(caughtBy);
  const outcome =
    loses === 'unknown'
      ? markup`If ${name} throws, it is not known what the user loses.`
      : markup`If ${name} throws, ${catcher} catches it, and the user loses ${LOSS_WORDS[loses]}.`;
  const fix = finding?.fix ?? target?.settle;
  return markup`<div class="answer"><p>${outcome} <span class="casualties"></span></p>${target?.reason && markup`<p><b>Why:</b> ${target.reason}.</p>`}${fix && markup`<p><b>Fix:</b> ${fixText(fix)}</p>`}</div>`;
}
