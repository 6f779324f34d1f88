/** The one place at which all of a layout's pages can be protected, those that are added later too. */
import type { RouteVisit } from '../../analysis/coverage/render-context.ts';
import { flowFrom } from '../../analysis/flow/start.ts';
import { allowsJsx, wrapAt } from '../../analysis/protections.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import { originOf } from '../../analysis/values/props.ts';
import type { Value } from '../../analysis/values/values.ts';
import { ownScreenAbove, ownScreenAt } from '../screens.ts';

export function wrapOutlet({ outlets }: RouteVisit, context: RemedyContext): Remedy | undefined {
  const [at] = outlets;
  return at && outlets.size === 1 && !context.graph.hazardAt(at)
    ? wrapAt(at, 'RouteBoundary', context)
    : undefined;
}

/** In a data router an error screen also gets the loaders' errors, which a boundary at the outlet would not. */
export function addPathlessRoute(route: Value, context: RemedyContext): Remedy | undefined {
  const { graph } = context;
  const { at, expr } = originOf(route, 'children') ?? {};
  const isList = expr?.kind === 'array' && expr.items.every(({ kind }) => kind !== 'element');
  if (!at || !isList || !allowsJsx(at.file, context) || context.hasOwnType(at)) return undefined;
  // The new route would show in the app's own walk of the table, and in what the router says of its routes.
  const asksTheRouter =
    graph.program.modulesMatching(/\buseMatches\b|[\w)]\??\.(?:routes|state\.matches)\b(?![.\w]*['"])/)
      .length > 0;
  if (asksTheRouter || flowFrom(at, 'run', graph)?.hazard) return undefined;

  const { file, start, end } = at;
  const own = ownScreenAt(at, context);
  if (own && !own.asElement) return undefined;
  const first = own?.value ?? {
    use: context.use(ownScreenAbove(context) ? 'NestedRouteError' : 'RouteError', file),
  };
  return {
    edits: [
      { file, edit: { kind: 'enhance', start, end, enhancer: context.use('withErrorElement', file), first } },
    ],
  };
}
