import type { AuditReport } from '../commands/audit/report.ts';

export function formatJson(report: AuditReport): string {
  return `${JSON.stringify(report, null, 2)}\n`;
}
