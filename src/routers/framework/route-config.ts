/** Reads `routes.ts` as syntax. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { callBack } from '../../analysis/values/calls.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { member, stringsOf } from '../../analysis/values/members.ts';
import { keysOf } from '../../analysis/values/objects.ts';
import { exportOf } from '../../analysis/values/modules.ts';
import type { Program } from '../../analysis/values/program.ts';
import { objectOf, UNDEFINED, UNKNOWN, type External, type Value } from '../../analysis/values/values.ts';
import { isAtLeast } from '../../project/packages.ts';
import { moduleAt } from '../route-files.ts';
import { routeItems } from '../added-routes.ts';
import { settingIn, textOf as sureTextOf, textsOf, unreadSetting } from '../settings.ts';
import { routesIn, type Convention, type RouteEntry } from './file-conventions.ts';

export const CONFIGS = ['react-router.config', 'remix.config', 'vite.config'];

/** These options change which files are routes, or how they nest, in ways that are not followed. */
const UNREAD_OPTIONS = ['nestedDirectoryChar', 'routeRegex', 'appDir', 'colocationChar'];

export function readRouteConfig(program: Program, appFolder: string): RouteEntry[] {
  const { dependencies } = program.project;
  const file = moduleAt(appFolder, ['routes']);
  if (file) {
    const module = program.module(file);
    return entriesOf((module && exportOf(module, 'default')) ?? UNKNOWN, appFolder, program);
  }
  // Remix 2 takes its convention from the bundler's config.
  if (
    dependencies.has('@remix-run/v1-route-convention') ||
    !isAtLeast(program.project, '@remix-run/react', '2.0.0')
  )
    return [unknown("Remix 1's route convention is not supported")];
  const ignored = settingIn(program, CONFIGS, 'ignoredRouteFiles');
  const own = settingIn(program, CONFIGS, 'routes');
  // Remix adds what this function defines to the routes that it finds in the folder.
  const added = own ? entriesOf(callBack(own.value), appFolder, program) : [];
  const inFolder = routesIn(appFolder, 'routes', 'fs-routes', ignored && textsOf(ignored.value));
  const files = new Set(added.flatMap(filesOf));
  return [
    ...inFolder.filter(({ file }) => !files.has(file)),
    ...added.map((entry) =>
      entry.unknown
        ? { ...unknown('the routes setting defines more routes by running code'), unknownAt: own?.at }
        : entry,
    ),
  ];
}

function filesOf({ file, children }: RouteEntry): (string | undefined)[] {
  return [file, ...children.flatMap(filesOf)];
}

function entriesOf(list: Value, folder: string, program: Program): RouteEntry[] {
  return routeItems(list).flatMap((item) => {
    if (item.kind === 'external' && item.calls.length > 0) return entriesOfCall(item, folder, program);
    if (item.kind !== 'object') return [unknown(item.kind === 'unknown' ? item.reason : undefined)];
    return [
      entry(textOf(member(item, 'path')), member(item, 'file'), member(item, 'children'), folder, program),
    ];
  });
}

function entriesOfCall({ from, name, calls }: External, appFolder: string, program: Program): RouteEntry[] {
  const args = calls.at(-1)!.args.map(force);
  const [first = UNDEFINED, second = UNDEFINED] = args;
  const options = args.findLast(({ kind }) => kind === 'object') ?? objectOf({});
  const ignored = textsOf(member(options, 'ignoredRouteFiles'));
  const childrenAfter = (position: number): Value =>
    args.slice(position).find(({ kind }) => kind !== 'object') ?? UNDEFINED;
  const base = name.startsWith('relative().') ? textOf(force(calls[0]!.args[0]!)) : '.';
  if (base === undefined) return [unknown('the folder given to relative() is only known at run time')];
  const folder = resolve(appFolder, base);
  const inFolder = (given: Value, convention: Convention, parent = folder): RouteEntry[] => {
    const dir = given.kind === 'literal' && given.value === undefined ? 'routes' : sureTextOf(given);
    const key =
      dir === undefined
        ? 'for the routes folder'
        : UNREAD_OPTIONS.find((option) => keysOf(options).includes(option));
    if (key === undefined && dir !== undefined) return routesIn(parent, dir, convention, ignored);
    return [{ ...unknown(unreadSetting({ key: key ?? '' })[0]), unknownAt: calls.at(-1)?.at }];
  };

  switch (name.replace(/^relative\(\)\./, '')) {
    case 'route()':
      return [entry(textOf(first), second, childrenAfter(2), folder, program)];
    case 'index()':
      return [entry(undefined, first, UNDEFINED, folder, program)];
    case 'layout()':
      return [entry(undefined, first, childrenAfter(1), folder, program)];
    case 'prefix()':
      return [{ file: undefined, path: textOf(first), children: entriesOf(second, appFolder, program) }];
    case 'remixRoutesOptionAdapter()':
      return entriesOf(callBack(first), folder, program);
    case 'flatRoutes()':
      if (from !== 'remix-flat-routes') return inFolder(member(options, 'rootDirectory'), 'fs-routes');
      return (first.kind === 'array' ? first.items.map(force) : [first]).flatMap((dir) =>
        inFolder(dir, from),
      );
    case 'autoRoutes()': {
      const dirs = member(options, 'routesDir');
      if (dirs.kind !== 'object') return inFolder(dirs, 'auto-routes');
      const mounted = (path: string): RouteEntry[] =>
        inFolder(member(dirs, path), 'auto-routes', program.project.root);
      return keysOf(dirs).map((path) => ({ file: undefined, path, children: mounted(path) }));
    }
    default:
      return [unknown(`${name} from ${from} makes routes by running code`)];
  }
}

function entry(
  path: string | undefined,
  written: Value,
  children: Value,
  folder: string,
  program: Program,
): RouteEntry {
  const name = textOf(written);
  const file = name === undefined ? undefined : resolve(folder, name);
  if (!file || !existsSync(file)) return unknown(name && `the route file ${name} was not found`);
  return { file, path, children: entriesOf(children, folder, program) };
}

function unknown(reason = 'some routes are only known at run time'): RouteEntry {
  return { file: undefined, path: undefined, children: [], unknown: reason };
}

function textOf(value: Value): string | undefined {
  return stringsOf(value)[0];
}
