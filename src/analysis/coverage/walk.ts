import { insideLibrary, insideTag } from '../parts/hosts.ts';
import { placeOfUse } from '../render/components.ts';
import { childrenOf, declarationOrder, elementOfNode, fillOf } from '../render/nodes.ts';
import type {
  Body,
  Boundary,
  ComponentNode,
  LibraryNode,
  Page,
  PagePart,
  RenderNode,
  Route,
} from '../render/nodes.ts';
import { isBoundaryWrapper, Visibility, visibilityOf } from '../render/visibility.ts';
import { idOf } from '../values/props.ts';
import type { Leaks } from './leaks.ts';
import { Interned, type Catcher, type RenderContext, type RouteVisit } from './render-context.ts';
import { Visited } from './visited.ts';

/** May return changes to the context of what is inside the node. */
export type Observer = (
  node: RenderNode,
  context: RenderContext,
  owner: Activation,
) => Partial<RenderContext> | void;

/** Spares the walk what is of no use to its observers. */
export interface Pruning {
  /** Is told of each root before it is walked. Returns whether what was left out of earlier walks may now be of use. */
  add(root: RenderNode): boolean;
  /** Whether nothing in the node is of use to the observers. */
  endsAt(node: RenderNode, context: RenderContext): boolean;
  /** Whether they have seen all that is in it at a context that is the same to them. Only a node that is then entered may be asked about. */
  repeatsAt(node: RenderNode, context: RenderContext): boolean;
}

type SlotNode = Extract<RenderNode, { kind: 'slot' }>;

interface Exit {
  slot: SlotNode;
  context: RenderContext;
}

const NO_CALLERS: Caller[] = [];

/** One body at one context. Each is walked once, however many paths lead to it. */
export interface Activation {
  /** The contexts at which it renders its props. */
  exits: Exit[] | undefined;
  callers: Caller[];
  /** Content that is rendered in several places comes to the same context more than once. */
  visited: Visited | undefined;
}

function newActivation(): Activation {
  return { exits: undefined, callers: NO_CALLERS, visited: undefined };
}

interface Caller {
  node: ComponentNode;
  context: RenderContext;
  activation: Activation;
}

/** Shows observers every node at every distinct context where it can render. */
export class Walk {
  /** The top routes. */
  readonly routes: RouteVisit[] = [];
  /** Where each route's own content starts. */
  readonly starts = new Map<RouteVisit, Set<RenderContext>>();
  /** Where each catcher was first met, which gives the boundaries around it. */
  readonly outside = new Map<Catcher, RenderContext>();
  private readonly leaks: Leaks;
  private readonly observers: Observer[];
  private readonly contexts = new Interned<RenderContext>();
  private readonly catchers = new Interned<Catcher>();
  private readonly activations = new Map<Body, Map<RenderContext, Activation>>();
  private readonly visits = new Map<string, RouteVisit>();
  private readonly layouts: [RouteVisit, RenderContext, Activation][] = [];
  private readonly queue: (() => void)[] = [];

  private pruning: Pruning | undefined;

  constructor(leaks: Leaks, observers: Observer[], pruning?: Pruning) {
    this.leaks = leaks;
    this.observers = observers;
    this.pruning = pruning;
  }

  from(root: RenderNode, context: RenderContext, provides?: string[]): void {
    this.leaks.update();
    if (this.pruning?.add(root)) this.activations.clear();
    const provided = this.leaks.adding(provides, context.provided);
    this.visit(root, this.contexts.get({ ...context, provided }), newActivation());
    this.drain();
    // Where a layout's outlet was not found, its children still render somewhere inside it.
    for (let layout = this.layouts.pop(); layout; layout = this.layouts.pop()) {
      const [visit, start, activation] = layout;
      if (visit.outlets.size === 0)
        for (const child of visit.route.children) this.route(child, start, activation);
      this.drain();
    }
  }

  /** The walk meets routes in the order of their depth in components; this puts them in the order of their declaration. */
  sortRoutes(visits = this.routes): void {
    visits.sort((a, b) => declarationOrder(a.route) - declarationOrder(b.route));
    for (const { children } of visits) this.sortRoutes(children);
  }

  /** Lets go of what only the walking needed. */
  end(): void {
    this.activations.clear();
    this.contexts.clear();
    this.pruning = undefined;
  }

  private drain(): void {
    for (const step of this.queue) step();
    this.queue.length = 0;
  }

  private moved(context: RenderContext, changes: Partial<RenderContext>): RenderContext {
    for (const key in changes) {
      if (changes[key as keyof RenderContext] !== context[key as keyof RenderContext])
        return this.contexts.get(Object.assign({ ...context }, changes));
    }
    return context;
  }

