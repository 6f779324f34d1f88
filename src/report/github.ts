import { posix } from 'node:path';
import type { Format } from './format.ts';
import { inertText } from './inert-text.ts';
import { coverageText, openFindings, verdictText } from './summary.ts';

/** Formats a report as GitHub Actions workflow commands, which GitHub shows on the lines of a pull request. */
export const formatGithub: Format = (report, { repositoryPrefix = '' }) => {
  const annotation = (
    level: string,
    properties: Record<string, string | number>,
    messageLines: string[],
  ): string => {
    const list = Object.entries(properties).map(
      ([key, value]) => `${key}=${escaped(String(value)).replace(/[:,]/g, encodeURIComponent)}`,
    );
    return `::${level} ${list.join(',')}::${messageLines.map(escaped).join('%0A')}`;
  };
  const lines = [
    ...report.skipped.map(({ file, reason }) =>
      annotation('error', { file: posix.join(repositoryPrefix, file), title: 'skipped' }, [reason]),
    ),
    ...openFindings(report.findings).map(({ severity, file, line, rule, message, why, fix }) =>
      annotation(
        severity === 'note' ? 'notice' : severity,
        { file: posix.join(repositoryPrefix, file), line, title: rule },
        [message, why, fix],
      ),
    ),
    `Coverage: ${coverageText(report.coverage)}. ${verdictText(report)}`,
  ];
  return `${lines.join('\n')}\n`;
};

function escaped(text: string): string {
  return inertText(text).replaceAll('%', '%25');
}
