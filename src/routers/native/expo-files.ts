/** Which files Expo Router takes for routes. */
import { join } from 'node:path';
import { startOf } from '../../analysis/facts/facts.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import type { Program } from '../../analysis/values/program.ts';
import { literal } from '../../analysis/values/values.ts';
import { readJsonIfValid } from '../../project/json.ts';
import { filesIn } from '../route-files.ts';
import { settingIn, type Setting } from '../settings.ts';

/** Maps a route's name, which has no platform and no extension, to its file. */
export type RouteFiles = Map<string, string>;

/** Each platform takes the first of these endings that exists. */
const ENDINGS = [
  ['ios', 'native', ''],
  ['android', 'native', ''],
  ['web', ''],
];
const ROUTE_FILE = /^(.*?)(?:\.(ios|android|native|web))?\.[jt]sx?$/;
const NOT_A_SCREEN = /\+(?:api|html|native-intent|middleware)$/;

interface AppJson {
  expo?: AppJson;
  plugins?: unknown[];
}

/** The router's config plugin can move the routes folder. */
export function rootSetting(program: Program): Setting | undefined {
  const file = join(program.project.root, 'app.json');
  const json = readJsonIfValid<AppJson>(file);
  const plugins = (json?.expo ?? json)?.plugins;
  const plugin: unknown =
    Array.isArray(plugins) && plugins.find((entry) => Array.isArray(entry) && entry[0] === 'expo-router');
  const root = Array.isArray(plugin) ? (plugin[1] as { root?: unknown } | undefined)?.root : undefined;
  const inJson =
    typeof root === 'string' ? { key: 'root', value: literal(root), at: startOf(file) } : undefined;
  return settingIn(program, ['app.config'], 'root') ?? inJson;
}

/** Returns one set of files for each platform whose routes differ from the others'. */
export function filesByPlatform(folder: string, { census, program }: GraphBuilder): RouteFiles[] {
  const files = filesIn(folder).flatMap((file) => {
    const [, name, platform = ''] = ROUTE_FILE.exec(file) ?? [];
    if (name === undefined) return [];
    if (!NOT_A_SCREEN.test(name))
      return namesOf(name).map((route) => ({ route, platform, path: join(folder, file) }));
    census.exclude(file, startOf(join(folder, file)), 'Expo Router does not show it as a screen');
    return [];
  });
  const runsOnWeb =
    program.project.dependencies.has('react-native-web') || files.some(({ platform }) => platform === 'web');
  const sets = ENDINGS.filter(([own]) => own !== 'web' || runsOnWeb).map((endings) => {
    const chosen = endings
      .toReversed()
      .flatMap((ending) => files.filter(({ platform }) => platform === ending));
    return new Map(chosen.map(({ route, path }) => [route, path]));
  });
  return [...new Map(sets.map((set) => [[...set.values()].sort().join(), set])).values()];
}

/** What is in `(a,b)` is in both `(a)` and `(b)`. */
function namesOf(name: string): string[] {
  const [list, groups] = /\(([^()/]*,[^()/]*)\)/.exec(name) ?? [];
  if (!list || !groups) return [name];
  return groups.split(',').flatMap((group) => namesOf(name.replace(list, () => `(${group.trim()})`)));
}
