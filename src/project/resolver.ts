import { dirname, join } from 'node:path';
import { ResolverFactory, type ResolveResult } from 'oxc-resolver';
import { isSourceFile, SOURCE_EXTENSIONS } from '../source/file-kinds.ts';
import { applyAlias, readBundlerPaths } from './bundler-aliases.ts';
import { locateLeniently, type LookupRules } from './lenient-lookup.ts';
import { dependenciesOf } from './packages.ts';
import { packageOf, relativePath, withoutExtension } from '../text/paths.ts';
import type { Planned, Project } from './project.ts';
import { regionFinder } from './regions.ts';
import { aliasTargets } from './tsconfig-aliases.ts';
import { TsConfigs } from './tsconfigs.ts';
import type { WorkspacePackage } from './workspaces.ts';

export type Resolution =
  | { kind: 'source'; file: string }
  | { kind: 'package' }
  /** A style sheet, an image, or other file that is not code. */
  | { kind: 'asset' }
  /** `cause` names a config that may hold the alias, and could not be read. */
  | { kind: 'missing'; cause?: string };

export type Resolver = (specifier: string, importer: string) => Resolution;

/** By specifier. */
type Known = Map<string, Resolution>;

const ASSET =
  /\.(?:css|s[ac]ss|less|svg|png|jpe?g|gif|webp|avif|json|mdx?|ya?ml|graphql|wasm)$|\?(?:raw|url|worker|react|inline)/;
const BUILD_FOLDER = /^(?:\.\/)?(?:dist|build|lib|out)\/(?:(?:esm?|cjs)\/)?/;

