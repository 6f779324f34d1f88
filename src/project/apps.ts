/** Finds the React apps that a command is meant for. */
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { BoundaryError } from '../errors.ts';
import { readSource } from '../source/decode.ts';
import { shellWord } from '../words.ts';
import { dependenciesOf } from './packages.ts';
import { findUp, isInside, relativePath } from './paths.ts';
import { readProject, type Project } from './project.ts';
import { findWorkspace } from './workspaces.ts';

const REACT_PACKAGES = ['react', 'react-dom', 'react-native', 'next', 'expo'];
/** These start the app themselves, so its code has no render call. */
const FRAMEWORKS = ['next', 'expo', '@react-router/dev', '@remix-run/dev', '@tanstack/react-start'];
const STARTS_REACT =
  /\b(?:createRoot|hydrateRoot|ReactDOM\.render|registerComponent)\(|\brender\b[^;]{0,80}['"]react-dom['"]/;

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
export function loadApps(folder = '.'): Project[] {
  const packages = reactPackagesAt(folder);
  const apps = packages.length > 1 ? packages.filter(isApp) : packages;
  return apps.length > 0 ? apps : packages;
}

/** The one package that a command which writes is for. `paths` can tell which; `libraries` counts those as candidates too. */
export function loadProject(
  folder = '.',
  { paths = [], libraries = false }: { paths?: string[]; libraries?: boolean } = {},
): Project {
  const packages = reactPackagesAt(folder);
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

function reactPackagesAt(folder: string): Project[] {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw new BoundaryError(
      `There is no folder ${folder}.`,
      "Give --cwd the folder that holds your app's package.json.",
    );
  }
  const cwd = realpathSync(resolve(folder));
  const manifestFile = findUp(cwd, ['package.json']);
  const nextStep = "Run this in your app's folder, or pass --cwd.";
  if (!manifestFile) throw new BoundaryError(`No package.json in ${cwd} or above it.`, nextStep);

  const root = dirname(manifestFile);
  const workspace = findWorkspace(root);
  const members =
    workspace?.root === root
      ? workspace.packages.filter((member) => member.folder !== root && isInside(cwd, member.folder))
      : [];
  const usesReact = (dependencies: Map<string, string>): boolean =>
    REACT_PACKAGES.some((name) => dependencies.has(name));
  const own = readProject(root, cwd, workspace);
  const others = members
    .filter(({ manifest }) => usesReact(dependenciesOf(manifest)))
    .map((member) => readProject(member.folder, cwd, workspace));
  // A workspace's root often lists React only to hoist it.
  const isOwnReact = usesReact(own.dependencies) && (others.length === 0 || (cwd === root && isApp(own)));
  if (!isOwnReact && others.length === 0)
    throw new BoundaryError(
      `No React app here: ${relativePath(cwd, manifestFile)} does not depend on react.`,
      nextStep,
    );
  return isOwnReact ? [own, ...others] : others;
}

function isApp({ manifest, root, workspaceRoot, files }: Project): boolean {
  const hasFramework = FRAMEWORKS.some(
    (name) => name in { ...manifest.dependencies, ...manifest.devDependencies },
  );
  const hasRoutes = ['app', 'pages', 'src/app', 'src/pages', 'src/routes', 'App.tsx', 'App.js'].some((name) =>
    existsSync(join(root, name)),
  );
  if (hasFramework && hasRoutes) return true;
  // A library may make a root for a dialog, but it takes React as a peer.
  if (root !== workspaceRoot && manifest.peerDependencies?.['react']) return false;
  return files.some((file) => {
    const text = /(?:index|main|app|client|entry|bootstrap|root)[^\\/]*$/i.test(file) && readSource(file);
    return typeof text === 'string' && STARTS_REACT.test(text);
  });
}
