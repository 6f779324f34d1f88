/** Reads TanStack Router's routes from the code that declares them. The generated tree is never needed. */
import type { Site } from '../../analysis/facts/facts.ts';
import { callBack } from '../../analysis/values/calls.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { valuesOf } from '../../analysis/values/members.ts';
import { opened } from '../../analysis/values/props.ts';
import { isExternal, optionsOf, type Value } from '../../analysis/values/values.ts';
import { routeItems } from '../added-routes.ts';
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
  unknown?: Value | string;
  /** Set where the route is known, but what stands above it is not. */
  doubt?: string;
}

export const ROOT_ROUTE = /^(?:createRootRoute(?:WithContext\(\))?|RootRoute)\(\)/;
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
      if (method === 'update' && given) declared.options.push(force(given));
      if (method === 'lazy' && given)
        declared.options.push(...readCodeTree(callBack(force(given), []), at, depth + 1).options);
      if (method !== 'addChildren' || !given) return;
      const list = force(given);
      const items = list.kind === 'object' ? valuesOf(list).map(force) : routeItems(list);
      declared.children.push(...items.map((item) => readCodeTree(item, declaredAt, depth + 1)));
    });
  declared.path = declared.options[0] && pathOf(declared.options[0]);
  return declared;
}
