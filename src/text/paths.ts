import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';

/** Returns a path as reports and plans show it: relative to `root`, with forward slashes. */
export function relativePath(root: string, file: string): string {
  // This runs for every file of an app, so a plain path below the root skips the slower `relative`.
  const isPlain = file.startsWith(root + sep) && !/[\\/][.\\/]|[\\/]$/.test(file.slice(root.length));
  const steps = isPlain ? file.slice(root.length + 1) : relative(root, file);
  return sep === '/' ? steps : steps.replaceAll(sep, '/');
}

/** Returns a relative path that starts with `./` or `../`, so that it is not taken for a package's name. */
export function dottedPath(folder: string, file: string): string {
  const steps = relativePath(folder, file);
  return steps === '..' || steps.startsWith('../') ? steps : `./${steps}`;
}

export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps !== '..' && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

/** Returns `start` and each folder above it, up to and including `stop`. */
export function foldersUp(start: string, stop?: string): string[] {
  const parent = dirname(start);
  return start === stop || parent === start ? [start] : [start, ...foldersUp(parent, stop)];
}

export function findUp(start: string, names: string[], stop?: string): string | undefined {
  return foldersUp(start, stop)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));
}

export function withoutExtension(file: string): string {
  return file.replace(/\.[^./\\]+$/, '');
}

/** Returns the package that an import names, such as `@scope/name` for `@scope/name/sub/path`. */
export function packageOf(specifier: string): string {
  const end = specifier.indexOf('/', specifier.startsWith('@') ? specifier.indexOf('/') + 1 : 0);
  return end === -1 ? specifier : specifier.slice(0, end);
}
