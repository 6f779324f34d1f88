/** The audit's result. `--format json` prints it as it is, so these fields are public. */
import type { SkippedFile } from '../../text/errors.ts';
import type { Loses, TargetKind } from '../../analysis/coverage/targets.ts';

export interface Location {
  /** Relative to `--cwd`, with forward slashes. */
  file: string;
  line: number;
}

export type CaughtBy = null | { kind: 'router-default' } | ({ kind: 'boundary'; name: string } & Location);

export interface ReportedTarget extends Location {
  kind: TargetKind;
  name: string;
  /** A route's URL pattern. */
  path?: string;
  covered: boolean;
  loses: Loses;
  caughtBy: CaughtBy;
  /** Why the loss is unknown, or why a boundary that is there does not count. */
  reason?: string;
  /** For an unknown loss: what the user can do about it. */
  settle?: string;
  /** Why `wrap` would leave it alone. The CLI looks into that for the first gaps of a report. */
  wrapSkips?: string;
  /** Set where the target stands for routes or parts that could not be listed, which `wrap` cannot protect. */
  unlisted?: true;
  /** Why a widget, third-party or lazy component was chosen. */
  why?: string;
  /** The folder of the app that it belongs to. */
  app: string;
}

/** A target or finding that a `boundary-ignore` comment opts out. */
export interface Ignored extends Location {
  /** A target's name, or a rule's id. */
  name: string;
  reason: string;
}

export interface Excluded extends Location {
  name: string;
  reason: string;
}

export type Severity = 'error' | 'warning' | 'note';

export interface Finding extends Location {
  rule: string;
  severity: Severity;
  message: string;
  /** Why it matters. */
  why: string;
  fix: string;
  /** What it is about, such as a route or a boundary's name. */
  subject: string;
  /** Set if the baseline accepts it. */
  baselined?: true;
}

/** A route or layout, with what nests inside it. */
export interface RouteBranch {
  path: string;
  /** The layout or page. */
  name: string;
  /** An index into `targets`, where this route is a page. */
  target?: number;
  children: RouteBranch[];
}

export interface Coverage {
  covered: number;
  total: number;
  percent: number;
}

export interface MapBox extends Partial<Location> {
  kind:
    'app' | 'route' | 'boundary' | 'router-default' | 'layout' | 'page' | 'widget' | 'third-party' | 'lazy';
  name: string;
  covered?: boolean;
  loses?: Loses;
  children: MapBox[];
}

export interface AppSummary {
  name: string;
  folder: string;
  routers: string[];
  coverage: Coverage;
  routes: RouteBranch[];
  /** Packages that render here and that `--third-party` could add. */
  otherPackages: string[];
  /** What the analysis could not cover. */
  notes: string[];
  /** The routes, page files, render calls and parts that are no targets. A report from an earlier release has none. */
  excluded?: Excluded[];
  map?: MapBox;
}

export interface AuditReport {
  version: 1;
  passed: boolean;
  /** Why the gate failed. */
  failures: string[];
  coverage: Coverage;
  targets: ReportedTarget[];
  findings: Finding[];
  skipped: SkippedFile[];
  ignored: Ignored[];
  /** One, or at a workspace root, each React app. */
  apps: AppSummary[];
  /** The commands that close gaps in coverage, one for each app that has some. */
  nextSteps?: string[];
  /** Where the gate failed and no such command is left: the one that makes it fail only on new errors. */
  acceptStep?: string;
  /** Each flag, setting or path that matches nothing. */
  warnings?: string[];
}

export function coverageOf(targets: { covered: boolean }[]): Coverage {
  const covered = targets.filter((target) => target.covered).length;
  // Rounded down, so that 99.96 is never shown as 100; and with nothing found, nothing is known to be covered.
  return {
    covered,
    total: targets.length,
    percent: targets.length === 0 ? 0 : Math.floor((covered * 1000) / targets.length) / 10,
  };
}
