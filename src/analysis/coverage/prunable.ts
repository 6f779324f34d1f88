/**
 * Finds the parts of the graph that hold no route, no boundary and nothing that an observer needs. Most of a page is
 * made of these, and walking them on every route would take time in proportion to routes times components.
 */
import { cached } from '../cached.ts';
import { childrenOf } from '../render/nodes.ts';
import type { Body, Component, ComponentNode, Page, RenderNode, Route } from '../render/nodes.ts';
import { isBoundaryWrapper } from '../render/visibility.ts';
import type { Props } from '../values/props.ts';
import {
  asBody,
  asBodyWithOuterSlots,
  asNode,
  asSlot,
  DIRECTLY,
  holdersAround,
  EVERYWHERE,
  spread,
} from './holders.ts';
import type { Holder, Ways } from './holders.ts';
import type { RenderContext } from './render-context.ts';
import type { Pruning } from './walk.ts';

/**
 * Where the observers have to see a node. Nothing inside a part is a target, so there it is enough to see most things
 * once, and not again under each route and each catcher.
 */
export type Need = 'nowhere' | 'once-in-parts' | 'everywhere';

/** `needOf` is asked once of each node. Nothing is left out at a context where `needsAll` holds. */
export function pruningOf(
  needOf: (node: RenderNode) => Need,
  needsAll: (context: RenderContext) => boolean,
): Pruning {
  const parts = new PrunableParts(needOf);
  return {
    add: (root) => parts.add(root),
    endsAt: (node, context) => !needsAll(context) && parts.isPrunable(node, context),
    // Outside every route, any boundary may be the last resort.
    repeatsAt: (node, context) =>
      context.inPart !== false &&
      context.visit !== undefined &&
      !needsAll(context) &&
      parts.repeatsInPart(node, context),
  };
}

class PrunableParts {
  private readonly needOf: (node: RenderNode) => Need;
  /** Each node notes its place in these two lists, since a map of so many takes several times as long. */
  private readonly nodes: RenderNode[] = [];
  /** Null for a node that can never hold anything. */
  private readonly holders: (Holder | null)[] = [];
  private readonly bodies = new Map<Body, Holder>();
  /** A slot may hold whatever some use of its body fills it with. Most are filled only with text. */
  private readonly slots = new Map<Props, Map<string, Holder>>();
  private readonly components = new Map<Component, Holder>();
  /** Only its own route looks for a page, so what may hold one is worked out for each page on its own. */
  private readonly aroundPages = new Map<Page, Map<Holder, Ways>[] | null>();
  private readonly aroundComponents = new Map<Holder, Map<Holder, Ways>>();
  /** The contexts at which a node was entered inside a part. */
  private readonly enteredInPart = new Map<RenderNode, RenderContext[]>();
  private readonly routes = new Set<Route>();
  /** A work list and no recursion, since chains of components can be long, and can loop. */
  private readonly waiting: (() => void)[] = [];
  private round = 0;
  private hasOutgrown = false;

  constructor(needOf: (node: RenderNode) => Need) {
    this.needOf = needOf;
  }

  /** Takes in all that can render below a root. Returns whether something that was prunable before may now not be. */
  add(root: RenderNode): boolean {
    this.round++;
    this.hasOutgrown = false;
    this.aroundPages.clear();
    this.aroundComponents.clear();
    this.ofNode(root);
    for (let step = this.waiting.pop(); step; step = this.waiting.pop()) step();
    if (this.hasOutgrown) this.enteredInPart.clear();
    return this.hasOutgrown;
  }

  isPrunable(node: RenderNode, context: RenderContext): boolean {
    const holder = this.knownHolderOf(node);
    return holder !== undefined && !holder?.needed && !this.mayHoldPage(holder, context);
  }

  /** Notes the visit too. */
  repeatsInPart(node: RenderNode, context: RenderContext): boolean {
    const holder = this.knownHolderOf(node);
    if (holder?.needed !== DIRECTLY || this.mayHoldPage(holder, context)) return false;
    const entered = this.enteredInPart.get(node) ?? [];
    if (entered.some((earlier) => isAlikeInPart(earlier, context))) return true;
    this.enteredInPart.set(node, [...entered, context]);
    return false;
  }

  private mayHoldPage(holder: Holder | null, { visit, inPage, inFallback }: RenderContext): boolean {
    const page = inPage || inFallback ? undefined : visit?.route.page;
    if (!page) return false;
    let holders = this.aroundPages.get(page);
    if (holders === undefined) this.aroundPages.set(page, (holders = this.holdersOf(page)));
    if (!holders) return true;
    if (holder) for (const around of holders) if (around.has(holder)) return true;
    return false;
  }

  private knownHolderOf(node: RenderNode): Holder | null | undefined {
    const { place } = node;
    // Nodes such as the outlet are shared with other walks, so a place may be from one of those.
    return place !== undefined && this.nodes[place] === node ? this.holders[place] : undefined;
  }

  /** Returns what may hold each of the page's components, or null if anything may hold the page. */
  private holdersOf(page: Page): Map<Holder, Ways>[] | null {
    if (!isKnownByComponents(page)) return null;
    return page.parts.flatMap(({ component }) => {
      const start = component && this.components.get(component);
      return start ? [cached(this.aroundComponents, start, () => holdersAround(start))] : [];
    });
  }

