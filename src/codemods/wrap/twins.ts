/** Routes that mount the same components keep their state between them only while all are wrapped alike. */
import type { Analysis } from '../../analysis/analyse.ts';
import { cached, indexBy } from '../../analysis/cached.ts';
import type { RouteVisit } from '../../analysis/coverage/render-context.ts';
import { allVisits } from '../../analysis/coverage/routes.ts';
import type { Target } from '../../analysis/coverage/targets.ts';
import { allOf } from '../../analysis/protections.ts';
import type { Remedy, RemedyContext } from '../../analysis/remedy.ts';
import type { Component } from '../../analysis/render/nodes.ts';
import { lookUp } from '../../analysis/values/objects.ts';
import { idOf } from '../../analysis/values/props.ts';
import type { Edit } from '../../edits/edit.ts';

/** The routes that mount the same element at some depth, each with the remedy that wraps it there. */
interface Alike {
  remedies: Map<RouteVisit, Remedy>;
  refusing: RouteVisit[];
  /** One remedy for them all, which they share. */
  joint?: Remedy;
}

/** A thousand routes can show one page, so whatever is the same for all of a family is worked out once. */
export class Twins {
  private readonly targets: Map<RouteVisit | undefined, Target>;
  private readonly families = new Map<RouteVisit, Family>();
  private readonly guarded = new Map<RouteVisit, Map<Component, RouteVisit[]>>();

  constructor({ targets, routes }: Analysis) {
    this.targets = new Map(targets.map((target) => [target.visit, target]));
    for (const members of indexBy(allVisits(routes), (visit) => [mountOf(visit)]).values()) {
      const family = new Family(members, this.targets);
      for (const member of members) this.families.set(member, family);
    }
  }

  /** Returns the edits for a route, with those that its twins then need. */
  protect(visit: RouteVisit, context: RemedyContext): Remedy {
    const first = visit.route.protect(context);
    if ('reason' in first || first.depth === undefined || !visit.route.mounts?.toPage.length) return first;
    // A route's error screen is what remounts a page on the way to or from a route that has none.
    const guarded = first.edits[0]?.edit.kind === 'property' && this.guardedBeside(visit);
    return guarded
      ? {
          reason: `${guarded.path} shows the same page, whose state would carry over once both have an error screen; give that route's element a key`,
        }
      : this.families.get(visit)!.protect(visit, first.depth, context);
  }

  /** Returns a sibling that has an error screen, and shows the same page with no key. */
  private guardedBeside({ parent, route }: RouteVisit): RouteVisit | undefined {
    const component = route.page?.parts[0]?.component;
    if (!parent || !component) return undefined;
    const byPage = cached(this.guarded, parent, () =>
      indexBy(parent.children, ({ route: { handler, page } }) => {
        const part = handler && page?.parts[0];
        const isKeyed = part && lookUp(part.element.props, 'key').found.some(({ expr }) => expr);
        return part?.component && !isKeyed ? [part.component] : [];
      }),
    );
    return byPage.get(component)?.[0];
  }
}

/** Routes whose outermost elements stay mounted from one to the other. */
class Family {
  private readonly members: RouteVisit[];
  private readonly targets: Map<RouteVisit | undefined, Target>;
  private readonly byWay: Map<string, RouteVisit[]>;
  private readonly mountedElsewhere = new Map<string, boolean>();
  private readonly wrappedAlone = new Map<RemedyContext, Map<string, RouteVisit[]>>();
  private readonly alike = new Map<string, Alike>();

  constructor(members: RouteVisit[], targets: Family['targets']) {
    this.members = members;
    this.targets = targets;
    this.byWay = indexBy(members, (member) => pathTo(member).map((_, depth) => wayOf(member, depth).join()));
  }

