/**
 * An alias or a package's name means the same all through a region, so it is resolved once there. A region is a folder
 * beside a config, with all that is below it: `src` and `scripts` may be under different settings, `src/a` and `src/b` not.
 */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readJsonIfValid } from './json.ts';

const CONFIGS = ['tsconfig.json', 'jsconfig.json', 'package.json'];

interface Region {
  top: string;
  takesSubfolders: boolean;
  /** Under a tsconfig with references any folder may belong to another of them, so each stands alone. */
  hasReferences: boolean;
}

/** Returns a function that names a folder's region. */
export function regionFinder(): (folder: string) => string {
  const regions = new Map<string, Region>();

  function regionOf(folder: string): Region {
    let region = regions.get(folder);
    if (!region) regions.set(folder, (region = find(folder)));
    return region;
  }

  function find(folder: string): Region {
    const above = dirname(folder) === folder ? undefined : regionOf(dirname(folder));
    if (above && !CONFIGS.some((name) => existsSync(`${folder}/${name}`)))
      return above.takesSubfolders ? above : { ...above, top: folder, takesSubfolders: !above.hasReferences };
    const tsconfig = join(folder, 'tsconfig.json');
    const hasReferences = existsSync(tsconfig)
      ? 'references' in (readJsonIfValid(tsconfig) ?? {})
      : Boolean(above?.hasReferences);
    return { top: folder, takesSubfolders: false, hasReferences };
  }

  return (folder) => regionOf(folder).top;
}
