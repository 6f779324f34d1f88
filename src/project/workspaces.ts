import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import type * as Yaml from 'yaml';
import { readText } from '../source/decode.ts';
import { BoundaryError } from '../text/errors.ts';
import { conflictLineIn, readJson, readJsonIfValid } from './json.ts';
import { nxProjectsIn } from './nx.ts';
import type { Manifest } from './packages.ts';
import { findUp, foldersUp, relativePath } from '../text/paths.ts';

export interface WorkspacePackage {
  folder: string;
  manifest: Manifest;
  /** Set where it has no package.json, and so depends on what the workspace's root lists. */
  sharesManifest?: boolean;
}

export interface Workspace {
  root: string;
  packages: WorkspacePackage[];
  /** Version ranges that packages name as `catalog:`, keyed `catalog:<catalog name>/<package>`. */
  catalog: Map<string, string>;
  isOnlyNx: boolean;
}

interface Declaration {
  packages?: string[];
  catalog?: Record<string, string>;
  catalogs?: Record<string, Record<string, string>>;
}

/** The npm, Yarn, Bun, pnpm or Nx workspace that `folder` is the root or a member of. */
export function findWorkspace(folder: string): Workspace | undefined {
  for (const root of foldersUp(folder)) {
    const declaration = declarationIn(root);
    const patterns = Array.isArray(declaration?.packages) ? declaration.packages : undefined;
    const packages = [...(patterns ? packagesOf(root, patterns) : []), ...nxProjectsIn(root)];
    const isRoot = root === folder && (patterns !== undefined || packages.length > 0);
    if (isRoot || packages.some((member) => member.folder === folder)) {
      // Its members count on what the root lists, so a fault there is named now.
      if (existsSync(join(root, 'package.json'))) manifestIn(root);
      return { root, packages, catalog: catalogOf(declaration ?? {}), isOnlyNx: !patterns };
    }
    if (existsSync(join(root, '.git'))) break;
  }
  return undefined;
}

function declarationIn(folder: string): Declaration | undefined {
  const pnpmFile = join(folder, 'pnpm-workspace.yaml');
  if (existsSync(pnpmFile)) return yamlIn(pnpmFile);
  const file = join(folder, 'package.json');
  // A broken package.json above the app matters only if it may declare the app's workspace.
  const manifest =
    readJsonIfValid<Manifest & Declaration>(file) ??
    (mentionsWorkspaces(file) ? manifestIn(folder) : undefined);
  const { workspaces } = manifest ?? {};
  if (!workspaces) return undefined;
  // Yarn keeps its catalogs in its own config, and Bun at either of two places in package.json.
  const yarnFile = join(folder, '.yarnrc.yml');
  const { catalog, catalogs } = (existsSync(yarnFile) ? yamlIn(yarnFile) : manifest) ?? {};
  return { catalog, catalogs, ...(Array.isArray(workspaces) ? { packages: workspaces } : workspaces) };
}

function mentionsWorkspaces(file: string): boolean {
  try {
    return readText(file).text.includes('"workspaces"');
  } catch {
    return false;
  }
}

/** Throws for a broken one, as package managers do. To leave its package out would let a gate pass without it. */
function manifestIn(folder: string): Manifest & Declaration {
  const file = join(folder, 'package.json');
  return readJson(file, relativePath(process.cwd(), file)) ?? {};
}

function yamlIn(file: string): Declaration | undefined {
  const { text } = readText(file);
  const conflict = conflictLineIn(text);
  if (conflict !== undefined)
    throw new BoundaryError(
      `${relativePath(process.cwd(), file)} has a merge conflict at line ${conflict}.`,
      'Resolve the conflict and run the command again.',
    );
  // The parser is slow to load, and many of these files hold only the package manager's settings.
  if (!/packages|catalog/.test(text)) return {};
  const yaml = createRequire(import.meta.url)('yaml') as typeof Yaml;
  return (yaml.parseDocument(text).toJS() as Declaration | null) ?? undefined;
}

function packagesOf(root: string, patterns: string[]): WorkspacePackage[] {
  const manifests = patterns.map((pattern) => `${String(pattern).replace(/\/$/, '')}/package.json`);
  return globSync(manifests, { cwd: root, ignore: ['**/node_modules/**'], expandDirectories: false })
    .sort()
    .map((file) => dirname(resolve(root, file)))
    .map((folder) => ({ folder, manifest: manifestIn(folder) }));
}

function catalogOf({ catalog, catalogs }: Declaration): Map<string, string> {
  return new Map(
    Object.entries({ '': catalog ?? {}, ...catalogs }).flatMap(([name, ranges]) =>
      Object.entries(ranges).map(([dependency, range]): [string, string] => [
        `catalog:${name}/${dependency}`,
        String(range),
      ]),
    ),
  );
}

/** Returns the folder of the package, or of the Nx project, that holds `folder`. */
export function packageRootOf(folder: string): string | undefined {
  const marker = findUp(folder, ['package.json', 'project.json']);
  if (!marker) return undefined;
  const root = dirname(marker);
  if (marker.endsWith('package.json') || findWorkspace(root)) return root;
  return dirname(root) === root ? undefined : packageRootOf(dirname(root));
}
