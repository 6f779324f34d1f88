import { dirname, resolve } from 'node:path';
import picomatch from 'picomatch';
import { relativePath } from '../text/paths.ts';
import { bestMatch } from './lenient-lookup.ts';
import { stringsOf, type Setting, type TsConfig, type TsConfigs } from './tsconfigs.ts';

/** The paths that a specifier may stand for, by the `paths` and `baseUrl` of the config that the importer is under. */
export function aliasTargets(specifier: string, importer: string, tsconfigs: TsConfigs): string[] {
  const above = tsconfigs.above(dirname(importer));
  const config = above.flatMap((own) => [...own.references, own]).find((one) => covers(one, importer));
  if (!config) return [];
  const { baseUrl, paths } = config.settings;
  const base = baseUrl && absolute(baseUrl.value, baseUrl.folder, config);
  const match = paths && bestMatch(paths.value, specifier);
  const mapped = match
    ? stringsOf(match.value).map((target) =>
        absolute(
          target.replace('*', () => match.star),
          base ?? paths.folder,
          config,
        ),
      )
    : [];
  return base ? [...mapped, resolve(base, specifier)] : mapped;
}

type Matcher = (path: string) => boolean;

/** A glob takes far longer to compile than to try. */
const matchers = new Map<string, Matcher>();

function matcherOf(glob: string): Matcher {
  let matcher = matchers.get(glob);
  if (!matcher) matchers.set(glob, (matcher = picomatch(glob ? [glob, `${glob}/**`] : '**', { dot: true })));
  return matcher;
}

function covers(config: TsConfig, file: string): boolean {
  const { files, include, exclude } = config.settings;
  const lists = (setting: Setting<string[]> | undefined): boolean =>
    setting?.value.some((pattern) => {
      // Both are taken from one folder, so that a bracket in the project's own path is not read as a pattern.
      const glob = relativePath(setting.folder, absolute(pattern, setting.folder, config));
      return matcherOf(glob)(relativePath(setting.folder, file));
    }) ?? false;
  const everything = { value: ['.'], folder: dirname(config.file) };
  return lists(files) || (lists(include ?? (files ? undefined : everything)) && !lists(exclude));
}

function absolute(path: string, folder: string, config: TsConfig): string {
  return resolve(
    folder,
    path.replace('${configDir}', () => dirname(config.file)),
  );
}
