/** Gives a report the commands that close its gaps, and spells out those that its texts name. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Analysis } from '../../analysis/analyse.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import { runnerIn } from '../../project/runner.ts';
import { commandOf, flagsForTargets, pasteable, type Hints } from '../../text/hints.ts';
import type { AuditOptions } from './audit.ts';
import { defaultBaselineFrom } from './baseline.ts';
import type { AuditReport, Finding, ReportedTarget } from './report.ts';

/** The uncovered targets of one app that the gate counts. */
export interface AppGaps {
  folder: string;
  analysis: Analysis;
  open: Gap[];
}

export interface Gap {
  target: Target;
  reported: ReportedTarget;
  finding: Finding;
}

export function withNextSteps(report: AuditReport, gaps: AppGaps[], options: AuditOptions): AuditReport {
  const { cwd, paths = [] } = options;
  const hints: Hints = { runner: options.runner ?? runnerIn(process.cwd()), cwd };
  const isWorkspace = report.apps.length > 1;
  const folderOf = (app: string): string => (isWorkspace ? app : '.');
  const targetFlags = flagsForTargets(options);

  const nextSteps = gaps.flatMap(({ folder, open }) => {
    for (const { finding, reported } of open) {
      if (reported.wrapSkips !== undefined && reported.settle === undefined)
        finding.fix = `wrap leaves it alone: ${reported.wrapSkips}.`;
      finding.fix = pasteable(finding.fix, hints, folderOf(folder), reported.why ? targetFlags : []);
    }
    const canHelp = open.some(({ reported }) => !reported.unlisted && reported.wrapSkips === undefined);
    // A path is from where the command runs, so in a workspace it names the app as well.
    return canHelp
      ? [commandOf(hints, ['wrap', ...(isWorkspace ? [] : paths), ...targetFlags], folderOf(folder))]
      : [];
  });
  for (const finding of report.findings) {
    const app = report.apps.find(({ folder }) => finding.file.startsWith(`${folder}/`));
    finding.fix = pasteable(finding.fix, hints, folderOf(app?.folder ?? '.'));
  }
  for (const target of report.targets)
    for (const key of ['settle', 'wrapSkips'] as const)
      if (target[key] !== undefined) target[key] = pasteable(target[key], hints, folderOf(target.app));

  const mayAccept =
    !report.passed &&
    report.skipped.length === 0 &&
    options.baseline === undefined &&
    options.minCoverage === undefined;
  const hasBaseline = existsSync(resolve(cwd ?? '.', defaultBaselineFrom(cwd)));
  const accept = commandOf(hints, [
    'audit',
    ...paths,
    ...targetFlags,
    hasBaseline ? '--baseline' : '--update-baseline',
  ]);
  return {
    ...report,
    nextSteps,
    acceptStep: mayAccept && (hasBaseline || nextSteps.length === 0) ? accept : undefined,
  };
}
