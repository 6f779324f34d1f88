/** Reads TanStack Router's file routes as its generator does. Each file names its place: `createFileRoute('/users/$id')`. */
import { basename, join, resolve } from 'node:path';
import { startOf, type Site } from '../../analysis/facts/facts.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { exportOf } from '../../analysis/values/modules.ts';
import type { Program } from '../../analysis/values/program.ts';
import { isExternal, literal, objectOf } from '../../analysis/values/values.ts';
import { readJsonIfValid } from '../../project/json.ts';
import { isSourceFile } from '../../source/file-kinds.ts';
import { isInside, relativePath } from '../../text/paths.ts';
import { filesIn, firstExisting } from '../route-files.ts';
import { settingIn, textOf, unreadSetting, type Setting } from '../settings.ts';
import { readCodeTree, ROOT_ROUTE, TANSTACK, type DeclaredRoute } from './route-tree.ts';

const CONFIGS = ['vite.config', 'app.config', 'rsbuild.config', 'rspack.config', 'webpack.config'];
const DECLARES_ROUTE = /\bcreate(?:(?:Lazy)?FileRoute|RootRoute\w*)\b/;

export function readFileTree({ program, census }: GraphBuilder): DeclaredRoute | undefined {
  const declaring = program.project.files.filter((file) => DECLARES_ROUTE.test(program.text(file)));
  const rootFile = declaring.find((file) => basename(file).startsWith('__root'));
  const unread: Setting[] = [];
  const text = (key: string): string | undefined => {
    const setting = generatorSetting(key, program);
    if (setting && textOf(setting.value) === undefined) unread.push(setting);
    return setting && textOf(setting.value);
  };
  const configured = text('routesDirectory');
  const { root: appRoot } = program.project;
  // The root route's file is in the routes folder, wherever a version of Start takes the setting to start from.
  const folder =
    rootFile && (configured === undefined || !firstExisting(appRoot, [configured]))
      ? resolve(rootFile, '..')
      : resolve(appRoot, configured ?? '.');
  const isSkipped = skipper(
    text('routeFileIgnorePrefix') ?? '-',
    text('routeFilePrefix') ?? '',
    text('routeFileIgnorePattern'),
  );
  const listed = rootFile
    ? filesIn(folder)
        .map((file) => join(folder, file))
        .filter(isSourceFile)
    : [];
  const isVirtual =
    generatorSetting('virtualRouteConfig', program) !== undefined ||
    listed.some((file) => basename(file).startsWith('__virtual.'));

  const byId = new Map<string, DeclaredRoute>();
  const unplaced: DeclaredRoute[] = [];
  let root: DeclaredRoute | undefined;
  // A route may be named like a test or a story, which keeps it out of the project's own list of files.
  for (const file of new Set([
    ...declaring,
    ...listed.filter((other) => DECLARES_ROUTE.test(program.text(other))),
  ])) {
    const module = program.module(file);
    const route = module && exportOf(module, 'Route');
    const [creation] = route && isExternal(route, TANSTACK) ? route.calls : [];
    if (!isVirtual && (!isInside(folder, file) || relativePath(folder, file).split('/').some(isSkipped))) {
      if (creation) census.exclude(basename(file), creation.at, 'the route generator passes over this file');
    } else if (route?.kind === 'external' && creation) {
      const declared = { ...readCodeTree(route, creation.at), isFile: true };
      const id = creation.args[0] && textOf(force(creation.args[0]));
      if (ROOT_ROUTE.test(route.name)) root = !root || file === rootFile ? declared : root;
      else if (id === undefined) unplaced.push(unknownAt(creation.at, 'its path is only known at run time'));
      else byId.set(id, joined(declared, byId.get(id), route.name.includes('Lazy')));
    } else if (!module || route) {
      unplaced.push(unknownAt(startOf(file), `the route in ${program.shown(file)} could not be read`));
    }
  }
  if (!root || byId.size + unplaced.length === 0) return undefined;
  for (const route of byId.values()) attachOldStyleFiles(route, listed, program);
  nest(root, byId, isVirtual);
  root.children.push(
    ...unplaced,
    ...unread.map((setting) => unknownAt(setting.at, unreadSetting(setting)[0])),
  );
  return root;
}

/** The bundler plugin's options win over tsr.config.json. */
export function generatorSetting(key: string, program: Program): Setting | undefined {
  const file = join(program.project.root, 'tsr.config.json');
  const value = readJsonIfValid<Record<string, unknown>>(file)?.[key];
  const inJson =
    value === undefined
      ? undefined
      : { key, value: typeof value === 'string' ? literal(value) : objectOf({}), at: startOf(file) };
  return settingIn(program, CONFIGS, key) ?? inJson;
}

/** The generator tests the name of each folder and file on the way. */
function skipper(
  ignorePrefix: string,
  prefix: string,
  pattern: string | undefined,
): (name: string) => boolean {
  const ignored = pattern === undefined ? undefined : new RegExp(pattern);
  return (name) =>
    (ignorePrefix !== '' && name.startsWith(ignorePrefix)) ||
    Boolean(ignored?.test(name)) ||
    (!name.startsWith(prefix) && !name.startsWith('__root'));
}

function joined(declared: DeclaredRoute, other: DeclaredRoute | undefined, isLazy: boolean): DeclaredRoute {
  const [eager, lazy] = isLazy ? [other, declared] : [declared, other];
  return eager && lazy ? { ...eager, options: [...eager.options, ...lazy.options] } : declared;
}

/** Before lazy routes, `users.component.tsx` beside `users.tsx` supplied that option. */
function attachOldStyleFiles(route: DeclaredRoute, listed: string[], program: Program): void {
  const stem = route.at.file.replace(/(?:\.route)?\.\w+$/, '');
  for (const key of ['component', 'errorComponent']) {
    const file = listed.find((other) => other.startsWith(`${stem}.${key}.`));
    const module = file === undefined ? undefined : program.module(file);
    const value = module && exportOf(module, key);
    if (value) route.options.push(objectOf({ [key]: value }));
  }
}

/** Virtual routes are nested by a config and not by their ids, so no route but the root is known to be a parent. */
function nest(root: DeclaredRoute, byId: Map<string, DeclaredRoute>, isVirtual: boolean): void {
  for (const [id, route] of [...byId].sort(([a], [b]) => (a < b ? -1 : 1))) {
    let parentId = id;
    do parentId = parentId.slice(0, Math.max(parentId.lastIndexOf('/'), 0));
    while (parentId !== '' && !byId.has(parentId));
    if (isVirtual && parentId !== '') {
      route.doubt = 'its parent is set by virtual routes, which are not read';
      parentId = '';
    }
    const segments = id
      .slice(parentId.length)
      .split('/')
      .filter((segment) => segment !== '' && !/^_|^\(.*\)$/.test(segment));
    route.path = segments.map((segment) => segment.replace(/_$/, '')).join('/') || undefined;
    (byId.get(parentId) ?? root).children.push(route);
  }
}

function unknownAt(at: Site, unknown: string): DeclaredRoute {
  return { path: undefined, at, options: [], children: [], isFile: true, unknown };
}
