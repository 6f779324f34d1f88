/** Turns a folder of files into nested routes, as each of the three common conventions does. */
import { join, posix, resolve } from 'node:path';
import picomatch from 'picomatch';
import type { Site } from '../../analysis/facts/facts.ts';
import { withoutExtension } from '../../text/paths.ts';
import { filesIn } from '../route-files.ts';

export interface RouteEntry {
  /** Undefined for a prefix that only groups routes. */
  file: string | undefined;
  path: string | undefined;
  children: RouteEntry[];
  /** Set where this stands for routes that could not be listed. */
  unknown?: string;
  unknownAt?: Site;
}

export type Convention = 'fs-routes' | 'remix-flat-routes' | 'auto-routes';

interface Named {
  segments: string[];
  isIndex: boolean;
  canNest: boolean;
  isBesideLayout?: boolean;
}

/** Each takes a path without its extension, and returns nothing for a file that is no route. */
const CONVENTIONS: Record<Convention, (stem: string) => Named | undefined> = {
  'fs-routes'(stem) {
    const [name, inFolder, ...deeper] = stem.split('/');
    if (deeper.length > 0 || (inFolder !== undefined && inFolder !== 'route' && inFolder !== 'index'))
      return undefined;
    const segments = split(name!);
    return { segments, isIndex: segments.at(-1) === '_index', canNest: true };
  },

  'remix-flat-routes'(stem) {
    if (stem.includes('/') && !/\+\/[^/]+$|\/(?:index|route|layout|page|_[^/]+|[^/]+\.route)$/.test(stem))
      return undefined;
    const flat = stem.replaceAll('+/_.', '_+/').replaceAll('+/', '.');
    const name = flat.includes('/') && !flat.endsWith('.route') ? flat.slice(0, flat.lastIndexOf('/')) : flat;
    const segments = split(name.replace(/\.route$/, ''));
    const isIndex = /^_?index$/.test(segments.at(-1) ?? '');
    const isFolderLayout = !isIndex && stem.includes('+/') && segments.at(-1)!.startsWith('_');
    return { segments: isFolderLayout ? segments.slice(0, -1) : segments, isIndex, canNest: true };
  },

  'auto-routes'(stem) {
    if (/(?:^|\/)\+/.test(stem)) return undefined;
    const segments = split(stem);
    // `users/route` is `/users`, and stands beside the `_layout` of that folder, not inside it.
    if (/^_?route$/.test(segments.at(-1) ?? ''))
      return { segments: segments.slice(0, -1), isIndex: false, canNest: false, isBesideLayout: true };
    const isLayout = segments.at(-1) === '_layout';
    return {
      segments: isLayout ? segments.slice(0, -1) : segments,
      isIndex: /^_?index$/.test(segments.at(-1)!),
      canNest: isLayout,
    };
  },
};

export function routesIn(
  appFolder: string,
  dir: string,
  convention: Convention,
  ignore: string[] = [],
): RouteEntry[] {
  const folder = resolve(appFolder, dir);
  const matches = picomatch(ignore, { dot: true });
  // React Router's own convention tests the file or folder directly in the routes folder, by its path from the app's.
  const isIgnored = (file: string): boolean =>
    convention === 'fs-routes'
      ? matches(posix.join(dir, file.replace(/\/.*/, '')))
      : matches(file) || matches(posix.join(dir, file));
  const files = filesIn(folder).filter(
    (file) => /\.(?:[jt]sx?|mdx?)$/.test(file) && !/\.server\.\w+$/.test(file) && !isIgnored(file),
  );
  const stems = new Set(files.map(withoutExtension));
  const routes = files
    // In a folder that has both, `route` is the route.
    .filter(
      (file) =>
        convention !== 'fs-routes' ||
        !/\/index\.\w+$/.test(file) ||
        !stems.has(`${posix.dirname(file)}/route`),
    )
    .flatMap((file) => {
      const named = CONVENTIONS[convention](withoutExtension(file));
      const entry: RouteEntry = { file: join(folder, file), path: undefined, children: [] };
      return named ? [{ ...named, entry }] : [];
    });
  const parents = new Map(
    routes
      .filter(({ canNest, isIndex }) => canNest && !isIndex)
      .map((route) => [route.segments.join('/'), route.entry]),
  );

  const top: RouteEntry[] = [];
  for (const { segments, isIndex, canNest, isBesideLayout, entry } of routes) {
    let depth = canNest || isBesideLayout ? segments.length - 1 : segments.length;
    while (depth >= 0 && !parents.has(segments.slice(0, depth).join('/'))) depth--;
    const own = segments.slice(Math.max(depth, 0), isIndex ? -1 : undefined).flatMap(urlSegment);
    entry.path = own.length > 0 ? own.join('/') : undefined;
    (depth < 0 ? top : parents.get(segments.slice(0, depth).join('/'))!.children).push(entry);
  }
  return top;
}

/** At dots and slashes, except inside the brackets that escape them. */
function split(name: string): string[] {
  return name.match(/(?:\[[^\]]*\]|[^./])+/g) ?? [];
}

function urlSegment(segment: string): string[] {
  if (segment.startsWith('_')) return [];
  const name = segment.replace(/_$/, '');
  const optional = /^\((.*)\)$/.exec(name)?.[1];
  const pattern = (optional ?? name)
    .replace(/^\$$/, '*')
    .replace(/^\$/, ':')
    .replace(/\[([^\]]*)\]/g, '$1');
  return [optional === undefined ? pattern : `${pattern}?`];
}
