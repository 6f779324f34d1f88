import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { BoundaryError } from '../../text/errors.ts';
import { loadApps } from '../../project/apps.ts';
import { withTargets, type MoreTargets } from '../../project/project.ts';
import { selectionOf } from '../../project/selection.ts';
import { FRAMEWORKS } from '../../routers/index.ts';
import { writeOutput } from '../../plan/write.ts';
import { count } from '../../text/words.ts';
import { unmatchedInAll } from '../unmatched.ts';
import { withNextSteps, type AppGaps } from './next-steps.ts';
import { auditApp } from './audit-app.ts';
import { acceptedFrom, baselineText, defaultBaselineFrom, markBaselined, readBaseline } from './baseline.ts';
import { coverageOf, type AuditReport, type Finding, type RouteBranch } from './report.ts';
import { RULES } from './rules/index.ts';

export interface AuditOptions extends MoreTargets {
  cwd?: string;
  /** Narrow the report to these files and folders. The whole app is analysed all the same. */
  paths?: string[];
  /** Gate on this percentage, in place of single uncovered targets. */
  minCoverage?: number;
  /** A file of accepted findings, from `cwd`. With `updateBaseline` it is boundary-baseline.json by default. */
  baseline?: string;
  /** Write today's findings to `baseline` first. */
  updateBaseline?: boolean;
  /** Add each app's `map`, which the HTML report draws. */
  map?: boolean;
  /** The words that run the CLI in suggested commands, such as `pnpm exec boundary`. */
  runner?: string;
  /** Told of each file as it is parsed. */
  onProgress?(file: string): void;
}

export function audit(options: AuditOptions = {}): AuditReport {
  const { report, gaps } = auditWithGaps(options);
  return withNextSteps(report, gaps, options);
}

/** The report's texts still name their commands as "boundary wrap". */
export function auditWithGaps(given: AuditOptions): { report: AuditReport; gaps: AppGaps[] } {
  const options = {
    ...given,
    baseline: given.baseline ?? (given.updateBaseline ? defaultBaselineFrom(given.cwd) : undefined),
  };
  const { minCoverage = 0 } = options;
  // No percentage is below NaN, so the gate would always pass.
  if (!(minCoverage >= 0 && minCoverage <= 100))
    throw new BoundaryError(`minCoverage cannot be ${minCoverage}.`, 'Give a number from 0 to 100.');
  const projects = loadApps(FRAMEWORKS, options.cwd).map((project) => ({
    ...withTargets(project, options),
    onProgress: options.onProgress,
  }));
  const { cwd } = projects[0]!;
  const isSelected = selectionOf(projects[0]!, options.paths);
  const baseline = options.baseline === undefined ? undefined : resolve(cwd, options.baseline);
  let accepted =
    baseline && (!options.updateBaseline || existsSync(baseline))
      ? readBaseline(baseline, options.baseline!)
      : [];

  const apps = projects.map((project) => auditApp(project, isSelected, Boolean(options.map)));
  // A package that two apps share is judged in each, but a finding in it is one thing to fix.
  let findings = [
    ...new Map(
      apps.flatMap((app) =>
        app.findings.map((finding, index) => [apps.length > 1 ? JSON.stringify(finding) : index, finding]),
      ),
    ).values(),
  ];
  if (baseline && options.updateBaseline) {
    const elsewhere = accepted.filter(
      ({ file }) =>
        !isSelected(join(dirname(baseline), file)) &&
        !findings.some((finding) => acceptedFrom(finding, cwd, baseline).file === file),
    );
    accepted = [...elsewhere, ...findings.map((finding) => acceptedFrom(finding, cwd, baseline))];
    writeOutput(baseline, baselineText(accepted), options.baseline!);
  }
  if (baseline) findings = markBaselined(findings, accepted, cwd, baseline);

  const targets = apps.flatMap((app) => app.targets);
  const coverage = coverageOf(targets);
  const skipped = [...new Map(apps.flatMap((app) => app.skipped).map((file) => [file.file, file])).values()];
  const failures = [
    ...gateFailures(findings, coverage.percent, options),
    ...(skipped.length > 0 ? [`${count(skipped.length, 'file')} could not be read`] : []),
  ];
  let offset = 0;
  const report: AuditReport = {
    version: 1,
    passed: failures.length === 0,
    failures,
    coverage,
    targets,
    findings,
    skipped,
    ignored: apps.flatMap((app) => app.ignored),
    apps: apps.map(({ summary, targets: own }) => ({
      ...summary,
      routes: shifted(summary.routes, (offset += own.length) - own.length),
    })),
    warnings: [
      ...unmatchedInAll(apps.map(({ unmatched }) => unmatched)),
      ...(options.paths?.length && targets.length + findings.length === 0
        ? [`Nothing to audit is in ${options.paths.join(', ')}.`]
        : []),
    ],
  };
  const open = new Set(
    findings.filter(({ baselined }) => !baselined).map((finding) => JSON.stringify(finding)),
  );
  const gaps = apps.map(({ gaps: own }) => ({
    ...own,
    open: own.open.filter(({ finding }) => open.has(JSON.stringify(finding))),
  }));
  return { report, gaps };
}

function gateFailures(
  findings: Finding[],
  percent: number,
  { minCoverage, baseline }: AuditOptions,
): string[] {
  const isGated = ({ rule }: Finding): boolean =>
    minCoverage === undefined || !RULES.find(({ id }) => id === rule)!.isCoverage;
  const errors = findings.filter(
    (finding) => finding.severity === 'error' && !finding.baselined && isGated(finding),
  );
  return [
    ...(errors.length > 0 ? [count(errors.length, baseline === undefined ? 'error' : 'new error')] : []),
    ...(minCoverage !== undefined && percent < minCoverage ? [`coverage is below ${minCoverage}%`] : []),
  ];
}

/** An app's routes point into its own targets; the report lists every app's together. */
function shifted(branches: RouteBranch[], offset: number): RouteBranch[] {
  return branches.map((branch) => ({
    ...branch,
    target: branch.target === undefined ? undefined : branch.target + offset,
    children: shifted(branch.children, offset),
  }));
}
