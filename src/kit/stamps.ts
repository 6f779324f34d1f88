/** Tells the kit files that a user has edited from those that are as this tool wrote them. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../project/this-package.ts';

const KIT_VERSION = 2;
const STAMP = /^\/\/ boundary kit \d+, ([0-9a-f]+)\b.*$/m;
const EXEMPTION = /^\s*(?:\/\/|\{\/\*) (?:eslint-disable-next-line|biome-ignore) .* the kit .*$/gm;
const IMPORT = /^(?:import|export) [\w\s{},*]*? from ['"][^'"]+['"]/gm;
const FINGERPRINT_LENGTH = 10;

/** Ends a file with a fingerprint of its code. Being in the file, that survives a move or a lost config. */
export function stamped(text: string, lineEnd: string): string {
  return `${text.replace(STAMP, '').trimEnd()}${lineEnd}// boundary kit ${KIT_VERSION}, ${fingerprintOf(text)}${lineEnd}`;
}

export function hasStamp(text: string): boolean {
  return STAMP.test(text);
}

export function withoutStamp(text: string): string {
  return text.replace(STAMP, '');
}

export function matchesItsStamp(text: string): boolean {
  return STAMP.exec(text)?.[1] === fingerprintOf(text);
}

export function isExemption(line: string): boolean {
  return line.search(EXEMPTION) >= 0;
}

export function isSameCode(a: string, b: string): boolean {
  return fingerprintOf(a) === fingerprintOf(b);
}

/** The files of kit 1 have no stamp, so they are known by the templates that made them. */
export function templatesOfKit1(): Record<string, string> {
  return JSON.parse(readFileSync(join(PACKAGE_ROOT, 'templates', 'released-kit-1.json'), 'utf8')) as Record<
    string,
    string
  >;
}

/** Leaves out what formatters and import sorters change, so a file that they have been over does not count as edited. */
function fingerprintOf(text: string): string {
  const importedWords = (text.match(IMPORT) ?? []).flatMap((line) => line.split(/[\s{},'"]+/)).sort();
  const code = `${importedWords.join('')}\n${text.replace(IMPORT, '')}`
    .replace(STAMP, '')
    .replace(EXEMPTION, '')
    .replace(/[\s;,()'"]|(?<==\s*)\|(?!\|)/g, '');
  // It is slow to load, and an audit seldom needs it.
  const { createHash } = process.getBuiltinModule('node:crypto');
  return createHash('sha256').update(code).digest('hex').slice(0, FINGERPRINT_LENGTH);
}
