import type { AuditReport } from '../commands/audit/report.ts';

export interface FormatOptions {
  colour?: boolean;
  /** The columns that `pretty` may fill. 80 by default. */
  width?: number;
  /** Lists every row, where `pretty` would cut a long list short. */
  all?: boolean;
  /** Gives each row its own reason, and lists what was excluded. */
  verbose?: boolean;
  /** The words that run the CLI in drill's suggested commands, such as `pnpm exec boundary`. */
  runner?: string;
  /** This is added to a suggested command so that it acts on the same app, such as ` --cwd apps/web`. */
  commandSuffix?: string;
  /** This is the path from the repository's root to `--cwd`. GitHub and SARIF need paths from that root. */
  repositoryPrefix?: string;
}

export type Format = (report: AuditReport, options: FormatOptions) => string;
