import { TsConfigs } from './tsconfigs.ts';

/** Returns each tsconfig of the app that does not parse, with the cause. The resolver drops its aliases in silence. */
export function brokenTsConfigs(root: string): [file: string, reason: string][] {
  const gaps = new Set(new TsConfigs().in(root).flatMap((config) => config.gaps));
  return [...gaps].flatMap(({ file, error }): [string, string][] =>
    error ? [[file, `${error} Until it is fixed, its import aliases are not followed`]] : [],
  );
}
