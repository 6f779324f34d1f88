import { existsSync, readdirSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { dirname, sep } from 'node:path';
import { isSourceFile } from '../source/file-kinds.ts';
import { ignoreFileIn, isIgnored, type IgnoreFile } from './gitignore.ts';
import { readJsonIfValid } from './json.ts';
import type { Manifest } from './packages.ts';
import { findUp, foldersUp, isInside } from '../text/paths.ts';

const NEVER_SOURCE =
  /^(?:node_modules|__tests__|__mocks__|__fixtures__|__snapshots__|__generated__|\.(?!server$|client$|well-known$).*)$/;
/** Only beside a package.json: deeper down, `build` or `test` may well be a page. */
const NOT_SOURCE_AT_TOP =
  /^(?:dist|build|out|coverage|public|storybook-static|tests?|e2e|cypress|playwright|ios|android)$/;
const TEST_OR_GENERATED = /\.(?:test|spec|stories|story|cy|e2e|min|gen|generated)\.[^.]+$/;
const CONFIG = /^(?:package|[jt]sconfig)\.json$/i;

/** A tool signs a file in its header, which ends within this many characters. */
const HEADER_LENGTH = 1000;

export interface Listing {
  files: string[];
  otherApps: string[];
  /** The folders that were seen to hold no package.json, tsconfig.json or jsconfig.json. */
  plainFolders: Set<string>;
}

/** The app's own source files, sorted: no tests, stories, build output, or anything that git ignores. */
export function listSourceFiles(root: string, otherPackages: string[]): Listing {
  const otherApps: string[] = [];
  const files = new Set<string>();
  const plainFolders = new Set<string>();
  const visited = new Set(otherPackages.filter((folder) => folder !== root));

  function visit(folder: string, inherited: IgnoreFile[]): void {
    if (visited.has(folder)) return;
    visited.add(folder);
    const entries = entriesOf(folder);
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    const ignoreFiles = has('.gitignore') ? [...inherited, ...ignoreFileIn(folder)] : inherited;
    const isPackage = has('package.json') || folder === root;
    if (isPackage && folder !== root && hasOwnReact(folder)) return void otherApps.push(folder);
    if (entries.length > 0 && !entries.some(({ name }) => CONFIG.test(name))) plainFolders.add(folder);

    for (const entry of entries) {
      const { name } = entry;
      const path = folder + sep + name;
      const real = entry.isSymbolicLink() ? linkTarget(path) : { path, isFolder: entry.isDirectory() };
      if (!real || (entry.isSymbolicLink() && !isInside(root, real.path))) continue;
      if (real.isFolder) {
        const isOutput = NEVER_SOURCE.test(name) || (isPackage && NOT_SOURCE_AT_TOP.test(name));
        if (!isOutput && !isIgnored(path, '/', ignoreFiles)) visit(real.path, ignoreFiles);
      } else if (isOwnSource(name) && !isIgnored(path, '', ignoreFiles)) {
        files.add(real.path);
      }
    }
  }

  const repository = findUp(root, ['.git']);
  const above = repository
    ? foldersUp(root, dirname(repository)).slice(1).reverse().flatMap(ignoreFileIn)
    : [];
  // An app inside a folder that its repository ignores was still asked for by name.
  visit(root, isIgnored(root, '/', above) ? [] : above);
  return { files: [...files].sort(), otherApps, plainFolders };
}

export function isOwnSource(file: string): boolean {
  return isSourceFile(file) && !TEST_OR_GENERATED.test(file);
}

function hasOwnReact(folder: string): boolean {
  const { dependencies, devDependencies, peerDependencies } =
    readJsonIfValid<Manifest>(`${folder}${sep}package.json`) ?? {};
  return 'react' in { ...dependencies, ...devDependencies } && !peerDependencies?.['react'];
}

/** Whether a file says that a tool wrote it, so an edit would be overwritten. */
export function isGenerated(file: string, text: string): boolean {
  return (
    /\.(?:gen|generated)\.[^.]+$/.test(file) ||
    /@generated\b|\bDO NOT EDIT\b/.test(text.slice(0, HEADER_LENGTH))
  );
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function linkTarget(link: string): { path: string; isFolder: boolean } | undefined {
  return existsSync(link) ? { path: realpathSync(link), isFolder: statSync(link).isDirectory() } : undefined;
}
