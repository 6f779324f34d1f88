import { isAtLeast } from './packages.ts';
import type { Project } from './project.ts';

export const LIBRARY = 'react-error-boundary';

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
