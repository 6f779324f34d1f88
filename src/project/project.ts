import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import { BoundaryError } from '../errors.ts';
import { loadConfig, type Config } from './config.ts';
import { listSourceFiles } from './files.ts';
import { readJson, readJsonIfValid } from './json.ts';
import { dependenciesOf, type Manifest } from './packages.ts';
import { findUp, relativePath } from './paths.ts';
import { findWorkspace, type Workspace, type WorkspacePackage } from './workspaces.ts';

/** One React app or component library. Paths are absolute. */
export interface Project {
  /** Where the command was run: reports are relative to it. */
  cwd: string;
  /** The folder of the app's package.json. */
  root: string;
  /** The root of its monorepo, or `root`. */
  workspaceRoot: string;
  workspacePackages: WorkspacePackage[];
  manifest: Manifest;
  /** Declared ranges, the workspace root's included. */
  dependencies: Map<string, string>;
  config: Config;
  files: string[];
}

const REACT_PACKAGES = ['react', 'react-dom', 'react-native', 'next', 'expo'];

/** Targets named on the command line, beyond those in the config. */
export interface MoreTargets {
  /** Globs of files, from `cwd`, or of component names. */
  widgets?: string[];
  thirdParty?: string[];
}

export function withTargets(project: Project, { widgets = [], thirdParty = [] }: MoreTargets): Project {
  const { config, root, cwd } = project;
  const fromRoot = widgets.flatMap((glob) =>
    cwd === root ? [glob] : [glob, posix.join(relativePath(root, cwd), glob)],
  );
  return {
    ...project,
    config: {
      ...config,
      widgets: [...(config.widgets ?? []), ...fromRoot],
      thirdParty: [...(config.thirdParty ?? []), ...thirdParty],
    },
  };
}

export function loadProject(folder = '.'): Project {
  if (!existsSync(folder) || !statSync(folder).isDirectory()) {
    throw new BoundaryError(
      `There is no folder ${folder}.`,
      "Give --cwd the folder that holds your app's package.json.",
    );
  }
  const cwd = realpathSync(resolve(folder));
  const manifestFile = findUp(cwd, ['package.json']);
  if (!manifestFile) {
    throw new BoundaryError(
      `No package.json in ${cwd} or above it.`,
      "Run this in your app's folder, or pass --cwd.",
    );
  }
  const root = dirname(manifestFile);
  const manifest = (readJson(manifestFile, relativePath(cwd, manifestFile)) ?? {}) as Manifest;
  const workspace = findWorkspace(root);
  const dependencies = declaredDependencies(manifest, workspace);
  if (!REACT_PACKAGES.some((name) => dependencies.has(name))) {
    const apps = workspace?.packages.filter((member) => dependenciesOf(member.manifest).has('react')) ?? [];
    throw new BoundaryError(
      `No React app here: ${relativePath(cwd, manifestFile)} does not depend on react.`,
      apps.length > 0
        ? `Pass --cwd with one of: ${apps.map((app) => relativePath(cwd, app.folder)).join(', ')}`
        : "Run this in your app's folder, or pass --cwd.",
    );
  }
  const workspacePackages = workspace?.packages ?? [];
  return {
    cwd,
    root,
    workspaceRoot: workspace?.root ?? root,
    workspacePackages,
    manifest,
    dependencies,
    config: loadConfig(root),
    files: listSourceFiles(
      root,
      workspacePackages.map((member) => member.folder),
    ),
  };
}

function declaredDependencies(manifest: Manifest, workspace: Workspace | undefined): Map<string, string> {
  const shared = workspace && readJsonIfValid<Manifest>(join(workspace.root, 'package.json'));
  const declared = [...dependenciesOf(shared ?? {}), ...dependenciesOf(manifest)];
  return new Map(
    declared.map(([name, range]) => [name, workspace?.catalog.get(`${range}/${name}`) ?? String(range)]),
  );
}
