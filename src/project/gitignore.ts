import { existsSync } from 'node:fs';
import { join } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { readText } from '../source/decode.ts';
import { relativePath } from '../text/paths.ts';

export interface IgnoreFile {
  folder: string;
  rules: Ignore;
  /** Matches every path that a rule could, and few others, in a fraction of the time that the rules take. */
  sieve: RegExp;
}

export function ignoreFileIn(folder: string): IgnoreFile[] {
  const file = join(folder, '.gitignore');
  if (!existsSync(file)) return [];
  const { text } = readText(file);
  const lines = text.split('\n').filter((line) => line.trim() !== '' && !line.startsWith('#'));
  const sieve = new RegExp(lines.map((line) => plainPartOf(line).replaceAll('.', '\\.')).join('|'));
  return [{ folder, rules: ignore({ ignorecase: false }).add(text), sieve }];
}

/** `suffix` is a slash for a folder. The files run from the outermost in. */
export function isIgnored(path: string, suffix: '' | '/', ignoreFiles: IgnoreFile[]): boolean {
  for (const { folder, rules, sieve } of ignoreFiles.toReversed()) {
    if (!path.startsWith(folder)) continue;
    const steps = relativePath(folder, path) + suffix;
    if (!sieve.test(steps)) continue;
    const { ignored, unignored } = rules.test(steps);
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Characters that a path must hold for the pattern to match it. The last name tells most: the first is often `src`. */
function plainPartOf(pattern: string): string {
  const names = pattern.replace(/\[.*\]/, '*').split('/');
  return names.map(longestPlainRun).findLast((run) => run !== '') ?? '';
}

function longestPlainRun(name: string): string {
  return name.split(/[^\w.-]/).reduce((longest, run) => (run.length > longest.length ? run : longest));
}
