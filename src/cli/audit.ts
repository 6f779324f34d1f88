import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { audit, type AuditOptions } from '../commands/audit/audit.ts';
import type { FormatName } from '../project/choices.ts';
import { findUp, relativePath } from '../text/paths.ts';
import { formatReport } from '../report/index.ts';
import { coverageText, verdictText } from '../report/summary.ts';
import { count } from '../text/words.ts';
import { putReport, shownPath } from './output.ts';
import { withProgress } from './progress.ts';
import { commandSuffix, EXIT, hasColour, printError } from './terminal.ts';

export interface AuditFlags extends Pick<
  AuditOptions,
  'cwd' | 'thirdParty' | 'minCoverage' | 'baseline' | 'updateBaseline'
> {
  widget?: string[];
  format: FormatName;
  output?: string;
}

export async function runAudit(paths: string[], flags: AuditFlags): Promise<number> {
  const report = await withProgress(({ onProgress }) =>
    audit({ ...flags, widgets: flags.widget, paths, map: flags.format === 'html', onProgress }),
  );
  const cwd = realpathSync(flags.cwd ?? '.');
  const repository = findUp(cwd, ['.git']);
  const text = formatReport(report, flags.format, {
    colour: flags.output === undefined && hasColour(process.stdout),
    commandSuffix: commandSuffix(flags),
    repositoryPrefix: repository && relativePath(dirname(repository), cwd),
  });
  if (flags.updateBaseline)
    printError([
      `Accepted ${count(report.findings.length, 'finding')} in ${shownPath(flags.baseline!, cwd)}.`,
    ]);
  putReport(text, `Coverage: ${coverageText(report.coverage)}. ${verdictText(report)}`, flags.output, cwd);
  return report.passed ? EXIT.done : EXIT.failed;
}
