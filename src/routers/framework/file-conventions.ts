/** Turns a folder of files into nested routes, as each of the three common conventions does. */
import { join } from 'node:path';
import { withoutExtension } from '../../text/paths.ts';
import { filesIn } from '../route-files.ts';

export interface RouteEntry {
  /** Undefined for a prefix that only groups routes. */
  file: string | undefined;
  path: string | undefined;
  children: RouteEntry[];
  /** Set where this stands for routes that could not be listed. */
  unknown?: string;
}

export type Convention = 'fs-routes' | 'remix-flat-routes' | 'auto-routes';

interface Named {
  segments: string[];
  isIndex: boolean;
  canNest: boolean;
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
    const isLayout = segments.at(-1) === '_layout';
    return {
      segments: isLayout ? segments.slice(0, -1) : segments,
      isIndex: /^_?index$/.test(segments.at(-1)!),
      canNest: isLayout,
    };
  },
};

export function routesIn(folder: string, convention: Convention, ignore: string[] = []): RouteEntry[] {
  const routes = filesIn(
    folder,
    ignore.flatMap((glob) => [glob, glob.replace(/^routes\//, '')]),
  )
    .filter((file) => /\.(?:[jt]sx?|mdx?)$/.test(file) && !/\.(?:server|client)\.\w+$/.test(file))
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
  for (const { segments, isIndex, canNest, entry } of routes) {
    let depth = canNest ? segments.length - 1 : segments.length;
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
