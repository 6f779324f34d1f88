import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';
import { installedFolder, isAtLeast } from './packages.ts';
import type { Project } from './project.ts';

export const LIBRARY = 'react-error-boundary';
export const OLDEST_REACT = '16.13.1';

/** The version of react-error-boundary that new code is written for. */
export interface LibraryVersion {
  /** Empty when the project has it already. */
  install: Record<string, string>;
  isAtLeast(version: string): boolean;
}

export function libraryVersionFor(project: Project): LibraryVersion {
  if (project.dependencies.has(LIBRARY))
    return { install: {}, isAtLeast: (version) => isAtLeast(project, LIBRARY, version) };
  // 6.0.1 and later need React 18, and 6.0.0 is ESM only, which breaks Jest.
  const lowest = isAtLeast(project, 'react', '18.0.0') ? '6.1.7' : '5.0.0';
  return {
    install: { [LIBRARY]: `^${lowest}` },
    isAtLeast: (version) => lowest.localeCompare(version, 'en', { numeric: true }) >= 0,
  };
}

/** Whether the app is held to a React that no supported version of the library accepts as its peer. */
export function hasTooOldReact(project: Project): boolean {
  if (project.dependencies.has(LIBRARY) || isAtLeast(project, 'react', OLDEST_REACT)) return false;
  const range = project.dependencies.get('react') ?? '';
  return (
    installedFolder(project.root, 'react') !== undefined ||
    (validRange(range) !== null && !intersects(range, `>=${OLDEST_REACT}`))
  );
}
