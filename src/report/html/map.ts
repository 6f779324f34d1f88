/** Draws an app's outline. The worst comes first, and what is covered is folded. */
import type { AppSummary, AuditReport, ReportedTarget } from '../../commands/audit/report.ts';
import { markup, type Markup } from '../markup.ts';
import { coverageText } from '../summary.ts';
import { findingFinder, rowItem, type FindingFinder } from './row.ts';
import { outlineOf, targetsIn, targetsOf, type Group, type Row } from './outline.ts';
import { tally, WORST_FIRST } from './words.ts';

/** A group shows about this many lines, counting parts, and folds its other rows with gaps. */
const MOST_LINES = 14;
/** Fewer rows than this are not worth a fold. */
const FEWEST_FOLDED = 3;
const NO_GAPS = WORST_FIRST.length;

export function mapSection(app: AppSummary, { apps, targets, findings }: AuditReport): Markup {
  const { root, groups } = outlineOf(app, targets);
  const findingOf = findingFinder(findings);
  const title =
    apps.length > 1 ? markup`${app.name} <small>${app.folder}: ${coverageText(app.coverage)}</small>` : 'Map';
  return markup`<section class="map">
<h2>${title} <small>Open a row to see who catches its crash, and to shade all that goes down with it.</small></h2>
${app.notes.map((note) => markup`<p class="unknown">${note}</p>`)}
${root && markup`<div class="group">${rowList([root], findingOf)}</div>`}
${worstFirst(groups, targetsIn).map((group) => groupFold(group, findingOf))}
</section>`;
}

function groupFold(group: Group, findingOf: FindingFinder): Markup {
  const { title, note, head, rows, groups } = group;
  const targets = targetsIn(group);
  const isHealthy = rankOf(targets) === NO_GAPS;
  const covered = isHealthy ? [] : rows.filter((row) => rankOf(targetsOf(row)) === NO_GAPS);
  const others = worstFirst(
    rows.filter((row) => isHealthy || rankOf(targetsOf(row)) < NO_GAPS),
    targetsOf,
  );
  const fold = (folded: Row[], label: string): Markup | false =>
    folded.length > 0 &&
    markup`<details class="fold"><summary>${folded.length} ${label} ${tally(folded.flatMap(targetsOf))}</summary>${rowList(folded, findingOf)}</details>`;
  const shown = isHealthy ? others : firstThatFit(others);
  return markup`<details class="group" data-search="${title} ${note}"${!isHealthy && markup` open`}><summary><b>${title}</b> <small>${note}</small> ${tally(targets)}</summary>
${rowList(head ? [head, ...shown] : shown, findingOf)}
${fold(others.slice(shown.length), 'more with gaps')}${fold(covered, 'covered')}
${worstFirst(groups, targetsIn).map((inner) => groupFold(inner, findingOf))}</details>`;
}

function firstThatFit(rows: Row[]): Row[] {
  let lines = 0;
  const end = rows.findIndex(({ parts }) => (lines += 1 + parts.length) >= MOST_LINES) + 1;
  return end === 0 || rows.length - end < FEWEST_FOLDED ? rows : rows.slice(0, end);
}

function rowList(rows: Row[], findingOf: FindingFinder): Markup | false {
  const items = rows.map((row) =>
    rowItem(row, row.target && findingOf(row.target), rowList(worstFirst(row.parts, targetsOf), findingOf)),
  );
  return rows.length > 0 && markup`<ul>${items}</ul>`;
}

function worstFirst<T>(items: T[], targetsOfItem: (item: T) => ReportedTarget[]): T[] {
  return items
    .map((item) => ({ item, rank: rankOf(targetsOfItem(item)) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

function rankOf(targets: ReportedTarget[]): number {
  return targets.reduce(
    (worst, { covered, loses }) => (covered ? worst : Math.min(worst, WORST_FIRST.indexOf(loses))),
    NO_GAPS,
  );
}
