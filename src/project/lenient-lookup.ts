/**
 * oxc finds no file at all below a package.json that is not strict JSON in UTF-8. This lookup stands in for it there,
 * by the same rules.
 */
import { realpathSync, statSync } from 'node:fs';
import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
import { findUp, packageOf } from '../text/paths.ts';
import { readJsonIfValid } from './json.ts';
import type { Manifest } from './packages.ts';

export interface LookupRules {
  extensions: string[];
  extensionAlias: Record<string, string[]>;
  conditionNames: string[];
  mainFields: ('source' | 'module' | 'main')[];
}

/** Finds a path, a package's own `#import`, or an export of the package that holds `folder`. */
export function locateLeniently(folder: string, specifier: string, rules: LookupRules): string | undefined {
  if (specifier.startsWith('.') || isAbsolute(specifier)) {
    const path = resolve(folder, specifier);
    const isFolder = /(?:^|\/)\.{0,2}$/.test(specifier);
    return (isFolder ? undefined : asFile(path, rules)) ?? asFolder(path, rules);
  }
  const manifestFile = findUp(folder, ['package.json']);
  const manifest = manifestFile && readJsonIfValid<Manifest>(manifestFile);
  if (!manifest) return undefined;
  const [map, key] = specifier.startsWith('#')
    ? [manifest.imports, specifier]
    : [exportsOf(manifest, specifier), `.${specifier.slice(packageOf(specifier).length)}`];
  const match = map && bestMatch(map, key);
  if (!match) return undefined;
  return targetsOf(match.value, rules)
    .map((target) =>
      asFile(
        join(
          dirname(manifestFile),
          target.replaceAll('*', () => match.star),
        ),
        rules,
      ),
    )
    .find(Boolean);
}

/** Returns the entry for `key`: an exact one, or else the pattern with the most text before its star. */
export function bestMatch<T>(map: Record<string, T>, key: string): { value: T; star: string } | undefined {
  if (Object.hasOwn(map, key)) return { value: map[key]!, star: '' };
  return Object.entries(map)
    .sort(([a], [b]) => b.indexOf('*') - a.indexOf('*') || b.length - a.length)
    .flatMap(([pattern, value]) => {
      const [start = '', end] = pattern.split('*');
      const rest = key.slice(start.length);
      return end !== undefined && key.startsWith(start) && rest.endsWith(end)
        ? [{ value, star: rest.slice(0, rest.length - end.length) }]
        : [];
    })[0];
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

function exportsOf({ name, exports }: Manifest, specifier: string): Record<string, unknown> | undefined {
  if (name !== packageOf(specifier) || !exports) return undefined;
  const hasSubpaths = typeof exports === 'object' && Object.keys(exports)[0]?.startsWith('.');
  return hasSubpaths ? (exports as Record<string, unknown>) : { '.': exports };
}

function targetsOf(value: unknown, rules: LookupRules): string[] {
  if (typeof value === 'string') return value.startsWith('./') ? [value] : [];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([condition, inner]) =>
    Array.isArray(value) || rules.conditionNames.includes(condition) ? targetsOf(inner, rules) : [],
  );
}

function asFile(path: string, { extensions, extensionAlias }: LookupRules): string | undefined {
  const written = extname(path);
  const candidates = extensionAlias[written]?.map(
    (extension) => path.slice(0, -written.length) + extension,
  ) ?? [path, ...extensions.map((extension) => path + extension)];
  const file = candidates.find(isFile);
  return file && realpathSync(file);
}

function asFolder(folder: string, rules: LookupRules): string | undefined {
  const manifest = readJsonIfValid<Manifest>(join(folder, 'package.json'));
  const entries = rules.mainFields
    .map((field) => manifest?.[field])
    .filter((entry) => typeof entry === 'string');
  return [...entries.flatMap((entry) => [entry, join(entry, 'index')]), 'index']
    .map((entry) => asFile(join(folder, entry), rules))
    .find(Boolean);
}
