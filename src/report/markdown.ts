import type { Format } from './format.ts';
import { markdownCode, markdownText } from './markdown-text.ts';
import { catcherText, coverageText, openFindings, verdictText } from './summary.ts';

/** Tables are cut short because a GitHub job summary holds only 1 MiB, and longer ones are hard to read. */
const MAX_ROWS = 100;

export const formatMarkdown: Format = (report) => {
  const findings = openFindings(report.findings).map(({ severity, rule, file, line, message, fix }) => [
    severity,
    rule,
    markdownCode(`${file}:${line}`),
    markdownText(message),
    markdownText(fix),
  ]);
  const targets = report.targets
    .toSorted((a, b) => Number(a.covered) - Number(b.covered))
    .map(({ covered, kind, path, name, caughtBy, loses }) => [
      covered ? 'yes' : 'no',
      kind,
      markdownCode([path, name].filter(Boolean).join(' ')),
      markdownText(catcherText(caughtBy)),
      loses,
    ]);
  const sections = [
    `## Error boundaries: ${coverageText(report.coverage)}`,
    markdownText(verdictText(report)),
    report.apps.length > 1
      ? table(
          ['App', 'Coverage'],
          report.apps.map(({ folder, coverage }) => [markdownCode(folder), coverageText(coverage)]),
        )
      : '',
    ...report.apps.flatMap(({ notes }) => notes.map(markdownText)),
    table(
      ['Skipped file', 'Reason'],
      report.skipped.map(({ file, reason }) => [markdownCode(file), markdownText(reason)]),
    ),
    table(['Severity', 'Rule', 'Where', 'Finding', 'Fix'], findings),
    targets.length > 0
      ? `<details><summary>Targets</summary>\n\n${table(['Covered', 'Kind', 'Target', 'Caught by', 'Loses'], targets)}\n\n</details>`
      : '',
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
};

/** The cells are Markdown already. */
function table(header: string[], rows: string[][]): string {
  if (rows.length === 0) return '';
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const more = rows.length > MAX_ROWS ? ['', `And ${rows.length - MAX_ROWS} more.`] : [];
  return [line(header), line(header.map(() => '---')), ...rows.slice(0, MAX_ROWS).map(line), ...more].join(
    '\n',
  );
}
