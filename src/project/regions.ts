/**
 * An alias or a package's name means the same all through a region, so it is resolved once there. A region is a folder
 * beside a config, with all that is below it: `src` and `scripts` may be under different settings, `src/a` and `src/b` not.
 */
import { existsSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import type { TsConfig, TsConfigs } from './tsconfigs.ts';

const CONFIGS = ['tsconfig.json', 'jsconfig.json', 'package.json'];
const WILDCARD = /[*?]/;
const ALL_BELOW = /\/\*\*(?:\/\*)?$/;

/** Whether the parts of a folder may belong to different configs. */
type Divides = (folder: string) => boolean;

interface Region {
  top: string;
  takesSubfolders: boolean;
  divides: Divides;
}

/** Returns a function that names a folder's region. */
export function regionFinder(tsconfigs: TsConfigs, plainFolders?: Set<string>): (folder: string) => string {
  const regions = new Map<string, Region>();

  function regionOf(folder: string): Region {
    let region = regions.get(folder);
    if (!region) regions.set(folder, (region = find(folder)));
    return region;
  }

  function find(folder: string): Region {
    const above = dirname(folder) === folder ? undefined : regionOf(dirname(folder));
    const isPlain = plainFolders?.has(folder) || !CONFIGS.some((name) => existsSync(`${folder}/${name}`));
    if (above && isPlain)
      return above.takesSubfolders
        ? above
        : { ...above, top: folder, takesSubfolders: !above.divides(folder) };
    const config = tsconfigs.in(folder).find(({ file }) => file === join(folder, 'tsconfig.json'));
    const divides = config ? dividerOf(config) : (above?.divides ?? (() => false));
    return { top: folder, takesSubfolders: false, divides };
  }

  return (folder) => regionOf(folder).top;
}

/** Under a tsconfig with references, the lists of files in each of them say which one a file belongs to. */
function dividerOf(config: TsConfig): Divides {
  if (config.references.length === 0) return () => false;
  if (config.gaps.length > 0) return () => true;
  const all = new Set([config]);
  for (const { references } of all) for (const referenced of references) all.add(referenced);
  const dividers = [...all].flatMap(({ file, settings: { files, include, exclude } }) => [
    // One that lists nothing takes in its own folder.
    dividerByPattern('.', dirname(file)),
    ...[files, include, exclude].flatMap(
      (list) => list?.value.map((pattern) => dividerByPattern(pattern, list.folder)) ?? [],
    ),
  ]);
  return (folder) => dividers.some((divides) => divides(folder));
}

function dividerByPattern(pattern: string, base: string): Divides {
  if (pattern.includes('${configDir}')) return () => true;
  const steps = pattern.replace(ALL_BELOW, '').split('/');
  const firstWild = steps.findIndex((step) => WILDCARD.test(step));
  const path = resolve(base, steps.slice(0, firstWild === -1 ? undefined : firstWild).join('/'));
  const liesBelow: Divides = (folder) => path.startsWith(folder + sep);
  if (firstWild === -1) return liesBelow;
  // A pattern such as `*.config.ts` reaches no deeper than the folder that it stands in.
  const isShallow = firstWild === steps.length - 1 && /\.\w+$/.test(pattern);
  return (folder) => liesBelow(folder) || folder === path || (!isShallow && folder.startsWith(path + sep));
}
