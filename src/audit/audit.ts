import { analyse } from '../graph/analyse.ts';
import type { RouteVisit } from '../graph/coverage/position.ts';
import type { Target } from '../graph/coverage/targets.ts';
import type { Program } from '../graph/values/program.ts';
import { loadProject } from '../project/project.ts';
import { selectionOf } from '../project/selection.ts';
import {
  coverageOf,
  type AuditReport,
  type CaughtBy,
  type Finding,
  type ReportedTarget,
  type RouteBranch,
} from './report.ts';

export interface AuditOptions {
  cwd?: string;
  /** Narrow the report to these files and folders. The whole app is analysed all the same. */
  paths?: string[];
}

export function audit(options: AuditOptions = {}): AuditReport {
  const project = loadProject(options.cwd);
  const isSelected = selectionOf(project, options.paths);
  const analysis = analyse(project);
  const { program } = analysis.graph;
  const selected = analysis.targets.filter(
    ({ at, visit }) => isSelected(at.file) || (visit !== undefined && isSelected(visit.route.at.file)),
  );
  const targets = selected.map((target) => reported(target, program));
  const findings = targets.filter(({ covered }) => !covered).map(findingFor);
  return {
    version: 1,
    passed: findings.length === 0 && analysis.unreadable.length === 0,
    coverage: coverageOf(targets),
    targets,
    findings,
    skipped: analysis.unreadable,
    routes: branchesOf(analysis.routes, new Map(selected.map(({ visit }, index) => [visit, index]))),
    notes: analysis.notes,
  };
}

function reported(
  { kind, name, visit, at, covered, loses, catcher, reason }: Target,
  program: Program,
): ReportedTarget {
  let caughtBy: CaughtBy = null;
  if (catcher?.boundary.kind === 'router-default') caughtBy = { kind: 'router-default' };
  else if (catcher)
    caughtBy = {
      kind: 'boundary',
      name: catcher.name,
      file: program.shown(catcher.at.file),
      line: catcher.at.line,
    };
  return {
    kind,
    name,
    path: visit?.path,
    file: program.shown(at.file),
    line: at.line,
    covered,
    loses,
    caughtBy,
    reason,
  };
}

function findingFor({ kind, name, path, file, line }: ReportedTarget): Finding {
  const found =
    kind === 'root'
      ? { rule: 'no-last-resort', message: 'No boundary of the app stands above everything.' }
      : { rule: 'uncovered-route', message: `A crash in ${name} (${path}) takes the whole app with it.` };
  return { ...found, severity: 'error', file, line, fix: 'Run "npx boundary wrap".' };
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