  private visit(node: RenderNode, outer: RenderContext, activation: Activation): void {
    if (node.kind === 'empty' || node.kind === 'text') return;
    const mayRepeat = node.kind === 'component' || node.kind === 'route';
    if (mayRepeat && !(activation.visited ??= new Visited()).add(node, outer)) return;
    let context = isPageNode(node, outer) ? this.moved(outer, { inPage: true, besideInRoute: false }) : outer;
    for (const observe of this.observers) {
      const changes = observe(node, outer, activation);
      if (changes) context = this.moved(context, changes);
    }
    if ((node.kind === 'host' || node.kind === 'component') && this.pruning?.endsAt(node, context)) return;
    if (node.kind === 'component' && this.pruning?.repeatsAt(node, context)) return;
    switch (node.kind) {
      case 'group':
      case 'list':
        return this.siblings(node.children, node.kind === 'list', context, activation);
      case 'choice':
        for (const child of node.children) this.visit(child, context, activation);
        return;
      case 'host':
        return this.visit(node.child, this.insideHost(node.tag, context), activation);
      case 'library':
        return this.visit(node.child, this.insideLibrary(node, context), activation);
      case 'placeholder':
        return this.visit(node.child, this.moved(context, { inFallback: true }), activation);
      case 'boundary':
        return this.visit(node.child, this.enter(node.boundary, context, activation), activation);
      case 'component':
        return this.component(node, context, activation);
      case 'slot':
        return this.exit(node, context, activation);
      case 'route':
        return this.route(node.route, context, activation);
      case 'outlet':
        context.visit?.outlets.add(node.at);
        for (const child of context.visit?.route.children ?? []) this.route(child, context, activation);
        return;
      default:
        for (const child of childrenOf(node)) this.visit(child, context, activation);
    }
  }

  private insideHost(tag: string, context: RenderContext): RenderContext {
    const confinement = insideTag(tag, context.confinement);
    return context.insideDom && confinement === context.confinement
      ? context
      : this.contexts.get({ ...context, insideDom: true, confinement });
  }

  private insideLibrary(node: LibraryNode, context: RenderContext): RenderContext {
    const confinement = insideLibrary(node.source, context.confinement);
    const provided = this.leaks.providedInside(node, context.provided);
    return confinement === context.confinement && provided === context.provided
      ? context
      : this.contexts.get({ ...context, confinement, provided });
  }

  private besideOthers(isFrame: boolean, context: RenderContext): RenderContext {
    const besideInApp = context.besideInApp || isFrame;
    return context.besideInRoute && context.besideInCatcher && besideInApp === context.besideInApp
      ? context
      : this.contexts.get({ ...context, besideInApp, besideInRoute: true, besideInCatcher: true });
  }

  private siblings(
    children: RenderNode[],
    repeats: boolean,
    context: RenderContext,
    activation: Activation,
  ): void {
    let [most, second] = [0, 0];
    for (const child of children) {
      const visibility = visibilityOf(child);
      second = Math.max(second, Math.min(most, visibility));
      most = Math.max(most, visibility);
    }
    const areAlternatives = isRouting(children);
    for (const child of children) {
      if (this.pruning?.endsAt(child, context)) continue;
      const beside = visibilityOf(child) === most && !repeats ? second : most;
      // Outside the DOM, a sibling that only sometimes shows is a toast or a dialog, not the app's frame.
      const isFrame =
        beside >= (context.insideDom ? Visibility.sometimes : Visibility.always) && !areAlternatives;
      this.visit(child, beside > Visibility.none ? this.besideOthers(isFrame, context) : context, activation);
    }
  }

  private enter(
    boundary: Boundary,
    context: RenderContext,
    activation: Activation,
    inside = context,
  ): RenderContext {
    this.visit(boundary.fallback, this.moved(context, { inFallback: true }), activation);
    const isOutermost = !inside.besideInApp && !inside.visit && inside.catcher?.boundary.kind !== 'boundary';
    const leak = this.leaks.at(
      boundary,
      inside,
      boundary.lastResort ?? (isOutermost && !inside.besideInRoute),
    );
    // A doubt stays in force past a boundary that is known not to count.
    if (leak)
      return this.moved(inside, { leak: leak.isSure && inside.leak?.isSure === false ? inside.leak : leak });
    const { visit, inPage, besideInApp, besideInRoute } = inside;
    const sparesApp = boundary.lastResort === undefined ? besideInApp : !boundary.lastResort;
    const catcher = this.catchers.get({
      boundary,
      name: boundary.name,
      at: boundary.at,
      visit,
      inPage,
      sparesApp,
      sparesRoute: besideInRoute,
      isNested: context.catcher?.boundary.kind === 'boundary',
    });
    if (!this.outside.has(catcher)) this.outside.set(catcher, context);
    return this.moved(inside, { catcher, leak: undefined, besideInCatcher: false });
  }

