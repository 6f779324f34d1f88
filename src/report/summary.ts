/** Sentences that several formats share. */
import type { AuditReport, CaughtBy, Coverage, Finding } from '../commands/audit/report.ts';
import { count } from '../text/words.ts';

export function coverageText({ covered, total, percent }: Coverage): string {
  return total === 0 ? 'no targets were found' : `${covered} of ${total} (${percent}%)`;
}

export function verdictText({ passed, failures, findings }: AuditReport): string {
  const others = (['warning', 'note'] as const).map(
    (severity) =>
      [severity, openFindings(findings).filter((finding) => finding.severity === severity).length] as const,
  );
  const baselined = findings.length - openFindings(findings).length;
  const also = [
    ...others.flatMap(([severity, number]) => (number > 0 ? [count(number, severity)] : [])),
    ...(baselined > 0 ? [`${baselined} in the baseline`] : []),
  ];
  return `${passed ? 'Passed' : `Failed: ${failures.join(', ')}`}${also.length > 0 ? ` (${passed ? '' : 'also '}${also.join(', ')})` : ''}.`;
}

/** Those that the baseline does not accept, the most severe first. */
export function openFindings(findings: Finding[]): Finding[] {
  return (['error', 'warning', 'note'] as const).flatMap((severity) =>
    findings.filter((finding) => finding.severity === severity && !finding.baselined),
  );
}

export function catcherText(caughtBy: CaughtBy): string {
  if (!caughtBy) return 'nothing';
  return caughtBy.kind === 'router-default'
    ? "the router's default screen"
    : `${caughtBy.name} (${caughtBy.file}:${caughtBy.line})`;
}
