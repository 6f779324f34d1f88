/** The unknown targets that stand for what could not be listed, so that nothing drops out of the total. */
import { CONFIG_FILE } from '../../project/config.ts';
import type { Entry } from '../adapter.ts';
import type { RouteVisit } from '../coverage/render-context.ts';
import { allVisits } from '../coverage/routes.ts';
import type { Target, Verdict } from '../coverage/targets.ts';
import type { Site } from '../facts/facts.ts';
import type { GraphBuilder } from '../render/builder.ts';
import { EMPTY, type Route } from '../render/nodes.ts';
import { UNKNOWN_TEXT, type Value } from '../values/values.ts';
import type { Listed } from './census.ts';

const NAME_THE_PAGES = `Write those routes out. If they cannot be, name their files under "pages" in ${CONFIG_FILE} to have them audited.`;

export function unknownRoutes(at: Site, cause: Value | string, advice = NAME_THE_PAGES): Route {
  const known = typeof cause === 'string' ? cause : cause.kind === 'unknown' ? cause.reason : undefined;
  const unknown = known ?? 'some routes here are only known at run time';
  return {
    path: UNKNOWN_TEXT,
    absolute: false,
    isSection: false,
    at,
    content: EMPTY,
    children: [],
    page: undefined,
    unknown,
    advice,
    protect: () => ({ reason: unknown }),
  };
}

export function unknownEntry(
  at: Site,
  unknown = 'no code that starts the app was found',
  advice = 'If this package is a component library, list react under its peerDependencies.',
): Entry {
  return {
    name: 'App root',
    at,
    content: EMPTY,
    unknown,
    advice,
    protect: () => ({ reason: unknown }),
  };
}

export const NOT_ANALYSED: Verdict = {
  covered: false,
  loses: 'unknown',
  catcher: undefined,
  reason: 'the analysis could not be finished',
  advice: 'This is a fault in boundary: please report it.',
};

export function gapTarget({ name, at, reason }: Listed): Target {
  return {
    ...NOT_ANALYSED,
    kind: 'widget',
    name,
    at,
    reason,
    why: 'it stands for whatever that code renders',
    isUnlisted: true,
    protect: () => ({ reason }),
  };
}

/** Stands for each element of another package that has a path and a page, as `<CacheRoute>` has. */
export function foreignRoutes({ census }: GraphBuilder): Route[] {
  return [...census.handedOver.elements]
    .filter((at) => !census.declarations.has(at))
    .map((at) =>
      unknownRoutes(
        at,
        'this is written like a route, for a package that boundary cannot read',
        'Put a boundary inside its page.',
      ),
    );
}

export function unmetDeclarations({ census }: GraphBuilder, routes: RouteVisit[]): Site[] {
  const met = new Set(allVisits(routes).map(({ route }) => route.declaration));
  return [...census.declarations].filter((declaration) => !met.has(declaration));
}
