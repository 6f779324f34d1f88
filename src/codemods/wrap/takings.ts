/** Works out what a nearer boundary would take from the app's own boundaries and error screens. */
import type { Analysis } from '../../analysis/analyse.ts';
import { cached, indexBy } from '../../analysis/cached.ts';
import { catcherOf, type Catcher, type RenderContext } from '../../analysis/coverage/render-context.ts';
import { withOthers, type Target } from '../../analysis/coverage/targets.ts';
import type { ErrorUses } from '../../analysis/crash/uses.ts';
import { siteKey, type Site } from '../../analysis/facts/facts.ts';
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

/** Works out `Above` once for all the targets that have the same places. */
export class Aboves {
  private readonly analysis: Analysis;
  private readonly kit: KitSupply;
  private readonly uncoveredAt: Map<Site | undefined, Target[]>;
  /** The places of all the pages. Code that no entry was seen to reach may render at any of them. */
  private readonly anywhere: RenderContext[];
  private readonly known = new Map<RenderContext[] | Target[], Above>();

  constructor(analysis: Analysis, kit: KitSupply) {
    this.analysis = analysis;
    this.kit = kit;
    this.uncoveredAt = indexBy(analysis.targets, ({ covered, visit }) => (covered ? [] : [visit?.route.at]));
    this.anywhere = analysis.targets
      .flatMap(({ kind, contexts = [] }) => (kind === 'route' ? contexts : []))
      .filter(({ unreached }) => !unreached);
  }

  of(target: Target): Above {
    const { kind, visit, contexts = [] } = target;
    if (kind === 'root') return { ...this.at([]), isSometimesUncaught: true };
    if (!visit) return this.at(contexts);
    if (visit.route.sharedAt) return this.ofAll(withOthers(target));
    // One declaration can make several routes, and an edit to it reaches them all.
    const reached = this.uncoveredAt.get(visit.route.at) ?? [];
    return cached(this.known, reached, () => this.ofAll(reached.flatMap(withOthers)));
  }

  ofAll(targets: Target[]): Above {
    return this.at(targets.flatMap(({ contexts = [] }) => contexts));
  }

  private at(known: RenderContext[]): Above {
    const { analysis, kit, anywhere } = this;
    const placed = known.filter(({ unreached, catcher }) => !unreached || catcher);
    if (placed.length === known.length) return aboveAll(known, analysis, kit);
    if (anywhere.length === 0) {
      const root = analysis.targets.find(({ kind }) => kind === 'root')?.catcher;
      return aboveAll(
        known.map((context) => ({ ...context, catcher: context.catcher ?? root })),
        analysis,
        kit,
      );
    }
    return placed.length > 0
      ? aboveAll([...placed, ...anywhere], analysis, kit)
      : cached(this.known, anywhere, () => aboveAll(anywhere, analysis, kit));
  }
}

function aboveAll(contexts: RenderContext[], analysis: Analysis, kit: KitSupply): Above {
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
    isSometimesUncaught: catchers.length < contexts.length || beyondRouter.includes(undefined),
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
  const { uses } = catcher.boundary.handling;
  const { cases, isPartial } = uses;
  // Only a nearer screen can be a copy of the app's screen, or be named in its place.
  const isScreenAgain = catcher.boundary.screen && kind === 'route' && !leavesCases;
  const setting = isScreenAgain ? 'routeError' : kind === 'route' ? 'route' : 'widget';
  const canMove = !catcher.boundary.screen || isScreenAgain;
  const useOwn =
    (canMove
      ? 'make it a component in a file of its own, with no props, so that wrap can put it there too, or '
      : '') + `name a boundary of yours that does the same as components.${setting} in ${CONFIG_FILE}`;
  if (isPartial)
    return `${place} could not be read, so it may report errors that a nearer boundary would take from it; ${useOwn}`;

  const taken = cases.find(({ byWording }) => byWording || !leavesCases);
  if (taken)
    return `${place} has its own screen for ${taken.className ?? 'some errors'}, which a nearer boundary would take from it; ${useOwn}`;

  const missed = missedBy(kit, uses, catcher.boundary.listener);
  return missed.length === 0 || isFed
    ? undefined
    : `${place} passes errors to ${missed.join(' and ')}, and a nearer boundary would catch them first; make the same call in the kit's reportError, ${canMove ? '' : 'or '}${useOwn}`;
}

/** Names the places that get an error today, and to which the kit sends none. */
export function missedBy(kit: KitSupply, { services, others }: ErrorUses, listener?: string): string[] {
  const reach = kit.reach();
  return [
    ...[...services].filter((service) => !reach.services.has(service)),
    ...[...others, listener ?? []].flat().filter((name) => !reach.others.has(name)),
  ];
}
