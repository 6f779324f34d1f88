/** Turns an app's map, which nests by boundary, into an outline that nests by layout and holds every target. */
import type { Loses } from '../../analysis/coverage/targets.ts';
import type {
  AppSummary,
  CaughtBy,
  Location,
  MapBox,
  ReportedTarget,
  RouteBranch,
} from '../../commands/audit/report.ts';
import { catcherText } from '../summary.ts';
import { groupBy } from './group-by.ts';

export interface Row {
  kind: ReportedTarget['kind'] | 'layout';
  name: string;
  path?: string;
  place: Location;
  loses: Loses;
  caughtBy: CaughtBy;
  /** A layout has none. */
  target?: ReportedTarget;
  /** A number for each boundary above it, the nearest last. */
  boundaries: number[];
  parts: Row[];
}

export interface Group {
  title: string;
  note?: string;
  /** The layout itself, with its own parts. */
  head?: Row;
  rows: Row[];
  groups: Group[];
}

/** What lies in a box: `own` is of the nearest route itself, and the rest is of the routes below it. */
interface Contents {
  own: Row[];
  pages: Row[];
  groups: Group[];
}

interface Position {
  path?: string;
  caughtBy: CaughtBy;
  boundaries: number[];
}

export function outlineOf(app: AppSummary, all: ReportedTarget[]): { root?: Row; groups: Group[] } {
  const targets = all.filter((target) => target.app === app.folder);
  const unplaced = new Set(targets);
  const byKey = new Map(groupBy(targets, keyOf).map((alike) => [keyOf(alike[0]), alike]));
  let boundaryCount = 0;

  function contentsOf(box: MapBox, position: Position): Contents {
    const inside = (inner: Position): Contents =>
      merged(box.children.map((child) => contentsOf(child, inner)));
    const { kind, name, file = '', line = 1, loses = 'unknown' } = box;
    const { path, caughtBy, boundaries } = position;
    if (kind === 'app') return inside(position);
    if (kind === 'route') return asRoute(name, inside({ ...position, path: name }));
    if (kind === 'boundary' || kind === 'router-default')
      return inside({
        path,
        caughtBy: kind === 'boundary' ? { kind, name, file, line } : { kind },
        boundaries: [...boundaries, ++boundaryCount],
      });
    if (kind === 'layout')
      return only([{ kind, name, path, place: { file, line }, loses, caughtBy, boundaries, parts: [] }]);
    const target = byKey
      .get(keyOf({ name, file, line, loses, path: kind === 'page' ? path : undefined }))
      ?.shift();
    if (!target) return only([]);
    unplaced.delete(target);
    return only([rowOf(target, boundaries)]);
  }

  function branchContents({ path, name, target: index, children }: RouteBranch): Contents {
    const target = index === undefined ? undefined : all[index];
    if (target) unplaced.delete(target);
    return asRoute(
      path,
      merged([only(target ? [rowOf(target)] : []), ...children.map(branchContents)]),
      name,
    );
  }

  const { own, pages, groups } = app.map
    ? contentsOf(app.map, { caughtBy: null, boundaries: [] })
    : merged(app.routes.map(branchContents));
  const rest = [...unplaced].map((target) => rowOf(target));
  const roots = rest.filter(({ kind }) => kind === 'root');
  const unreached = own.filter(({ loses, caughtBy }) => loses === 'unknown' && !caughtBy);
  const hasPages = targets.some(({ kind }) => kind === 'route');
  return {
    root: roots.length === 1 ? roots[0] : undefined,
    groups: [
      { title: 'Roots', rows: roots.length > 1 ? roots : [], groups: [] },
      ...groups,
      ...pagesWithoutLayout(pages, groups.length > 0),
      {
        title: hasPages ? 'Parts outside the pages' : 'Parts',
        rows: own.filter((row) => !unreached.includes(row)),
        groups: [],
      },
      {
        title: 'Elsewhere in the app',
        rows: [...unreached, ...rest.filter(({ kind }) => kind !== 'root')],
        groups: [],
      },
    ].filter((group) => targetsIn(group).length > 0),
  };
}

export function targetsIn({ head, rows, groups }: Group): ReportedTarget[] {
  return [...(head ? [head, ...rows] : rows).flatMap(targetsOf), ...groups.flatMap(targetsIn)];
}

export function targetsOf({ target, parts }: Row): ReportedTarget[] {
  return [...(target ? [target] : []), ...parts.flatMap(targetsOf)];
}

/** A route with others below it becomes a group. Any other is one row, with its parts. */
function asRoute(path: string, { own, pages, groups }: Contents, title = path): Contents {
  const main = own.find(({ kind }) => kind === 'route' || kind === 'layout');
  const parts = own.filter((row) => row !== main);
  const head = main && { ...main, parts };
  if (head?.kind === 'route' && pages.length === 0 && groups.length === 0)
    return { own: [], pages: [head], groups };
  const group = head
    ? { title: head.name, note: `layout at ${path}`, head, rows: pages, groups }
    : { title, note: `at ${path}`, rows: [...parts, ...pages], groups };
  return { own: [], pages: [], groups: [group] };
}

/** A layout that is no route, but a component around the router, shows as a boundary that its pages share. */
function pagesWithoutLayout(pages: Row[], hasLayouts: boolean): Group[] {
  const shared = groupBy(pages, ({ caughtBy }) => catcherText(caughtBy)).filter(
    (alike) => alike.length > 1 && alike[0].caughtBy?.kind === 'boundary',
  );
  const grouped = new Set(shared.flat());
  return [
    ...shared.map((rows) => ({
      title: 'Pages',
      note: `inside ${catcherText(rows[0].caughtBy)}`,
      rows,
      groups: [],
    })),
    {
      title: hasLayouts || shared.length > 0 ? 'Other pages' : 'Pages',
      rows: pages.filter((row) => !grouped.has(row)),
      groups: [],
    },
  ];
}

function rowOf(target: ReportedTarget, boundaries: number[] = []): Row {
  const { kind, name, path, loses, caughtBy } = target;
  return { kind, name, path, place: target, loses, caughtBy, target, boundaries, parts: [] };
}

function keyOf({
  name,
  file,
  line,
  loses,
  path,
}: Pick<ReportedTarget, 'name' | 'file' | 'line' | 'loses' | 'path'>): string {
  return JSON.stringify([name, file, line, loses, path]);
}

function only(own: Row[]): Contents {
  return { own, pages: [], groups: [] };
}

function merged(all: Contents[]): Contents {
  return {
    own: all.flatMap(({ own }) => own),
    pages: all.flatMap(({ pages }) => pages),
    groups: all.flatMap(({ groups }) => groups),
  };
}
