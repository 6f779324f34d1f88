import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { auditWithGaps, type AuditOptions } from '../commands/audit/audit.ts';
import { defaultBaselineFrom } from '../commands/audit/baseline.ts';
import { withNextSteps } from '../commands/audit/next-steps.ts';
import { FORMAT_NAMES, type FormatName } from '../project/choices.ts';
import { commandOf, flagsForTargets } from '../text/hints.ts';
import { findUp, relativePath } from '../text/paths.ts';
import { formatReport } from '../report/index.ts';
import { coverageText, verdictText } from '../report/summary.ts';
import { count } from '../text/words.ts';
import { formatOf, putReport, shownPath } from './output.ts';
import { withProgress } from './progress.ts';
import { columns, EXIT, hasColour, hintsFor, printError, printWarnings } from './terminal.ts';
import { markTime } from './timings.ts';

export interface AuditFlags extends Pick<
  AuditOptions,
  'cwd' | 'thirdParty' | 'minCoverage' | 'updateBaseline'
> {
  widget?: string[];
  /** True where the flag names no file. */
  baseline?: string | true;
  format?: FormatName;
  json?: boolean;
  output?: string;
  all?: boolean;
  verbose?: boolean;
}

/** Asking wrap about each gap takes time. With more than these, it is sure enough to have work to do. */
const MOST_GAPS_TRIED = 100;

export async function runAudit(paths: string[], flags: AuditFlags): Promise<number> {
  const format = formatOf(flags, FORMAT_NAMES);
  const hints = hintsFor(flags);
  const isDefault = flags.baseline === true || (flags.baseline === undefined && flags.updateBaseline);
  const baseline = isDefault ? defaultBaselineFrom(flags.cwd) : (flags.baseline as string | undefined);
  const options = {
    ...flags,
    baseline,
    widgets: flags.widget,
    paths,
    map: format === 'html',
    runner: hints.runner,
  };
  const { report: bare, gaps } = await withProgress(({ onProgress }) =>
    auditWithGaps({ ...options, onProgress }),
  );
  markTime('analysing');
  for (const app of gaps.filter(({ open }) => open.length > 0 && open.length <= MOST_GAPS_TRIED))
    await (await import('../commands/audit/wrap-skips.ts')).noteWrapSkips(app);
  markTime('trying wrap');
  const report = withNextSteps(bare, gaps, options);

  const cwd = realpathSync(flags.cwd ?? '.');
  const repository = findUp(cwd, ['.git']);
  const toTerminal = flags.output === undefined;
  const text = formatReport(report, format, {
    colour: toTerminal && hasColour(process.stdout),
    width: toTerminal ? columns() : undefined,
    all: flags.all,
    verbose: flags.verbose,
    repositoryPrefix: repository && relativePath(dirname(repository), cwd),
  });
  putReport(text, `Coverage: ${coverageText(report.coverage)}. ${verdictText(report)}`, flags.output, cwd);
  printWarnings(report.warnings ?? []);
  if (flags.updateBaseline && baseline !== undefined) {
    const gate = commandOf(hints, [
      'audit',
      ...paths,
      ...flagsForTargets(options),
      '--baseline',
      ...(isDefault ? [] : [baseline]),
    ]);
    printError([
      `Accepted ${count(report.findings.length, 'finding')} in ${shownPath(baseline, cwd)}.`,
      `Commit it, and run this in CI: ${gate}`,
    ]);
  }
  return report.passed ? EXIT.done : EXIT.failed;
}
