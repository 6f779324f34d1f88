import { existsSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { BoundaryError } from '../text/errors.ts';
import { nearest } from '../text/nearest.ts';
import { foldersUp, isInside, relativePath } from '../text/paths.ts';
import type { Project } from './project.ts';

/** Turns the paths on the command line into a test for files. No paths select everything. */
export function selectionOf(project: Project, paths: string[] = []): (file: string) => boolean {
  const selected = paths.map((path) => {
    const absolute = resolve(project.cwd, path);
    if (existsSync(absolute)) return realpathSync(absolute);
    const paths = knownPaths(project);
    // Yarn and pnpm start a program in the package's folder, whichever one the user is in.
    const guess = paths.find((other) => other.endsWith(`/${path}`)) ?? nearest(path, paths);
    throw new BoundaryError(
      `There is no file or folder ${path}.`,
      guess
        ? `Did you mean ${guess}?`
        : 'Name the folder that holds your pages, or leave the path out to take the whole app.',
    );
  });
  return (file) => selected.length === 0 || selected.some((path) => isInside(path, file));
}

/** Each source file and folder as the user would type it, to suggest the nearest from. */
export function knownPaths({ files, root, cwd }: Project): string[] {
  const paths = new Set(files.flatMap((file) => [file, ...foldersUp(dirname(file), root)]));
  return [...paths].map((path) => relativePath(cwd, path));
}
