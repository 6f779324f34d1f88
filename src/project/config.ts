import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { BoundaryError } from '../text/errors.ts';
import { REPORTERS, STYLES } from './choices.ts';
import { readJson } from './json.ts';
import { nearest } from '../text/nearest.ts';

export const CONFIG_FILE = 'boundary.config.json';
export const CONFIG_VERSION = 1;

function setting<T extends v.GenericSchema>(schema: T, description: string) {
  return v.optional(v.pipe(schema, v.description(description)));
}

const text = v.pipe(v.string(), v.nonEmpty('it is empty'));

const ownComponent = v.strictObject({
  from: v.pipe(
    text,
    v.description('A package, an alias, or a path from the app root that starts with "./".'),
  ),
  name: v.pipe(text, v.description('The exported name, or "default".')),
});

export const configSchema = v.strictObject({
  $schema: v.optional(v.string()),
  version: setting(v.literal(CONFIG_VERSION), 'The version of this format.'),
  dir: setting(text, "The kit's folder, from the app root."),
  library: setting(v.boolean(), 'Whether the kit is built on react-error-boundary.'),
  reporter: setting(v.picklist(REPORTERS), 'Where a new kit sends errors.'),
  style: setting(v.picklist(STYLES), "How a new kit's fallbacks are styled."),
  pages: setting(
    v.array(text),
    'Globs of page files, from the app root, for a router that boundary does not know.',
  ),
  widgets: setting(v.array(text), 'More widgets: globs of files from the app root, or of component names.'),
  thirdParty: setting(v.array(text), 'More packages whose components get a boundary.'),
  safeParents: setting(
    v.array(text),
    'Library components, by their tags, that you know to render their children untouched.',
  ),
  ignore: setting(
    v.array(
      v.strictObject({
        file: v.pipe(text, v.description('A file or glob, from the app root.')),
        target: setting(text, "A route's path or a part's name, to opt out that one target, unknown or not."),
        reason: v.pipe(text, v.description('Why that is acceptable.')),
      }),
    ),
    'Opts out the unknown targets that these files cause, or one target by name, as a boundary-ignore comment would.',
  ),
  rules: setting(
    v.record(v.string(), v.picklist(['error', 'warning', 'note', 'off'])),
    "Severities for audit's rules, by id.",
  ),
  components: setting(
    v.strictObject({
      app: setting(ownComponent, 'Wraps the app root, in place of AppBoundary.'),
      route: setting(ownComponent, "Wraps a route's element, in place of RouteBoundary."),
      withRoute: setting(
        ownComponent,
        "Takes a route's component and returns it guarded, in place of withRouteBoundary.",
      ),
      routeError: setting(ownComponent, "A route's error screen, in place of RouteError."),
      widget: setting(ownComponent, 'Wraps a widget, in place of WidgetBoundary.'),
    }),
    "The team's own components, for wrap to use in place of the kit's.",
  ),
});

export type Config = v.InferOutput<typeof configSchema>;

/** `shown` is the file's path as the user knows it, which tells one app's config from another's. */
export function loadConfig(root: string, shown: string): Config {
  const file = join(root, CONFIG_FILE);
  if (!existsSync(file)) return {};
  const json = readJson(file, shown);
  if (typeof json !== 'object' || json === null || Array.isArray(json)) {
    throw new BoundaryError(
      `${shown} does not hold an object.`,
      `Start from { "version": ${CONFIG_VERSION} }.`,
    );
  }
  if ('version' in json && typeof json.version === 'number' && json.version > CONFIG_VERSION) {
    throw new BoundaryError(
      `${shown} has version ${json.version}, and this release reads version ${CONFIG_VERSION}.`,
      'Update react-boundary-cli.',
    );
  }
  const result = v.safeParse(configSchema, json);
  if (result.success) return result.output;
  // A mistyped key also shows up as a missing one; the typo is the more useful half.
  throw explain(result.issues.find((issue) => issue.expected === 'never') ?? result.issues[0], shown);
}

function explain(issue: v.BaseIssue<unknown>, shown: string): BoundaryError {
  const path = issue.path?.map(({ key }) => String(key)) ?? [];
  const key = `"${path.join('.')}"`;
  if (issue.expected === 'never') {
    const known = keysAt(path.slice(0, -1));
    const guess = nearest(path.at(-1)!, known);
    return new BoundaryError(
      `${shown}: unknown key ${key}.`,
      guess ? `Did you mean "${guess}"?` : `The keys here are ${known.join(', ')}.`,
    );
  }
  if (issue.received === 'undefined') return new BoundaryError(`${shown}: ${key} is missing.`, 'Add it.');
  if (issue.kind === 'validation')
    return new BoundaryError(`${shown}: ${key} is wrong: ${issue.message}.`, 'Correct it or remove it.');
  const expected = issue.expected?.replace(/^\((.*)\)$/, '$1').replaceAll(' | ', ', ');
  return new BoundaryError(`${shown}: ${key} cannot be ${issue.received}.`, `It takes: ${expected}.`);
}

function keysAt(path: string[]): string[] {
  type Level = { wrapped?: Level; item?: Level; entries?: Record<string, Level> };
  const entriesOf = (level: Level | undefined): Record<string, Level> =>
    (level?.wrapped ?? level)?.entries ?? (level?.wrapped?.item ? { '*': level.wrapped.item } : {});
  const entries = path.reduce(
    (level, key) => entriesOf(level[key] ?? level['*']),
    entriesOf(configSchema as Level),
  );
  return Object.keys(entries).filter((key) => key !== '$schema');
}
