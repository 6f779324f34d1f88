import type { SkippedFile } from '../../text/errors.ts';
import { analyse } from '../../analysis/analyse.ts';
import type { Catcher, RouteVisit } from '../../analysis/coverage/render-context.ts';
import { placesOf, type Target } from '../../analysis/coverage/targets.ts';
import type { Program } from '../../analysis/values/program.ts';
import { relativePath } from '../../text/paths.ts';
import type { Project } from '../../project/project.ts';
import { routersFor } from '../../routers/index.ts';
import { unmatchedIn, type Unmatched } from '../unmatched.ts';
import type { AppGaps } from './next-steps.ts';
import { mapOf } from './app-map.ts';
import { findingsOf } from './findings.ts';
import {
  coverageOf,
  type AppSummary,
  type CaughtBy,
  type Finding,
  type Ignored,
  type ReportedTarget,
  type RouteBranch,
} from './report.ts';
import { howToSettle } from './settle.ts';
import { RuleEvidence } from './rule-evidence.ts';

export interface AppAudit {
  summary: AppSummary;
  targets: ReportedTarget[];
  findings: Finding[];
  ignored: Ignored[];
  skipped: SkippedFile[];
  gaps: AppGaps;
  unmatched: Unmatched;
}

export function auditApp(
  project: Project,
  isSelected: (file: string) => boolean,
  withMap: boolean,
): AppAudit {
  const seen = new RuleEvidence();
  const analysis = analyse(project, routersFor(project), seen);
  const { program, adapters } = analysis.graph;
  const inPaths = analysis.targets.filter((target) => placesOf(target).some(({ file }) => isSelected(file)));
  const counted = inPaths.filter(({ ignored }) => ignored === undefined);
  const { findings, ignored, failures, findingOf } = findingsOf({ analysis, program, seen }, isSelected);
  const folder = relativePath(project.cwd, project.root) || '.';
  const name = project.manifest.name ?? folder;
  const targets = counted.map((target) => reported(target, folder, program));
  const open = counted.flatMap((target, index) => {
    const finding = findingOf.get(target);
    return finding ? [{ target, finding, reported: targets[index]! }] : [];
  });
  return {
    gaps: { folder, analysis, open },
    unmatched: unmatchedIn(analysis),
    summary: {
      name,
      folder,
      routers: adapters.map((adapter) => adapter.name),
      coverage: coverageOf(counted),
      routes: branchesOf(analysis.routes, new Map(counted.map(({ visit }, index) => [visit, index]))),
      otherPackages: analysis.otherPackages,
      notes: [...analysis.notes, ...failures],
      excluded: analysis.excluded
        .filter(({ at }) => isSelected(at.file))
        .map(({ name, at, reason }) => ({ name, file: program.shown(at.file), line: at.line, reason })),
      map: withMap ? mapOf(analysis, counted, name) : undefined,
    },
    targets,
    findings,
    ignored: [
      ...inPaths.flatMap((target) =>
        target.ignored === undefined
          ? []
          : [
              {
                name: target.name,
                file: program.shown(target.at.file),
                line: target.at.line,
                reason: target.ignored,
              },
            ],
      ),
      ...ignored,
    ],
    skipped: program.unreadable(),
  };
}

export function caughtByOf(catcher: Catcher | undefined, program: Program): CaughtBy {
  if (!catcher) return null;
  return catcher.boundary.kind === 'router-default'
    ? { kind: 'router-default' }
    : { kind: 'boundary', name: catcher.name, file: program.shown(catcher.at.file), line: catcher.at.line };
}

function reported(target: Target, app: string, program: Program): ReportedTarget {
  const { kind, name, visit, at, covered, loses, catcher, reason, why, isUnlisted } = target;
  return {
    kind,
    name,
    path: visit?.path,
    file: program.shown(at.file),
    line: at.line,
    covered,
    loses,
    caughtBy: caughtByOf(catcher, program),
    reason,
    settle: howToSettle(target, program),
    unlisted: isUnlisted || undefined,
    why,
    app,
  };
}

/** The route tree, without the branches that hold no reported page. */
function branchesOf(visits: RouteVisit[], indexes: Map<RouteVisit | undefined, number>): RouteBranch[] {
  return visits.flatMap((visit) => {
    const children = branchesOf(visit.children, indexes);
    const target = indexes.get(visit);
    const name = visit.route.page?.name ?? visit.route.layout;
    if (target === undefined && (children.length === 0 || name === undefined)) return children;
    return [{ path: visit.path, name: name ?? 'unknown routes', target, children }];
  });
}