  protect(visit: RouteVisit, ownDepth: number, context: RemedyContext): Remedy {
    const isTwin = ({ route }: RouteVisit): boolean => route !== visit.route;
    // A twin that is wrapped further out, at an element that this route mounts too, draws this boundary out with it.
    const wrapped = this.members.some(isTwin) ? this.wrappedAloneAt(context) : undefined;
    const drawnTo = pathTo(visit).findIndex((_, depth) =>
      wrapped?.get(wayOf(visit, depth).join())?.some(isTwin),
    );
    const maxDepth = Math.min(this.deepestFor(visit, ownDepth), drawnTo === -1 ? Infinity : drawnTo);
    const remedy = this.remedyFor(visit, context, maxDepth);
    if ('reason' in remedy) return remedy;
    const { depth = 0, edits } = remedy;
    if (!this.agreeing(visit, depth).some(isTwin)) return remedy;

    const alike = this.alikeAt(visit, depth, edits[0]?.edit.kind, context);
    const refusing = alike.refusing.find(isTwin);
    if (refusing)
      return {
        reason: `it shares a component with ${refusing.path}, which cannot be wrapped the same way, so it would remount between the two`,
      };
    const withTwins = (): Remedy =>
      allOf([remedy, ...[...alike.remedies].flatMap(([twin, own]) => (isTwin(twin) ? [own] : []))]);
    return maxDepth === depth && alike.refusing.length === 0 ? (alike.joint ??= withTwins()) : withTwins();
  }

  private remedyFor(member: RouteVisit, context: RemedyContext, maxDepth?: number): Remedy {
    const catcher = this.targets.get(member)?.catcher ?? context.catcher;
    return member.route.protect({ ...context, catcher, maxDepth });
  }

  /** The members that mount the same elements down to this depth. */
  private agreeing(member: RouteVisit, depth: number): RouteVisit[] {
    return (depth < pathTo(member).length && this.byWay.get(wayOf(member, depth).join())) || [];
  }

  /** An element that another route mounts away from its own page cannot be wrapped there, so the boundary moves out. */
  private deepestFor(member: RouteVisit, depth: number): number {
    const way = wayOf(member, depth);
    const isMountedElsewhere = (): boolean => {
      const agreeing = new Set(this.agreeing(member, depth));
      return this.members.some((other) => !agreeing.has(other) && other.route.mounts?.has(way));
    };
    return depth > 0 && cached(this.mountedElsewhere, `${depth} ${way.join()}`, isMountedElsewhere)
      ? this.deepestFor(member, depth - 1)
      : depth;
  }

  /** The uncovered members, by the way to the element at which each would be wrapped for its own sake. */
  private wrappedAloneAt(context: RemedyContext): Map<string, RouteVisit[]> {
    return cached(this.wrappedAlone, context, () =>
      indexBy(this.members, (member) => {
        const own = this.targets.get(member)?.covered === false ? this.remedyFor(member, context) : undefined;
        if (!own || 'reason' in own || own.depth === undefined) return [];
        const depth = this.deepestFor(member, own.depth);
        return depth < pathTo(member).length ? [wayOf(member, depth).join()] : [];
      }),
    );
  }

  private alikeAt(
    visit: RouteVisit,
    depth: number,
    kind: Edit['kind'] | undefined,
    context: RemedyContext,
  ): Alike {
    return cached(this.alike, `${idOf(context)} ${kind} ${wayOf(visit, depth).join()}`, () => {
      const remedies = new Map(
        this.agreeing(visit, depth).map((member) => [member, this.remedyFor(member, context, depth)]),
      );
      const refusing = [...remedies].flatMap(([member, own]) => {
        const fits = 'edits' in own && own.depth === depth && own.edits[0]?.edit.kind === kind;
        return fits && this.targets.get(member)?.ignored === undefined ? [] : [member];
      });
      return { remedies, refusing };
    });
  }
}

function pathTo({ route }: RouteVisit): string[] {
  return route.mounts?.toPage ?? [];
}

function wayOf(visit: RouteVisit, depth: number): string[] {
  return pathTo(visit).slice(0, depth + 1);
}

/** Equal for routes that start with the same element under the same component of the router, as their parents do. */
function mountOf(visit: RouteVisit): string {
  return `${visit.parent ? mountOf(visit.parent) : ''}\n${visit.route.mounts?.under} ${pathTo(visit)[0]}`;
}