  private ofNode(node: RenderNode): Holder | null {
    const { kind } = node;
    if (kind === 'empty' || kind === 'text') return null;
    if (kind === 'slot') return this.ofSlot(node.props, node.key);
    let holder = this.knownHolderOf(node);
    if (holder !== undefined) return holder;
    holder = kind === 'host' ? this.ofNode(node.child) : this.read(node);
    node.place = this.nodes.push(node) - 1;
    this.holders.push(holder);
    return holder;
  }

  private read(node: RenderNode): Holder | null {
    const { kind } = node;
    const parts = kind === 'component' ? this.partsOfUse(node) : this.partsIn(childrenOf(node));
    if (kind === 'route') this.addRoute(node.route);
    const boundary = kind === 'boundary' || kind === 'component' ? node.boundary : undefined;

    const need = this.ownNeedOf(node, boundary !== undefined);
    if (need === 'nowhere' && parts.length <= 1) return parts.length === 0 ? null : parts[0]!;
    const holder = this.create(asNode);
    if (need !== 'nowhere') holder.needed = need === 'once-in-parts' ? DIRECTLY : DIRECTLY | EVERYWHERE;
    if (boundary) this.waiting.push(() => this.addFallback(boundary.fallback, holder));
    for (const part of parts) {
      this.link(part, holder);
      if (part.slotsOf && part.slotsOf !== holder.slotsOf)
        holder.slotsOf = holder.slotsOf ? 'several' : part.slotsOf;
    }
    return holder;
  }

  private partsIn(nodes: RenderNode[]): Holder[] {
    const parts: Holder[] = [];
    for (const node of nodes) {
      const part = this.ofNode(node);
      if (part) parts.push(part);
    }
    return parts;
  }

  private partsOfUse({ body, component, fills, filledProps }: ComponentNode): Holder[] {
    const parts = [this.bodies.get(body) ?? this.addBody(body, component)];
    for (let index = 0; index < fills.length; index++) {
      const part = this.ofNode(fills[index]!);
      if (!part) continue;
      parts.push(part);
      this.link(part, this.ofSlot(body.props, filledProps[index]!));
    }
    return parts;
  }

  private addBody(body: Body, component: Component): Holder {
    const holder = this.create(asBody);
    this.bodies.set(body, holder);
    this.link(this.ofComponent(component), holder);
    this.waiting.push(() => {
      const root = this.ofNode(body.root);
      if (!root) return;
      // Its own slots are filled where it is used, but those of an outer component are not.
      if (root.slotsOf && root.slotsOf !== body.props) holder.passes = asBodyWithOuterSlots;
      this.link(root, holder);
      // The walk names a catcher after its wrapper on the way out through a slot, whatever fills that.
      if (body.slots.size > 0 && isBoundaryWrapper(body))
        for (const key of body.slots.keys()) this.need(this.ofSlot(body.props, key));
    });
    return holder;
  }

  private addFallback(fallback: RenderNode, boundary: Holder): void {
    const part = this.ofNode(fallback);
    // What fills a slot in it differs from one use to the next.
    if (part?.slotsOf) this.need(boundary, DIRECTLY | EVERYWHERE);
    else if (part) this.link(part, boundary);
  }

  private addRoute(route: Route): void {
    if (this.routes.has(route)) return;
    this.routes.add(route);
    this.addLater(route.content);
    if (route.handler) this.addLater(route.handler.fallback);
    for (const child of route.children) this.addRoute(child);
  }

  private addLater(node: RenderNode): void {
    this.waiting.push(() => this.ofNode(node));
  }

  private ofComponent(component: Component): Holder {
    let holder = this.components.get(component);
    if (!holder) this.components.set(component, (holder = this.create(asNode)));
    return holder;
  }

  private ofSlot(props: Props, key: string): Holder {
    let slots = this.slots.get(props);
    if (!slots) this.slots.set(props, (slots = new Map<string, Holder>()));
    let holder = slots.get(key);
    if (!holder) slots.set(key, (holder = this.create(asSlot, props)));
    return holder;
  }

  private create(passes: Holder['passes'], slotsOf?: Props): Holder {
    return { passes, needed: 0, holders: undefined, slotsOf, round: this.round };
  }

  private link(part: Holder, holder: Holder): void {
    if (part.holders) part.holders.push(holder);
    else part.holders = [holder];
    if (part.needed && (holder.needed | holder.passes(part.needed)) !== holder.needed)
      this.need(holder, part.needed);
  }

  private need(first: Holder, ways = DIRECTLY): void {
    spread(first, ways, (holder, gained) => {
      if ((holder.needed | gained) === holder.needed) return false;
      holder.needed |= gained;
      this.hasOutgrown ||= holder.round < this.round;
      return true;
    });
  }

  private ownNeedOf(node: RenderNode, isBoundary: boolean): Need {
    const { kind } = node;
    if (kind === 'route' || kind === 'outlet') return 'everywhere';
    const need =
      kind === 'component' || kind === 'library' || kind === 'lazy' ? this.needOf(node) : 'nowhere';
    return isBoundary && need === 'nowhere' ? 'once-in-parts' : need;
  }
}

/** Whether the two agree in all that decides where a part can be wrapped, and whether a boundary holds. */
function isAlikeInPart(a: RenderContext, b: RenderContext): boolean {
  return (
    a.confinement === b.confinement &&
    a.besideInRoute === b.besideInRoute &&
    a.inFallback === b.inFallback &&
    a.provided === b.provided &&
    a.unreached === b.unreached
  );
}

/** Any other page is known by an element or a package, which is only seen by walking. */
function isKnownByComponents({ parts, unknown }: Page): boolean {
  return unknown === undefined && parts.every(({ component, source }) => component && !source);
}
