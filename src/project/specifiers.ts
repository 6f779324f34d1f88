import { dirname } from 'node:path';
import { sampleOf, type Conventions } from './conventions.ts';
import { dottedPath, isInside, relativePath, withoutExtension } from '../text/paths.ts';
import type { Project } from './project.ts';
import type { Resolver } from './resolver.ts';

/** An alias that the project's code is seen to use, so the bundler is sure to know it. */
interface SeenAlias {
  prefix: string;
  folder: string;
  /** One import by it: what follows the prefix, and the file that it leads to. */
  rest: string;
  file: string;
}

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
      if (alias) aliases.set(`${alias.prefix} ${alias.folder} ${alias.rest.split('/')[0]}`, alias);
    }
    return counts;
  }

  /**
   * A config may map `@/pages/*` and not `@/components/*`. The file need not exist yet, so the config is asked for a
   * way that goes into its folder and back out to a file that does.
   */
  function reaches(
    { prefix, folder, rest, file: known }: SeenAlias,
    file: string,
    importer: string,
  ): boolean {
    const [step = ''] = relativePath(folder, file).split('/');
    if (rest.startsWith(`${step}/`)) return true;
    // A package's own imports may not hold `..`, and its manifest lists them.
    if (prefix.startsWith('#'))
      return [`${prefix}*`, `${prefix}${step}/*`].some((key) => key in (project.manifest.imports ?? {}));
    const found = resolve(`${prefix}${step}/../${rest}`, importer);
    return found.kind === 'source' && found.file === known;
  }

  let sampled = false;
  return (file, importer) => {
    if (!sampled) for (const [path, text] of sampleOf(project)) learn(path, text);
    sampled = true;
    const { aliased, relative } = learn(importer, textOf(importer));
    const alias = [...aliases.values()].find(
      (seen) => isInside(seen.folder, file) && reaches(seen, file, importer),
    );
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
  const { length } = written;
  while (written.length > 0 && written.at(-1) === real.at(-1)) {
    written.pop();
    real.pop();
  }
  if (written.length === length) return undefined;
  const prefix = written.map((step) => `${step}/`).join('');
  return { prefix, folder: real.join('/'), rest: specifier.slice(prefix.length), file };
}

function ending(path: string, importExtension: Conventions['importExtension']): string {
  if (importExtension === 'source') return path;
  return importExtension === 'compiled'
    ? `${withoutExtension(path)}.js`
    : withoutExtension(path).replace(/\/index$/, '');
}
