/** Works out what a nearer boundary would take from the app's own boundaries and error screens. */
import type { Analysis } from '../../analysis/analyse.ts';
import { catcherOf, type Catcher, type RenderContext } from '../../analysis/coverage/render-context.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import { siteKey } from '../../analysis/facts/facts.ts';
import { innermostOf, isLocal } from '../../analysis/render/components.ts';
import type { Boundary } from '../../analysis/render/nodes.ts';
import { force } from '../../analysis/values/evaluate.ts';
import { idOf } from '../../analysis/values/props.ts';
import type { Thrown } from '../../analysis/values/values.ts';
import type { KitSupply } from '../../kit/supply.ts';
import { CONFIG_FILE } from '../../project/config.ts';

/** An error that was made to be handled, as one for an expired session is. */
const MARKED_ERROR: Thrown = { kind: 'thrown', fields: { code: 'marked' } };

/** Who gets a target's errors today, over all the places where it renders. */
export interface Above {
  /** The app's own, also those that do not count because a plain `Error` gets past them. */
  own: Catcher[];
  /** Set where one of the app's own, or one just like it, is the catcher at every place. */
  only: Catcher | undefined;
  /** Whether something above has a use for errors that are not plain ones. */
  hasCases: boolean;
  isSometimesUncaught: boolean;
  isCaughtByRouter: boolean;
}

export function aboveOf(target: Target, analysis: Analysis, kit: KitSupply): Above {
  const contexts = contextsOf(target, analysis);
  const catchers = contexts.flatMap(({ catcher }) => catcher ?? []);
  const leaks = contexts.flatMap(({ leak }) => (leak ? [catcherOf(leak.boundary)] : []));
  // A top route's own screen stands in place of the router's default one, so what it throws on leaves the router.
  const beyondRouter = contexts.flatMap(({ catcher, leak }) =>
    leak?.boundary.screen && catcher?.boundary.kind === 'router-default'
      ? [analysis.outside.get(catcher)?.catcher]
      : [],
  );
  const all = [...leaks, ...catchers, ...beyondRouter.filter((catcher) => catcher !== undefined)].filter(
    ({ boundary }) => boundary.kind === 'boundary',
  );
  const own = [
    ...new Map(
      all.filter(({ boundary }) => !isKits(boundary, kit)).map((catcher) => [catcher.at, catcher]),
    ).values(),
  ];
  const [first] = own;
  const isAlike =
    first &&
    leaks.length === 0 &&
    contexts.every(({ catcher }) => catcher && conductOf(catcher) === conductOf(first));
  return {
    own,
    only: isAlike ? (own.find(({ sparesApp }) => sparesApp) ?? first) : undefined,
    hasCases: all.some(({ boundary }) =>
      isKits(boundary, kit) ? leavesMarkedErrors(boundary) : boundary.handling.uses.cases.length > 0,
    ),
    isSometimesUncaught:
      target.kind === 'root' || catchers.length < contexts.length || beyondRouter.includes(undefined),
    isCaughtByRouter: catchers.some(({ boundary }) => boundary.kind === 'router-default' || boundary.screen),
  };
}

/** Equal for two uses of one boundary that send errors to the same places and tell the same cases apart. */
function conductOf({ boundary, at }: Catcher): string {
  const { services, others, cases } = boundary.handling.uses;
  const component = boundary.screen ? at : (boundary.definition ?? boundary.library ?? at);
  return JSON.stringify([
    idOf(component),
    [...services],
    [...others],
    cases.map((found) => siteKey(found.at)),
  ]);
}

function contextsOf({ kind, visit, contexts = [] }: Target, { targets }: Analysis): RenderContext[] {
  if (kind === 'root') return [];
  // One declaration can make several routes, and an edit to it reaches them all.
  const known = visit
    ? targets.flatMap((other) =>
        other.visit?.route.at === visit.route.at && !other.covered ? (other.contexts ?? []) : [],
      )
    : contexts;
  // Code that no entry was seen to reach may render on any page.
  const anywhere = (): RenderContext[] =>
    targets
      .flatMap((other) => (other.kind === 'route' ? (other.contexts ?? []) : []))
      .filter(({ unreached }) => !unreached);
  const placed = known.filter(({ unreached, catcher }) => !unreached || catcher);
  const root = targets.find((other) => other.kind === 'root')?.catcher;
  const guessed = placed.length < known.length ? anywhere() : [];
  return placed.length < known.length && guessed.length === 0
    ? known.map((context) => ({ ...context, catcher: context.catcher ?? root }))
    : [...placed, ...guessed];
}

export function leavesMarkedErrors(boundary: Boundary): boolean {
  return boundary.follow({ error: MARKED_ERROR }).failure !== undefined;
}

function isKits({ screen, element }: Boundary, kit: KitSupply): boolean {
  const shown =
    screen && innermostOf(screen.value.kind === 'element' ? force(screen.value.type) : screen.value);
  const at = shown && isLocal(shown) ? shown.fact.at : element?.at;
  return at !== undefined && kit.holds(at.file);
}

/** Returns what would be lost if the kit caught first. It may take only plain errors, and may feed the catcher's callback. */
export function lossTo(
  catcher: Catcher,
  { leavesCases, isFed }: { leavesCases: boolean; isFed: boolean },
  { kind }: Target,
  kit: KitSupply,
  place: string,
): string | undefined {
  const { services, others, cases, isPartial } = catcher.boundary.handling.uses;
  const setting =
    catcher.boundary.screen && kind === 'route' ? 'routeError' : kind === 'route' ? 'route' : 'widget';
  const canMove = !catcher.boundary.screen || kind === 'route';
  const useOwn =
    (canMove
      ? 'make it a component in a file of its own, with no props, so that wrap can put it there too, or '
      : '') + `name a boundary of yours that does the same as components.${setting} in ${CONFIG_FILE}`;
  if (isPartial)
    return `${place} could not be read, so it may report errors that a nearer boundary would take from it; ${useOwn}`;

  const taken = cases.find(({ byWording }) => byWording || !leavesCases);
  if (taken)
    return `${place} has its own screen for ${taken.className ?? 'some errors'}, which a nearer boundary would take from it; ${useOwn}`;

  const reach = kit.reach();
  const missed = [
    ...[...services].filter((service) => !reach.services.has(service)),
    ...[...others, catcher.boundary.listener ?? []].flat().filter((name) => !reach.others.has(name)),
  ];
  return missed.length === 0 || isFed
    ? undefined
    : `${place} passes errors to ${missed.join(' and ')}, and a nearer boundary would catch them first; make the same call in the kit's reportError, ${canMove ? '' : 'or '}${useOwn}`;
}
