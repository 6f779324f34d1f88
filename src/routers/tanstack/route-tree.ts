/** Reads TanStack Router's routes from the code that declares them. The generated tree is never needed. */
import { basename } from 'node:path';
import { calledName, type Site } from '../../analysis/facts/facts.ts';
import { callBack } from '../../analysis/values/calls.ts';
import { evaluate, force } from '../../analysis/values/evaluate.ts';
import { flatItems, stringsOf, valuesOf } from '../../analysis/values/members.ts';
import { exportOf } from '../../analysis/values/modules.ts';
import type { Program } from '../../analysis/values/program.ts';
import { opened } from '../../analysis/values/props.ts';
import { isExternal, optionsOf, type Value } from '../../analysis/values/values.ts';
import { pathOf } from '../declarations.ts';

export const TANSTACK = /^@tanstack\/react-router$/;

export interface DeclaredRoute {
  path: string | undefined;
  at: Site;
  /** The route's options, then those of its lazy half, which win. */
  options: Value[];
  children: DeclaredRoute[];
  /** Whether the page is known by its route file. */
  isFile: boolean;
  unknown?: Value;
}

const ROOT_ROUTE = /^(?:createRootRoute(?:WithContext\(\))?|RootRoute)\(\)/;
const ANY_ROUTE =
  /^(?:createRootRoute(?:WithContext\(\))?|RootRoute|createRoute|Route|create(?:Lazy)?(?:File)?Route\(\))\(\)/;

/** Routes that nest deeper than this are reported as unknown. */
const MAX_NESTING = 20;

/** A tree written by hand: `root.addChildren([...])`. */
export function readCodeTree(tree: Value, at: Site, depth = 0): DeclaredRoute {
  const route = optionsOf(opened(tree)).find((value) => isExternal(value, TANSTACK));
  const creator = route && ANY_ROUTE.exec(route.name)?.[0];
  if (!route || !creator || depth > MAX_NESTING)
    return { path: undefined, at, options: [], children: [], isFile: false, unknown: tree };

  const made = creator.match(/\(\)/g)!.length;
  const { args, at: declaredAt } = route.calls[made - 1]!;
  const declared: DeclaredRoute = {
    path: undefined,
    at: declaredAt,
    options: args.slice(0, 1).map(force),
    children: [],
    isFile: false,
  };
  route.name
    .slice(creator.length)
    .match(/\w+(?=\(\))/g)
    ?.forEach((method, index) => {
      const given = route.calls[made + index]!.args[0];
      if (method === 'lazy' && given)
        declared.options.push(...readCodeTree(callBack(force(given), []), at, depth + 1).options);
      if (method !== 'addChildren' || !given) return;
      const list = force(given);
      const items = list.kind === 'object' ? valuesOf(list).map(force) : flatItems(list);
      declared.children.push(...items.map((item) => readCodeTree(item, declaredAt, depth + 1)));
    });
  declared.path = declared.options[0] && pathOf(declared.options[0]);
  return declared;
}

/** Each file names its place in the tree: `createFileRoute('/_app/users/$id')`. */
export function readFileTree(program: Program): DeclaredRoute | undefined {
  const byId = new Map<string, DeclaredRoute>();
  let root: DeclaredRoute | undefined;
  for (const module of program.modulesMatching(/\bcreate(?:(?:Lazy)?FileRoute|RootRoute\w*)\b/)) {
    const route = exportOf(module, 'Route');
    if (!route || !isExternal(route, TANSTACK)) continue;
    const declared = { ...readCodeTree(route, route.calls[0]!.at), isFile: true };
    if (ROOT_ROUTE.test(route.name)) {
      if (!root || basename(module.facts.file).startsWith('__root')) root = declared;
      continue;
    }
    const written = module.facts.calls.find((call) => /FileRoute$/.test(calledName(call) ?? ''))?.args[0];
    const id =
      written && written.kind !== 'spread' ? stringsOf(evaluate(written, module.frame))[0] : undefined;
    if (id === undefined) continue;
    const other = byId.get(id);
    const [eager, lazy] = route.name.includes('Lazy') ? [other, declared] : [declared, other];
    byId.set(id, eager && lazy ? { ...eager, options: [...eager.options, ...lazy.options] } : declared);
  }
  if (!root || byId.size === 0) return undefined;

  for (const [id, route] of [...byId].sort(([a], [b]) => (a < b ? -1 : 1))) {
    let parentId = id;
    do parentId = parentId.slice(0, Math.max(parentId.lastIndexOf('/'), 0));
    while (parentId !== '' && !byId.has(parentId));
    const segments = id
      .slice(parentId.length)
      .split('/')
      .filter((segment) => segment !== '' && !/^_|^\(.*\)$/.test(segment));
    route.path = segments.map((segment) => segment.replace(/_$/, '')).join('/') || undefined;
    (byId.get(parentId) ?? root).children.push(route);
  }
  return root;
}
