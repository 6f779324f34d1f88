import { posix } from 'node:path';
import pc from 'picocolors';
import type { AppSummary, AuditReport, Finding } from '../commands/audit/report.ts';
import { RULES } from '../commands/audit/rules/index.ts';
import { printable, shellWord } from '../text/words.ts';
import type { Format } from './format.ts';
import { coverageText, openFindings, verdictText } from './summary.ts';
import { routeRows, targetTable, type Colours } from './target-table.ts';
import { paragraph } from './text.ts';

const MOST_ROUTES = 64;
const MOST_PARTS = 24;
const MOST_PER_RULE = 5;

export const formatPretty: Format = (report, { colour = false, commandSuffix = '' }) => {
  const colours = pc.createColors(colour);
  const isWorkspace = report.apps.length > 1;
  const fixable = report.apps.filter(({ folder }) =>
    report.targets.some((target) => target.app === folder && !target.covered && !target.unlisted),
  );
  const hasBaseline = report.findings.some(({ baselined }) => baselined);
  const sections = [
    ...report.apps.flatMap((app) => [
      isWorkspace ? [colours.bold(printable(`${app.folder}: ${coverageText(app.coverage)}`))] : [],
      ...appSections(app, report, colours),
    ]),
    // Gaps in coverage are in the tables, but with a baseline those do not say which are new.
    ...RULES.filter(({ isCoverage }) => !isCoverage || hasBaseline).map(({ id }) =>
      findingLines(
        openFindings(report.findings).filter(({ rule }) => rule === id),
        colours,
      ),
    ),
    report.skipped.flatMap(({ file, reason }) =>
      paragraph(`${file} was skipped: ${reason}`, '  ', '').map(colours.red),
    ),
    [
      colours.bold(
        `Coverage: ${coverageText(report.coverage)}${report.ignored.length > 0 ? `, and ${report.ignored.length} ignored` : ''}`,
      ),
      ...paragraph(verdictText(report)).map(report.passed ? colours.green : colours.red),
      ...fixable
        .map(
          ({ folder }) =>
            `Fix it with: ${colours.cyan(printable(`npx boundary wrap${isWorkspace && !commandSuffix ? ` --cwd ${shellWord(folder)}` : commandSuffix}`))}`,
        )
        .filter((line, index, all) => all.indexOf(line) === index),
    ],
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
};

function appSections(
  { folder, routes, notes, otherPackages }: AppSummary,
  { targets }: AuditReport,
  colours: Colours,
): string[][] {
  const own = targets.filter(({ app }) => app === folder);
  const roots = own
    .filter(({ kind }) => kind === 'root')
    .map((target) => ({ stem: '', label: target.name, name: posix.basename(target.file), target }));
  const parts = own
    .filter(({ why }) => why)
    .map((target) => ({
      stem: '',
      label: target.name,
      name: `${posix.basename(target.file)}:${target.line}`,
      target,
    }));
  return [
    targetTable(['Route', 'Page'], [...roots, ...routeRows(routes, targets)], MOST_ROUTES, colours),
    targetTable(['Part', 'Where'], parts, MOST_PARTS, colours),
    notes.flatMap((note) => paragraph(note).map(colours.yellow)),
    otherPackages.length === 0
      ? []
      : paragraph(`Other packages render here too: ${otherPackages.join(', ')}. --third-party adds one.`).map(
          colours.dim,
        ),
  ];
}

function findingLines(findings: Finding[], colours: Colours): string[] {
  const [first] = findings;
  if (!first) return [];
  const paint = { error: colours.red, warning: colours.yellow, note: colours.cyan }[first.severity];
  return [
    `${paint(first.severity)} ${colours.bold(first.rule)}`,
    ...findings
      .slice(0, MOST_PER_RULE)
      .flatMap(({ file, line, message }) => [printable(`  ${file}:${line}`), ...paragraph(message, '    ')]),
    ...(findings.length > MOST_PER_RULE ? [`  and ${findings.length - MOST_PER_RULE} more`] : []),
    ...paragraph(`${first.why} ${first.fix}`, '  ').map(colours.dim),
  ];
}
