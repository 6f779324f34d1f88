/** Finds the React apps that a command is meant for. */
import { existsSync, realpathSync, statSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { mayHoldJsx } from '../source/file-kinds.ts';
import { BoundaryError } from '../text/errors.ts';
import { nearest } from '../text/nearest.ts';
import { shellWord } from '../text/words.ts';
import type { Framework } from './framework.ts';
import { isLibrary } from './library.ts';
import { readJsonIfValid } from './json.ts';
import { dependenciesOf, type Manifest } from './packages.ts';
import { isInside, relativePath } from '../text/paths.ts';
import { readProject, type Project } from './project.ts';
import { findWorkspace, packageRootOf } from './workspaces.ts';

const REACT_PACKAGES = ['react', 'react-dom', 'react-native'];
const STARTS_REACT =
  /\b(?:createRoot|hydrateRoot|ReactDOM\.render|registerComponent)\(|\brender\b[\w\s,]*\}\s*(?:from |= require\()['"]react-dom['"]/;

/** A command that writes was run at the root of a workspace with several apps. */
export class SeveralApps extends BoundaryError {
  /** From where the command was run. */
  readonly folders: string[];

  constructor(folders: string[]) {
    super(
      `This workspace has ${folders.length} React packages, and this command works on one at a time.`,
      `Add one of: ${folders.map((folder) => `--cwd ${shellWord(folder)}`).join(', ')}`,
    );
    this.folders = folders;
  }
}

/** The app around `folder`; or at a workspace root, all of its apps, and failing those its React libraries. */
export function loadApps(frameworks: Framework[], folder = '.'): Project[] {
  const packages = reactPackagesAt(folder, frameworks);
  const apps =
    packages.length > 1
      ? packages.filter((project) => isApp(project) || (!isLibrary(project) && holdsJsx(project)))
      : packages;
  return apps.length > 0 ? apps : packages;
}

/** The one package that a command which writes is for. `paths` can tell which; `libraries` counts those as candidates too. */
export function loadProject(
  frameworks: Framework[],
  folder = '.',
  { paths = [], libraries = false }: { paths?: string[]; libraries?: boolean } = {},
): Project {
  const packages = reactPackagesAt(folder, frameworks);
  const { cwd } = packages[0]!;
  const holding =
    paths.length > 0
      ? packages.filter(({ root }) => paths.every((path) => isInside(root, resolve(cwd, path))))
      : [];
  const chosen =
    packages.length === 1
      ? packages[0]
      : holding.sort((a, b) => b.root.length - a.root.length).find((project) => project.root !== cwd);
  if (chosen) return chosen;

  const apps = packages.filter(isApp);
  const candidates = libraries || apps.length === 0 ? packages.filter(({ root }) => root !== cwd) : apps;
  const own = apps.find(({ root }) => root === cwd) ?? (candidates.length === 1 ? candidates[0] : undefined);
  if (own) return own;
  throw new SeveralApps(candidates.map(({ root }) => relativePath(cwd, root)));
}

/** Returns the package that holds `folder`, if there is one and it uses React. */
export function reactPackageAround(
  folder: string,
  cwd: string,
  frameworks: Framework[],
): Project | undefined {
  const root = packageRootOf(folder);
  if (!root) return undefined;
  const project = readProject(root, cwd, findWorkspace(root), frameworks);
  return usesReact(project.dependencies, frameworks) ? project : undefined;
}

function usesReact(dependencies: Map<string, string>, frameworks: Framework[]): boolean {
  const withReact = frameworks.flatMap(({ bringsReact, packages }) => (bringsReact ? packages : []));
  return [...REACT_PACKAGES, ...withReact].some((name) => dependencies.has(name));
}

function reactPackagesAt(folder: string, frameworks: Framework[]): Project[] {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    const guess = nearest(folder, appsBelow(process.cwd()));
    throw new BoundaryError(
      `There is no folder ${folder}.`,
      guess ? `Did you mean ${guess}?` : "Give --cwd the folder that holds your app's package.json.",
    );
  }
  const cwd = realpathSync(resolve(folder));
  const root = packageRootOf(cwd);
  const nextStep = (): string => {
    const flags = appsBelow(cwd).map((app) => `--cwd ${shellWord(posix.join(folder, app))}`);
    return flags.length > 0
      ? `There is one below. Add ${flags.join(', or ')}`
      : "Run this in your app's folder, or pass --cwd.";
  };
  if (!root) throw new BoundaryError(`No package.json in ${cwd} or above it.`, nextStep());

  const workspace = findWorkspace(root);
  const members =
    workspace?.root === root
      ? workspace.packages.filter((member) => member.folder !== root && isInside(cwd, member.folder))
      : [];
  const own = readProject(root, cwd, workspace, frameworks);
  const others = members
    .map((member) => readProject(member.folder, cwd, workspace, frameworks))
    // A package may count on the React that the workspace's root lists.
    .filter(
      (member) =>
        usesReact(dependenciesOf(member.manifest), frameworks) ||
        (usesReact(member.dependencies, frameworks) && holdsJsx(member)),
    );
  // A workspace's root often lists React only to hoist it.
  const isOwnReact =
    usesReact(own.dependencies, frameworks) && (others.length === 0 || (cwd === root && isApp(own)));
  if (!isOwnReact && others.length === 0)
    throw new BoundaryError(
      `No React app here: ${relativePath(cwd, own.manifestFile)} does not depend on react.`,
      nextStep(),
    );
  return isOwnReact ? [own, ...others] : others;
}

/** For a repository that keeps its front end in a folder, and declares no workspace. */
function appsBelow(folder: string): string[] {
  return globSync('*/{,*/,*/*/}package.json', { cwd: folder, deep: 4, ignore: ['**/node_modules/**'] })
    .filter((file) => dependenciesOf(readJsonIfValid<Manifest>(join(folder, file)) ?? {}).has('react'))
    .map((file) => posix.dirname(file))
    .sort();
}

function isApp({
  manifest,
  manifestFile,
  root,
  workspaceRoot,
  files,
  frameworks,
  sources,
}: Project): boolean {
  const listsOwn = isInside(root, manifestFile);
  const isStartedByFramework = frameworks.some(
    ({ packages, appFiles }) =>
      packages.some(
        (name) => !listsOwn || name in { ...manifest.dependencies, ...manifest.devDependencies },
      ) && appFiles.some((name) => existsSync(join(root, name))),
  );
  if (isStartedByFramework) return true;
  // A library may make a root for a dialog, but it takes React as a peer.
  if (root !== workspaceRoot && manifest.peerDependencies?.['react']) return false;
  return files.some(
    (file) =>
      /(?:index|main|app|client|entry|bootstrap|root)[^\\/]*$/i.test(file) &&
      STARTS_REACT.test(sources.textOf(file)),
  );
}

function holdsJsx({ files, sources }: Project): boolean {
  return files.some(
    (file) => file.endsWith('x') || (file.endsWith('js') && mayHoldJsx(file, sources.textOf(file))),
  );
}
