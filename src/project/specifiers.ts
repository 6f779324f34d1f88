import { dirname } from 'node:path';
import { sampleOf, type Conventions } from './conventions.ts';
import { dottedPath, isInside, relativePath, withoutExtension } from '../text/paths.ts';
import type { Project } from './project.ts';
import type { Resolver } from './resolver.ts';

/** An alias that the project's code is seen to use, so the bundler is sure to know it. */
interface SeenAlias {
  prefix: string;
  folder: string;
  /** The first steps below it that were seen. */
  children: Set<string>;
}

/** `@/components/*` can be mapped alone, but this many folders under one prefix show that it maps them all. */
const FOLDERS_THAT_PROVE_ALIAS = 3;

export function relativeSpecifier(file: string, importer: string, { importExtension }: Conventions): string {
  return ending(dottedPath(dirname(importer), file), importExtension);
}

/** Writes imports the way the importing file does: by alias if it uses one that reaches the target, else relative. */
export function createSpecifiers(
  project: Project,
  conventions: Conventions,
  resolve: Resolver,
  textOf: (file: string) => string,
): (file: string, importer: string) => string {
  const aliases = new Map<string, SeenAlias>();

  function learn(importer: string, text: string): { aliased: number; relative: number } {
    const counts = { aliased: 0, relative: 0 };
    for (const [, specifier = ''] of text.matchAll(/\b(?:from |import\()['"]([^'"\n]+)['"]/g)) {
      const found = resolve(specifier, importer);
      if (found.kind !== 'source' || !isInside(project.root, found.file)) continue;
      counts[specifier.startsWith('.') ? 'relative' : 'aliased']++;
      const alias = specifier.startsWith('.') ? undefined : aliasBehind(specifier, found.file);
      if (!alias) continue;
      const known = aliases.get(alias.prefix + alias.folder) ?? alias;
      aliases.set(alias.prefix + alias.folder, {
        ...known,
        children: new Set([...known.children, ...alias.children]),
      });
    }
    return counts;
  }

  let sampled = false;
  return (file, importer) => {
    if (!sampled) for (const [path, text] of sampleOf(project)) learn(path, text);
    sampled = true;
    const { aliased, relative } = learn(importer, textOf(importer));
    // With fewer folders in sight, the project's own config has to show that the alias maps them all.
    const reachesImporter = (prefix: string, folder: string): boolean =>
      dirname(importer) === folder &&
      resolve(ending(prefix + relativePath(folder, importer), 'none'), importer).kind === 'source';
    const alias = [...aliases.values()].find(({ prefix, folder, children }) => {
      return (
        isInside(folder, file) &&
        (children.size >= FOLDERS_THAT_PROVE_ALIAS ||
          (children.size > 1 && reachesImporter(prefix, folder)) ||
          children.has(relativePath(folder, file).split('/')[0]!))
      );
    });
    if (!alias || (aliased === 0 && relative > 0)) return relativeSpecifier(file, importer, conventions);
    return ending(alias.prefix + relativePath(alias.folder, file), conventions.importExtension);
  };
}

function aliasBehind(specifier: string, file: string): SeenAlias | undefined {
  const bare = (path: string): string[] =>
    path
      .replace(/\.[cm]?[jt]sx?$/, '')
      .replace(/[\\/]index$/, '')
      .split(/[\\/]/);
  const written = bare(specifier);
  const real = bare(file);
  let child: string | undefined;
  while (written.length > 0 && written.at(-1) === real.at(-1)) {
    child = written.pop();
    real.pop();
  }
  if (child === undefined) return undefined;
  return {
    prefix: written.map((step) => `${step}/`).join(''),
    folder: real.join('/'),
    children: new Set([child]),
  };
}

function ending(path: string, importExtension: Conventions['importExtension']): string {
  if (importExtension === 'source') return path;
  return importExtension === 'compiled'
    ? `${withoutExtension(path)}.js`
    : withoutExtension(path).replace(/\/index$/, '');
}