  private component(node: ComponentNode, outer: RenderContext, callerActivation: Activation): void {
    const context = node.boundary ? this.enter(node.boundary, outer, callerActivation) : outer;
    let byContext = this.activations.get(node.body);
    if (!byContext) this.activations.set(node.body, (byContext = new Map<RenderContext, Activation>()));
    let activation = byContext.get(context);
    if (!activation) {
      const created = newActivation();
      byContext.set(context, (activation = created));
      this.queue.push(() => this.visit(node.body.root, context, created));
    }
    const caller = { node, context, activation: callerActivation };
    // Most have one caller, and a first `push` would make room for seventeen.
    if (activation.callers.length === 0) activation.callers = [caller];
    else activation.callers.push(caller);
    if (activation.exits)
      for (const exit of activation.exits) this.queue.push(() => this.resume(caller, exit));
  }

  private exit(slot: SlotNode, context: RenderContext, activation: Activation): void {
    const isKnown = (known: Exit): boolean =>
      known.context === context && known.slot.props === slot.props && known.slot.key === slot.key;
    if (activation.exits?.some(isKnown)) return;
    const exit = { slot, context };
    if (activation.exits) activation.exits.push(exit);
    else activation.exits = [exit];
    for (const caller of activation.callers) this.queue.push(() => this.resume(caller, exit));
  }

  private resume({ node, context: entered, activation }: Caller, { slot, context }: Exit): void {
    if (slot.props !== node.body.props) return this.exit(slot, context, activation);
    const fill = fillOf(node, slot.key);
    if (!fill) return;
    const { catcher } = context;
    const suppliesBoundary =
      catcher && catcher !== entered.catcher && node.element.fact && isBoundaryWrapper(node.body);
    const named = suppliesBoundary
      ? this.catchers.get({
          ...catcher,
          name: node.element.name,
          at: placeOfUse(node.element.at, node.element.type.frame),
        })
      : catcher;
    if (named && !this.outside.has(named)) this.outside.set(named, this.outside.get(catcher!)!);
    this.visit(fill, named === catcher ? context : this.moved(context, { catcher: named }), activation);
  }

  private route(route: Route, outer: RenderContext, activation: Activation): void {
    for (let above = outer.visit; above; above = above.parent) if (above.route === route) return;
    const visit = this.visitOf(route, outer.visit);
    const inside = this.moved(outer, {
      visit,
      provided: this.leaks.adding(route.provides, outer.provided),
      inPage: false,
      inPart: false,
      besideInRoute: false,
      besideInApp: outer.besideInApp || route.isSection,
    });
    const start = route.handler ? this.enter(route.handler, outer, activation, inside) : inside;
    const starts = this.starts.get(visit) ?? new Set();
    this.starts.set(visit, starts.add(start));
    if (route.children.length > 0) this.layouts.push([visit, start, activation]);
    this.visit(route.content, start, activation);
  }

  private visitOf(route: Route, parent: RouteVisit | undefined): RouteVisit {
    const key = `${idOf(route)}${parent ? idOf(parent) : ''}`;
    let visit = this.visits.get(key);
    if (!visit) {
      this.visits.set(
        key,
        (visit = { route, parent, path: pathOf(route, parent), children: [], outlets: new Set() }),
      );
      (parent?.children ?? this.routes).push(visit);
    }
    return visit;
  }
}

/** Whether this is the page of the route that the context is in. */
export function isPageNode(node: RenderNode, { visit, inPage, inFallback }: RenderContext): boolean {
  const page = inPage || inFallback ? undefined : visit?.route.page;
  return (
    page !== undefined &&
    (node.kind === 'library' || elementOfNode(node) !== undefined) &&
    isPartOf(page, node)
  );
}

function isPartOf({ parts, unknown }: Page, node: RenderNode): boolean {
  // A page that is not known may stand inside the app's own higher-order component, which is not the page.
  const isUnknown = unknown !== undefined;
  if (isUnknown && node.kind === 'library' && node.element && !node.source) return true;
  for (const part of parts) if (isNodeOf(part, node, isUnknown)) return true;
  return false;
}

function isNodeOf({ element, component, source }: PagePart, node: RenderNode, isUnknown: boolean): boolean {
  if (source)
    return node.kind === 'library' && node.source?.from === source.from && node.source.name === source.name;
  return component
    ? node.kind === 'component' && node.component === component
    : elementOfNode(node) === element && !(isUnknown && node.kind === 'component');
}

/** Bare routes side by side are alternatives, not a frame around each other. */
function isRouting(children: RenderNode[]): boolean {
  return children.every(({ kind }) => kind === 'route' || kind === 'redirect');
}

function pathOf(route: Route, parent: RouteVisit | undefined): string {
  const { path, absolute } = route;
  if (absolute && path !== undefined) return path;
  if (parent?.route.keepsBase && route.keepsBase !== undefined) return pathOf(route, parent.parent);
  const base = parent?.path.replace(/\/?\*$/, '') ?? '';
  // A nested route may repeat its parents' path in full; in descendant routes a leading slash means nothing.
  const isWhole =
    path?.startsWith('/') &&
    parent !== undefined &&
    parent.route.children.length > 0 &&
    `${path}/`.startsWith(`${base}/`);
  return `/${isWhole ? '' : base}/${path ?? ''}`.replace(/\/+/g, '/').replace(/(.)\/$/, '$1');
}
