import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { causeOf } from '../text/errors.ts';
import { readJson } from './json.ts';

interface TsConfig {
  extends?: string | string[];
  references?: { path?: string }[];
}

/** Returns each tsconfig of the app that does not parse, with the cause. The resolver drops its aliases in silence. */
export function brokenTsConfigs(root: string): [file: string, reason: string][] {
  const broken: [string, string][] = [];
  const files = new Set(['tsconfig.json', 'jsconfig.json'].map((name) => join(root, name)));
  for (const file of files) {
    if (!existsSync(file)) continue;
    try {
      const config = (readJson(file, 'it') ?? {}) as TsConfig;
      const linked = [
        config.extends ?? [],
        Array.isArray(config.references) ? config.references.map(({ path }) => path) : [],
      ].flat();
      for (const path of linked)
        if (typeof path === 'string' && path.startsWith('.') && path.endsWith('.json'))
          files.add(resolve(dirname(file), path));
    } catch (error) {
      broken.push([file, `${causeOf(error)} Until it is fixed, its import aliases are not followed`]);
    }
  }
  return broken;
}
