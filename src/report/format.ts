import type { AuditReport } from '../commands/audit/report.ts';

export interface FormatOptions {
  colour?: boolean;
  /** What to add to a suggested command so that it acts on the same app, such as ` --cwd apps/web`. */
  commandSuffix?: string;
  /** The way from the repository's root to `--cwd`, for formats whose reader knows only the repository. */
  repositoryPrefix?: string;
}

export type Format = (report: AuditReport, options: FormatOptions) => string;
