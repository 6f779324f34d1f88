import type { AuditReport } from '../commands/audit/report.ts';

export interface FormatOptions {
  colour?: boolean;
  /** This is added to a suggested command so that it acts on the same app, such as ` --cwd apps/web`. */
  commandSuffix?: string;
  /** This is the path from the repository's root to `--cwd`. GitHub and SARIF need paths from that root. */
  repositoryPrefix?: string;
}

export type Format = (report: AuditReport, options: FormatOptions) => string;
