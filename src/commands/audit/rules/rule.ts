import type { Analysis } from '../../../analysis/analyse.ts';
import type { Target, TargetKind } from '../../../analysis/coverage/targets.ts';
import type { Site } from '../../../analysis/facts/facts.ts';
import type { Program } from '../../../analysis/values/program.ts';
import type { Severity } from '../report.ts';
import type { RuleEvidence } from '../rule-evidence.ts';
import type { Example } from './example.ts';

export interface Rule {
  id: string;
  severity: Severity;
  /** The heading that it stands under in docs/rules.md. */
  group: 'Missing' | 'Cannot recover' | 'Hides errors' | 'Does nothing' | 'Needs updating' | 'Out of reach';
  /** This completes the sentence "It finds …". */
  finds: string;
  /** Why it matters. */
  why: string;
  /** A command in it is written as "boundary wrap", in double quotes and without a package manager. */
  fix: string;
  example: Example;
  /** Whether it reports gaps in coverage, which `--min-coverage` gates as a whole. */
  isCoverage?: boolean;
  find(evidence: Evidence): Hit[];
}

export interface Evidence {
  analysis: Analysis;
  program: Program;
  seen: RuleEvidence;
}

export interface Hit {
  at: Site;
  /** What it is about, in words that stay the same when lines move. A baseline knows a finding by this. */
  subject: string;
  message: string;
  /** Set where the finding is about a target, which a path can select in more ways than by `at`. */
  target?: Target;
}

export function uncovered(
  kind: TargetKind,
  { analysis }: Evidence,
  message: (target: Target) => string,
): Hit[] {
  return analysis.targets
    .filter((target) => target.kind === kind && !target.covered && target.ignored === undefined)
    .map((target) => ({
      at: target.at,
      subject: [target.visit?.path, target.name].filter(Boolean).join(' '),
      message:
        target.loses === 'unknown'
          ? `${target.visit?.path ?? target.name} is not known to be covered: ${target.reason}.`
          : message(target) + (target.leak && kind !== 'root' ? ` ${target.reason}.` : ''),
      target,
    }));
}

export function partMessage({ name, loses }: Target): string {
  return `A crash in ${name} takes ${loses === 'app' ? 'the whole app' : `its ${loses}`} with it.`;
}

/** The mistakes that a router's adapter noted for this rule. */
export function mistakes(rule: string, { analysis }: Evidence, message: (subject: string) => string): Hit[] {
  return analysis.graph.mistakes
    .filter((mistake) => mistake.rule === rule)
    .map(({ at, subject }) => ({ at, subject, message: message(subject) }));
}
