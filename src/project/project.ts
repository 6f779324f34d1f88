import { existsSync } from 'node:fs';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { escapePath } from 'tinyglobby';
import { CONFIG_FILE, loadConfig, type Config } from './config.ts';
import { isOwnSource, listSourceFiles, type Listing } from './files.ts';
import type { Framework } from './framework.ts';
import { Sources } from './sources.ts';
import { readJson, readJsonIfValid } from './json.ts';
import { dependenciesOf, importedPackagesOf, type Manifest } from './packages.ts';
import { relativePath } from '../text/paths.ts';
import type { Workspace, WorkspacePackage } from './workspaces.ts';

/** One React app or component library. Paths are absolute. */
export interface Project {
  /** Where the command was run: reports are relative to it. */
  cwd: string;
  /** The folder of the app's package.json, or of its project.json under Nx. */
  root: string;
  /** The package.json that lists its dependencies. */
  manifestFile: string;
  /** The root of its monorepo, or `root`. */
  workspaceRoot: string;
  workspacePackages: WorkspacePackage[];
  manifest: Manifest;
  /** Declared ranges, the workspace root's included. */
  dependencies: Map<string, string>;
  /** The frameworks that it depends on. */
  frameworks: Framework[];
  config: Config;
  /** Each widget as the config or a flag spells it, with the globs that `config.widgets` has for it. */
  askedWidgets?: { typed: string; globs: string[] }[];
  files: string[];
  /** Folders that are known to hold no config, which saves looking. */
  plainFolders?: Set<string>;
  sources: Sources;
  /** The folders inside it that have a React of their own, and so hold other apps. */
  otherApps: string[];
  /** Set where it stands for the app as it would be after a plan. */
  planned?: Planned;
  /** Set for a file that belongs to no project, whose imports of other files are not followed. */
  isLoneFile?: boolean;
  /** Told of each file as it is parsed. */
  onProgress?(file: string): void;
}

export interface Planned {
  /** These are in `sources`, and not yet on the disk. */
  newFiles: Set<string>;
  /** The aliases by which the plan imports them. */
  aliases: Map<string, string>;
}

/** Returns the project as it would be with these texts written. */
export function withPlan(project: Project, texts: Map<string, string>, aliases: Planned['aliases']): Project {
  const newFiles = new Set([...texts.keys()].filter((file) => !existsSync(file)));
  const added = [...newFiles].filter(isOwnSource);
  return {
    ...project,
    files: [...project.files, ...added].sort(),
    sources: project.sources.with(texts),
    planned: { newFiles, aliases },
    onProgress: undefined,
  };
}

/** Targets named on the command line, beyond those in the config. */
export interface MoreTargets {
  /** Globs of files, from `cwd`, or of component names. */
  widgets?: string[];
  thirdParty?: string[];
}

export function withTargets(project: Project, { widgets = [], thirdParty = [] }: MoreTargets): Project {
  const { config, root, cwd } = project;
  // A path that exists is taken as written, whatever a glob would make of its brackets.
  const globsOf = (typed: string, from: string): string[] => {
    const path = resolve(from, typed);
    if (existsSync(path)) return [typed, escapePath(relativePath(root, path)) || '**'];
    return from === root ? [typed] : [typed, posix.join(relativePath(root, from), typed)];
  };
  const asked = [
    ...(config.widgets ?? []).map((typed) => ({ typed, globs: globsOf(typed, root) })),
    ...widgets.map((typed) => ({ typed, globs: globsOf(typed, cwd) })),
  ];
  return {
    ...project,
    askedWidgets: asked,
    config: {
      ...config,
      widgets: asked.flatMap(({ globs }) => globs),
      thirdParty: [...(config.thirdParty ?? []), ...thirdParty],
    },
  };
}

export function readProject(
  root: string,
  cwd: string,
  workspace: Workspace | undefined,
  frameworks: Framework[],
): Project {
  const workspacePackages = workspace?.packages ?? [];
  const sharer = workspacePackages.find(({ folder, sharesManifest }) => sharesManifest && folder === root);
  const manifestFile = join(sharer && workspace ? workspace.root : root, 'package.json');
  const manifest: Manifest =
    sharer?.manifest ?? readJson(manifestFile, relativePath(cwd, manifestFile)) ?? {};
  const dependencies = declaredDependencies(manifest, workspace);
  const sources = new Sources();
  let listing: Listing | undefined;
  const list = (): Listing =>
    (listing ??= listSourceFiles(
      root,
      workspacePackages.map((member) => member.folder),
    ));
  if (sharer) dropPlatformsOfOthers(dependencies, frameworks, { files: list().files, sources });
  return {
    cwd,
    root,
    manifestFile,
    workspaceRoot: workspace?.root ?? root,
    workspacePackages,
    manifest,
    dependencies,
    frameworks: frameworks.filter(({ packages }) => packages.some((name) => dependencies.has(name))),
    sources,
    config: loadConfig(root, relativePath(cwd, join(root, CONFIG_FILE))),
    // Most packages of a workspace turn out not to be React apps, and are never listed.
    get files() {
      return list().files;
    },
    get otherApps() {
      return list().otherApps;
    },
    get plainFolders() {
      return list().plainFolders;
    },
  };
}

/** Stands for a project where a file has none, so that the same analysis can run on that file alone. */
export function loneFileProject(file: string, cwd: string): Project {
  const root = dirname(file);
  return {
    cwd,
    root,
    manifestFile: join(root, 'package.json'),
    workspaceRoot: root,
    workspacePackages: [],
    manifest: {},
    dependencies: new Map(),
    frameworks: [],
    config: {},
    files: [file],
    otherApps: [],
    sources: new Sources(),
    isLoneFile: true,
  };
}

function declaredDependencies(manifest: Manifest, workspace: Workspace | undefined): Map<string, string> {
  const shared = workspace && readJsonIfValid<Manifest>(join(workspace.root, 'package.json'));
  const declared = [...dependenciesOf(shared ?? {}), ...dependenciesOf(manifest)];
  return new Map(
    declared.map(([name, range]) => [name, workspace?.catalog.get(`${range}/${name}`) ?? String(range)]),
  );
}

/** A shared package.json lists the frameworks of all its apps. Each app is built with those that it shows a use of. */
function dropPlatformsOfOthers(
  dependencies: Map<string, string>,
  frameworks: Framework[],
  app: Pick<Project, 'files' | 'sources'>,
): void {
  const imported = [...importedPackagesOf(app)];
  for (const { packages, configName } of [
    ...frameworks,
    { packages: ['react-native'], configName: undefined },
  ]) {
    const belongs = (name: string): boolean =>
      packages.some((own) => name === own || name.startsWith(`${own}-`));
    const isConfigured = configName && app.files.some((file) => basename(file).startsWith(`${configName}.`));
    if (!isConfigured && !imported.some(belongs))
      for (const name of [...dependencies.keys()].filter(belongs)) dependencies.delete(name);
  }
}
