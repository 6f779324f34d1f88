import { printable } from '../text/words.ts';
import type { Format } from './format.ts';
import { catcherText, coverageText, openFindings, verdictText } from './summary.ts';

/** Tables are cut short because a GitHub job summary holds only 1 MiB, and longer ones are hard to read. */
const MAX_ROWS = 100;

export const formatMarkdown: Format = (report) => {
  const findings = openFindings(report.findings).map(({ severity, rule, file, line, message, fix }) => [
    severity,
    rule,
    `${file}:${line}`,
    message,
    fix,
  ]);
  const targets = report.targets
    .toSorted((a, b) => Number(a.covered) - Number(b.covered))
    .map(({ covered, kind, path, name, caughtBy, loses }) => [
      covered ? 'yes' : 'no',
      kind,
      [path, name].filter(Boolean).join(' '),
      catcherText(caughtBy),
      loses,
    ]);
  const sections = [
    `## Error boundaries: ${coverageText(report.coverage)}`,
    escapeMarkdown(verdictText(report)),
    report.apps.length > 1
      ? table(
          ['App', 'Coverage'],
          report.apps.map(({ folder, coverage }) => [folder, coverageText(coverage)]),
        )
      : '',
    ...report.apps.flatMap(({ notes }) => notes.map(escapeMarkdown)),
    table(
      ['Skipped file', 'Reason'],
      report.skipped.map(({ file, reason }) => [file, reason]),
    ),
    table(['Severity', 'Rule', 'Where', 'Finding', 'Fix'], findings),
    targets.length > 0
      ? `<details><summary>Targets</summary>\n\n${table(['Covered', 'Kind', 'Target', 'Caught by', 'Loses'], targets)}\n\n</details>`
      : '',
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
};

function table(header: string[], rows: string[][]): string {
  if (rows.length === 0) return '';
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const more = rows.length > MAX_ROWS ? ['', `And ${rows.length - MAX_ROWS} more.`] : [];
  return [
    line(header),
    line(header.map(() => '---')),
    ...rows.slice(0, MAX_ROWS).map((cells) => line(cells.map(escapeMarkdown))),
    ...more,
  ].join('\n');
}

function escapeMarkdown(value: string): string {
  return printable(value).replace(/[\\`*_[\]<>|&~$#!@]/g, '\\$&');
}
