import { dirname, join } from 'node:path';
import minVersion from 'semver/ranges/min-version.js';
import validRange from 'semver/ranges/valid.js';
import gte from 'semver/functions/gte.js';
import { readJsonIfValid } from './json.ts';
import { findUp } from './paths.ts';
import type { Project } from './project.ts';

export interface Manifest {
  name?: string;
  version?: string;
  type?: string;
  main?: string;
  module?: string;
  source?: string;
  exports?: unknown;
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
