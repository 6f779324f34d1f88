import { audit } from '../audit/audit.ts';
import { formatJson } from '../report/json.ts';
import { formatPretty } from '../report/pretty.ts';
import { commandSuffix, EXIT, hasColour } from './terminal.ts';

export interface AuditFlags {
  cwd?: string;
  widget?: string[];
  thirdParty?: string[];
  format: 'pretty' | 'json';
}

export function runAudit(paths: string[], flags: AuditFlags): number {
  const report = audit({ ...flags, widgets: flags.widget, paths });
  const format = flags.format === 'json' ? formatJson : formatPretty;
  process.stdout.write(
    format(report, { colour: hasColour(process.stdout), commandSuffix: commandSuffix(flags) }),
  );
  return report.passed ? EXIT.done : EXIT.failed;
}
