import { BoundaryError, causeOf } from '../../text/errors.ts';
import { siteKey } from '../../analysis/facts/facts.ts';
import { placesOf, type Target } from '../../analysis/coverage/targets.ts';
import { CONFIG_FILE } from '../../project/config.ts';
import { nearest } from '../../text/nearest.ts';
import type { Finding, Ignored } from './report.ts';
import { RULES } from './rules/index.ts';
import type { Evidence, Hit, Rule } from './rules/rule.ts';
import { howToSettle } from './settle.ts';

/** Runs every rule that is on, and keeps what lies in the selected files. */
export function findingsOf(
  evidence: Evidence,
  isSelected: (file: string) => boolean,
): { findings: Finding[]; ignored: Ignored[]; failures: string[]; findingOf: Map<Target, Finding> } {
  const { analysis, program } = evidence;
  const severities = analysis.project.config.rules ?? {};
  const ids = RULES.map(({ id }) => id);
  const unknown = Object.keys(severities).find((id) => !ids.includes(id));
  if (unknown !== undefined) {
    const guess = nearest(unknown, ids);
    throw new BoundaryError(
      `${CONFIG_FILE}: unknown key "rules.${unknown}".`,
      guess ? `Did you mean "${guess}"?` : `The rules are ${ids.join(', ')}.`,
    );
  }

  const findings: Finding[] = [];
  const ignored: Ignored[] = [];
  const failures: string[] = [];
  const findingOf = new Map<Target, Finding>();
  for (const rule of RULES) {
    const severity = severities[rule.id] ?? rule.severity;
    // A rule that is off still runs, so that its ignore comments do not turn stale.
    const hits = new Map(
      findSafely(rule, evidence, failures).map((hit) => [
        hit.target ?? `${siteKey(hit.at)} ${hit.at.end === 0 ? hit.subject : ''}`,
        hit,
      ]),
    );
    for (const { at, subject, message, target } of hits.values()) {
      const ignore = target || rule.id === 'stale-ignore' ? undefined : analysis.ignores.claim([at]);
      if (severity === 'off' || !(target ? placesOf(target) : [at]).some(({ file }) => isSelected(file)))
        continue;
      const place = { file: program.shown(at.file), line: at.line };
      if (ignore) ignored.push({ name: rule.id, ...place, reason: ignore.reason });
      else {
        const fix = (target && howToSettle(target, program)) ?? rule.fix;
        const finding = { rule: rule.id, severity, ...place, message, why: rule.why, fix, subject };
        findings.push(finding);
        if (target && rule.isCoverage) findingOf.set(target, finding);
      }
    }
  }
  return { findings, ignored, failures, findingOf };
}

/** A rule that fails on some code does not take the rest of the report with it. */
function findSafely(rule: Rule, evidence: Evidence, failures: string[]): Hit[] {
  try {
    return rule.find(evidence);
  } catch (error) {
    if (rule.isCoverage) throw error;
    failures.push(`The rule ${rule.id} could not be run: ${causeOf(error)}. Please report this.`);
    return [];
  }
}
