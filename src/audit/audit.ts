import { analyse } from '../graph/analyse.ts';
import type { RouteVisit } from '../graph/coverage/position.ts';
import { placesOf, type Target } from '../graph/coverage/targets.ts';
import type { Program } from '../graph/values/program.ts';
import { loadProject, withTargets, type MoreTargets } from '../project/project.ts';
import { selectionOf } from '../project/selection.ts';
import {
  coverageOf,
  type AuditReport,
  type CaughtBy,
  type Finding,
  type ReportedTarget,
  type RouteBranch,
} from './report.ts';

export interface AuditOptions extends MoreTargets {
  cwd?: string;
  /** Narrow the report to these files and folders. The whole app is analysed all the same. */
  paths?: string[];
}

export function audit(options: AuditOptions = {}): AuditReport {
  const project = withTargets(loadProject(options.cwd), options);
  const isSelected = selectionOf(project, options.paths);
  const analysis = analyse(project);
  const { program } = analysis.graph;
  const inPaths = analysis.targets.filter((target) => placesOf(target).some(({ file }) => isSelected(file)));
  const selected = inPaths.filter(({ ignored }) => ignored === undefined);
  const targets = selected.map((target) => reported(target, program));
  const findings = targets.filter(({ covered }) => !covered).map(findingFor);
  for (const { at } of analysis.ignores.unused().filter((ignore) => isSelected(ignore.at.file))) {
    findings.push({
      rule: 'stale-ignore',
      severity: 'warning',
      file: program.shown(at.file),
      line: at.line,
      message: 'This boundary-ignore comment opts nothing out.',
      fix: 'Remove it.',
    });
  }
  return {
    version: 1,
    passed: findings.every(({ severity }) => severity !== 'error') && analysis.unreadable.length === 0,
    coverage: coverageOf(targets),
    targets,
    findings,
    skipped: analysis.unreadable,
    routes: branchesOf(analysis.routes, new Map(selected.map(({ visit }, index) => [visit, index]))),
    ignored: inPaths.flatMap(({ name, at, ignored }) =>
      ignored === undefined ? [] : [{ name, file: program.shown(at.file), line: at.line, reason: ignored }],
    ),
    otherPackages: analysis.otherPackages,
    notes: analysis.notes,
  };
}

function reported(
  { kind, name, visit, at, covered, loses, catcher, reason, why }: Target,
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
    why,
  };
}

function findingFor({ kind, name, path, file, line }: ReportedTarget): Finding {
  if (kind !== 'root' && kind !== 'route')
    return {
      rule: `uncovered-${kind}`,
      severity: 'warning',
      file,
      line,
      message: `A crash in ${name} takes its page with it.`,
      fix: 'Run "npx boundary wrap".',
    };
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