/** Resolves imports to the project's own source. It never looks in node_modules, so they need not be installed. */
export function createResolver(project: Project): Resolver {
  const platforms = project.dependencies.has('react-native') ? ['.native', '.ios', '.android'] : [];
  const rules: LookupRules = {
    extensions: ['', ...platforms].flatMap((platform) =>
      SOURCE_EXTENSIONS.map((extension) => platform + extension),
    ),
    extensionAlias: {
      '.js': ['.js', '.ts', '.tsx', '.jsx'],
      '.jsx': ['.jsx', '.tsx'],
      '.mjs': ['.mjs', '.mts'],
    },
    conditionNames: ['source', 'development', 'browser', 'import', 'module', 'default', 'require'],
    mainFields: ['source', 'module', 'main'],
  };
  const options = { ...rules, modules: [], nodePath: false };
  const configured = new ResolverFactory({ ...options, tsconfig: 'auto' });
  const plain = new ResolverFactory(options);
  const { aliases, roots } = readBundlerPaths(project);
  const members = new Map(project.workspacePackages.map((member) => [member.manifest.name, member]));
  const declared = new Set([
    ...project.dependencies.keys(),
    ...project.workspacePackages.flatMap(({ manifest }) => [...dependenciesOf(manifest).keys()]),
  ]);
  const tsconfigs = new TsConfigs(project.workspacePackages);
  const regionOf = regionFinder(tsconfigs, project.plainFolders);

  function locate(folder: string, specifier: string): string | undefined {
    const result = plain.sync(folder, specifier);
    return stoppedAtJson(result) ? locateLeniently(folder, specifier, rules) : result.path;
  }

  function byTsConfig(specifier: string, importer: string): string | undefined {
    const folder = dirname(importer);
    // The native resolver takes `a/../b` only where the folder `a` exists, which a new file's may not.
    if (!specifier.includes('/../') && !tsconfigs.above(regionOf(folder)).some(({ isOdd }) => isOdd)) {
      const result = configured.resolveFileSync(importer, specifier);
      if (!stoppedAtJson(result)) return result.path;
    }
    return aliasTargets(specifier, importer, tsconfigs)
      .map((target) => locate(folder, target))
      .find(Boolean);
  }

  function inWorkspace(specifier: string, { folder, manifest }: WorkspacePackage): string | undefined {
    const subpath = specifier.slice(manifest.name!.length + 1);
    // A package whose entry is build output is read from the source that it is built from.
    const entry = withoutExtension(
      (subpath || (manifest.module ?? manifest.main ?? 'index')).replace(BUILD_FOLDER, ''),
    );
    const exported = locate(folder, specifier);
    const isBuilt = exported !== undefined && BUILD_FOLDER.test(exported.slice(folder.length + 1));
    if (exported && !isBuilt) return exported;
    const candidates = [`./src/${entry}`, `./${subpath}`, `./${entry}`, ...(subpath ? [] : ['./src'])];
    return candidates.map((candidate) => locate(folder, candidate)).find(Boolean) ?? exported;
  }

  function findFile(specifier: string, importer: string): string | undefined {
    const folder = dirname(importer);
    if (specifier.startsWith('.')) return locate(folder, specifier);
    for (const alias of aliases) {
      const aliased = applyAlias(alias, specifier);
      const file = aliased && locate(folder, aliased);
      if (file) return file;
    }
    const name = packageOf(specifier);
    const member = members.get(name);
    return (
      byTsConfig(specifier, importer) ??
      (specifier.startsWith('#') ? locate(folder, specifier) : undefined) ??
      (specifier.startsWith('/') ? locate(folder, join(project.root, specifier)) : undefined) ??
      // A package may import itself by its name.
      (name === project.manifest.name && !member ? locate(folder, specifier) : undefined) ??
      (member && inWorkspace(specifier, member)) ??
      inModuleRoots(specifier)
    );
  }

  /** A folder may share its name with a package, as `redux` often does. The bare name then means the package. */
  function inModuleRoots(specifier: string): string | undefined {
    if (declared.has(specifier)) return undefined;
    return roots.map((folder) => locate(folder, `./${specifier}`)).find(Boolean);
  }

  function resolve(specifier: string, importer: string): Resolution {
    if (ASSET.test(specifier)) return { kind: 'asset' };
    const file = project.isLoneFile ? undefined : findFile(specifier, importer);
    if (file && !/[\\/]node_modules[\\/]/.test(file)) return resolutionOf(file);
    const name = packageOf(specifier);
    const looksLikePackage =
      /^(?:@[\w.-]+\/)?\w[\w.-]*$/.test(name) && !/^(?:src|app|pages|components)$/.test(name);
    if (!members.has(name) && (declared.has(name) || looksLikePackage)) return { kind: 'package' };
    if (project.isLoneFile || specifier.startsWith('.')) return { kind: 'missing' };
    const [gap] = tsconfigs.above(dirname(importer)).flatMap(({ gaps }) => gaps);
    return { kind: 'missing', cause: gap && `${relativePath(project.cwd, gap.file)} ${gap.problem}` };
  }

  const byPlace = new Map<string, Known>();
  const knownIn = (place: string): Known => byPlace.get(place) ?? byPlace.set(place, new Map()).get(place)!;
  const byImporter = new Map<string, { inFolder: Known; inRegion?: Known }>();

  return (specifier, importer) => {
    let own = byImporter.get(importer);
    if (!own) byImporter.set(importer, (own = { inFolder: knownIn(dirname(importer)), inRegion: undefined }));
    const known = specifier.startsWith('.')
      ? own.inFolder
      : (own.inRegion ??= knownIn(regionOf(dirname(importer))));
    let resolution = known.get(specifier);
    if (!resolution) known.set(specifier, (resolution = resolve(specifier, importer)));
    return resolution;
  };
}

/** Resolves imports as they would be after a plan. That only adds files, so what was found before it still is. */
export function resolverAfterPlan(before: Resolver, { planned, isLoneFile }: Project): Resolver {
  if (!planned || isLoneFile) return before;
  return (specifier, importer) => {
    const resolution = before(specifier, importer);
    const isFound = resolution.kind === 'source' || resolution.kind === 'asset';
    const file = isFound ? undefined : plannedFile(specifier, importer, planned);
    return file === undefined ? resolution : resolutionOf(file);
  };
}

function plannedFile(
  specifier: string,
  importer: string,
  { aliases, newFiles }: Planned,
): string | undefined {
  if (!specifier.startsWith('.')) return aliases.get(specifier);
  const path = join(dirname(importer), specifier);
  const stems = [withoutExtension(path), path, join(path, 'index')];
  return [...newFiles].find((file) => stems.includes(withoutExtension(file)));
}

function resolutionOf(file: string): Resolution {
  return isSourceFile(file) ? { kind: 'source', file } : { kind: 'asset' };
}

/** oxc gives up at a package.json or tsconfig that its own parser rejects, and has no code for that error. */
function stoppedAtJson({ error }: ResolveResult): boolean {
  return error?.includes('JSONError') ?? false;
}
