import { dirname, join } from 'node:path';
import intersects from 'semver/ranges/intersects.js';
import minVersion from 'semver/ranges/min-version.js';
import validRange from 'semver/ranges/valid.js';
import gte from 'semver/functions/gte.js';
import { readJsonIfValid } from './json.ts';
import { findUp } from '../text/paths.ts';
import type { Project } from './project.ts';
import type { Sources } from './sources.ts';

const IMPORT_OF_PACKAGE = /(?:from |require\()['"]((?:@[\w.-]+\/)?\w[\w.-]*)[/'"]/g;

export interface Manifest {
  name?: string;
  version?: string;
  type?: string;
  private?: boolean;
  main?: string;
  types?: string;
  module?: string;
  source?: string;
  exports?: unknown;
  imports?: Record<string, unknown>;
  scripts?: Record<string, string>;
  workspaces?: string[] | { packages?: string[] };
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

export function dependenciesOf(manifest: Manifest): Map<string, string> {
  return new Map(
    Object.entries({ ...manifest.peerDependencies, ...manifest.devDependencies, ...manifest.dependencies }),
  );
}

export function installedFolder(root: string, name: string): string | undefined {
  const manifest = findUp(root, [join('node_modules', name, 'package.json')]);
  return manifest && dirname(manifest);
}

/** The installed version; without node_modules, the lowest that package.json allows. */
function versionOf(project: Project, name: string): string | undefined {
  const folder = installedFolder(project.root, name);
  const installed = folder && readJsonIfValid<Manifest>(join(folder, 'package.json'))?.version;
  if (installed) return installed;
  const declared = project.dependencies.get(name)?.replace(/^npm:.+@/, '');
  const lowest = declared && validRange(declared) ? minVersion(declared)?.version : undefined;
  return lowest === '0.0.0' ? undefined : lowest;
}

/** A version that cannot be told (`latest`, `*`, a URL) counts as the newest. */
export function isAtLeast(project: Project, name: string, wanted: string): boolean {
  const version = versionOf(project, name);
  return version === undefined || gte(version.replace(/-.*/, ''), wanted);
}

/** Whether it is older whichever version the range comes to, or the one that is installed is. */
export function isSurelyBefore(project: Project, name: string, version: string): boolean {
  const range = project.dependencies.get(name) ?? '*';
  const mayBeNewer =
    !installedFolder(project.root, name) && validRange(range) !== null && intersects(range, `>=${version}`);
  return !isAtLeast(project, name, version) && !mayBeNewer;
}

/** A package can work without being declared, when a workspace hoists it, so an import of it counts too. */
export function usesPackage(project: Project, name: string): boolean {
  return project.dependencies.has(name) || importedPackagesOf(project).has(name);
}

const importedPackages = new WeakMap<Sources, Set<string>>();

/** This searches the text, so a comment can add a name. It tells where to look, and is evidence of nothing. */
export function importedPackagesOf({ files, sources }: Pick<Project, 'files' | 'sources'>): Set<string> {
  let names = importedPackages.get(sources);
  if (names) return names;
  const { change } = sources;
  const before = change && importedPackages.get(change.before);
  importedPackages.set(sources, (names = new Set(before)));
  for (const file of before ? change.files : files) {
    const text = sources.textOf(file);
    for (let match = IMPORT_OF_PACKAGE.exec(text); match; match = IMPORT_OF_PACKAGE.exec(text))
      names.add(match[1]!);
  }
  return names;
}
