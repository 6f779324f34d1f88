/** The findings that a team has accepted for now. They are known by rule, file and subject, never by line. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, posix, resolve } from 'node:path';
import * as v from 'valibot';
import { BoundaryError } from '../../text/errors.ts';
import { readJson } from '../../project/json.ts';
import { DEFAULT_BASELINE } from '../../project/choices.ts';
import { packageRootOf } from '../../project/workspaces.ts';
import { isSourceFile } from '../../source/file-kinds.ts';
import { nearest } from '../../text/nearest.ts';
import { relativePath } from '../../text/paths.ts';
import type { Finding } from './report.ts';

const BASELINE_VERSION = 1;
const HOW_TO_RESTORE = 'If it was one, restore it from git. If not, give --baseline another name.';
const baselineSchema = v.object({
  version: v.literal(BASELINE_VERSION),
  findings: v.array(v.object({ file: v.string(), rule: v.string(), subject: v.string() })),
});

/** `file` is relative to the baseline's own folder, so that the command can be run from anywhere. */
export type Accepted = v.InferOutput<typeof baselineSchema>['findings'][number];

/** It stands beside the package.json, whichever folder the command is run in. The path is from `cwd`. */
export function defaultBaselineFrom(cwd = '.'): string {
  return relativePath(resolve(cwd), join(packageRootOf(resolve(cwd)) ?? resolve(cwd), DEFAULT_BASELINE));
}

export function readBaseline(path: string, shown: string): Accepted[] {
  if (!existsSync(path)) {
    const guess = existsSync(dirname(path)) ? nearest(basename(path), readdirSync(dirname(path))) : undefined;
    throw new BoundaryError(
      `There is no baseline ${shown}.`,
      guess ? `Did you mean ${join(dirname(shown), guess)}?` : 'Add --update-baseline to create it.',
    );
  }
  if (statSync(path).isDirectory() || isSourceFile(path))
    throw new BoundaryError(`${shown} is not a baseline.`, 'To audit that path, put it before --baseline.');
  const json = readJson(path, shown, { howToRestore: HOW_TO_RESTORE });
  const result = v.safeParse(baselineSchema, json);
  if (result.success) return result.output.findings.map(portable);
  const version = (json as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > BASELINE_VERSION) {
    throw new BoundaryError(
      `${shown} has version ${version}, and this release reads version ${BASELINE_VERSION}.`,
      'Update react-boundary-cli.',
    );
  }
  throw new BoundaryError(
    `${shown} is not a baseline: "${v.getDotPath(result.issues[0]) ?? ''}" is missing or wrong.`,
    HOW_TO_RESTORE,
  );
}

export function acceptedFrom({ file, rule, subject }: Finding, cwd: string, baseline: string): Accepted {
  return portable({ file: relativePath(dirname(baseline), join(cwd, file)), rule, subject });
}

/** One spelling for every system: macOS may store an accent apart from its letter, and Windows uses backslashes. */
function portable({ file, rule, subject }: Accepted): Accepted {
  return {
    file: posix.normalize(file.replaceAll('\\', '/')).normalize(),
    rule,
    subject: subject.normalize(),
  };
}

/** Each entry accepts one finding, so a second one just like it is new. */
export function markBaselined(
  findings: Finding[],
  accepted: Accepted[],
  cwd: string,
  baseline: string,
): Finding[] {
  const left = new Map<string, number>();
  for (const line of accepted.map(lineOf)) left.set(line, (left.get(line) ?? 0) + 1);
  return findings.map((finding) => {
    const line = lineOf(acceptedFrom(finding, cwd, baseline));
    const count = left.get(line) ?? 0;
    left.set(line, count - 1);
    return count > 0 ? { ...finding, baselined: true } : finding;
  });
}

/** Sorted, and one finding a line, so that changes on different branches merge. */
export function baselineText(accepted: Accepted[]): string {
  const lines = accepted.map((entry) => `    ${lineOf(entry)}`).sort();
  return `{\n  "version": ${BASELINE_VERSION},\n  "findings": [${lines.length > 0 ? `\n${lines.join(',\n')}\n  ` : ''}]\n}\n`;
}

function lineOf({ file, rule, subject }: Accepted): string {
  return `{ "file": ${JSON.stringify(file)}, "rule": ${JSON.stringify(rule)}, "subject": ${JSON.stringify(subject)} }`;
}
