import { posix } from 'node:path';
import type { Format } from './format.ts';
import { coverageText, openFindings, verdictText } from './summary.ts';

/** Formats a report as GitHub Actions workflow commands, which GitHub shows on the lines of a pull request. */
export const formatGithub: Format = (report, { repositoryPrefix = '' }) => {
  const annotation = (
    level: string,
    properties: Record<string, string | number>,
    message: string,
  ): string => {
    const list = Object.entries(properties).map(
      ([key, value]) => `${key}=${escaped(String(value)).replace(/[:,]/g, encodeURIComponent)}`,
    );
    return `::${level} ${list.join(',')}::${escaped(message)}`;
  };
  const lines = [
    ...report.skipped.map(({ file, reason }) =>
      annotation('error', { file: posix.join(repositoryPrefix, file), title: 'skipped' }, reason),
    ),
    ...openFindings(report.findings).map(({ severity, file, line, rule, message, why, fix }) =>
      annotation(
        severity === 'note' ? 'notice' : severity,
        { file: posix.join(repositoryPrefix, file), line, title: rule },
        `${message}\n${why}\n${fix}`,
      ),
    ),
    `Coverage: ${coverageText(report.coverage)}. ${verdictText(report)}`,
  ];
  return `${lines.join('\n')}\n`;
};

function escaped(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}
