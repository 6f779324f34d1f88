import type { Entry } from '../adapter.ts';
import { hooksOf } from '../crash/hooks.ts';
import type { Program } from '../values/program.ts';
import type { Leak, Leaks } from './leaks.ts';
import { holdsSlot, nodesBelow, type Component, type RenderNode, type Route } from '../render/nodes.ts';
import { nameOf } from '../render/pages.ts';
import { isBoundaryWrapper } from '../render/visibility.ts';
import { catcherOf, type Catcher, type RenderContext } from './render-context.ts';
import { withLeak, type Target } from './targets.ts';
import { isPageNode, type Observer } from './walk.ts';

const MAX_NAMES_COUNTED = 5;
const MAX_NAMES_SHOWN = 3;
/** A boundary that lies more nodes than this below the entry is no last resort. */
const MAX_DEPTH = 200;
const STATE_HOOKS = ['useState', 'useMemo', 'useRef', 'useCallback', 'useId'];

/** Judges one entry: is the app's own last resort above everything that can fail? */
export class RootCoverage {
  /** Top routes with a layout that only the router's default screen would catch. */
  readonly unhandledRoutes = new Set<Route>();
  private readonly entry: Entry;
  private readonly exposed = new Set<string>();
  private outermost: Catcher | undefined;
  private partial: Catcher | undefined;
  private handler: Catcher | undefined;
  private routerDefault: Catcher | undefined;
  private hasProviders = false;
  /** The name of a boundary with nothing above it that has only a part of the app inside it. */
  private besideFrame: string | undefined;
  private leak: Leak | undefined;
  private readonly leaks: Leaks;

  constructor(entry: Entry, leaks: Leaks) {
    this.entry = entry;
    this.leaks = leaks;
  }

  readonly observe: Observer = (node, context) => {
    if (context.inFallback) return;
    const { catcher } = context;
    if (catcher?.boundary.kind !== 'boundary' && !context.visit && !context.besideInApp)
      this.leak ??= context.leak;
    if (!catcher) return this.observeUncaught(node, context);
    if (catcher.boundary.kind === 'boundary' && !catcher.visit) this.partial ??= catcher;
    if (catcher.boundary.kind === 'router-default') this.observeRouter(node, context);
    else if (catcher.boundary.screen)
      this.handler ??= catcher.isNested || catcher.sparesApp ? undefined : catcher;
    else if (
      !catcher.visit &&
      !catcher.isNested &&
      !catcher.sparesApp &&
      (!this.outermost || catcher.boundary === this.outermost.boundary)
    )
      this.outermost = catcher;
  };

  /** Whether enough is known to stand outside every boundary that more would change nothing. */
  get hasSeenEnough(): boolean {
    return this.exposed.size > MAX_NAMES_COUNTED;
  }

  target(program: Program): Target {
    const { name, at, protect, unknown, advice } = this.entry;
    const isUncaught =
      this.exposed.size > 0 || this.besideFrame !== undefined || (!this.outermost && this.hasProviders);
    const needsBoundary = isUncaught || (!this.outermost && !this.handler);
    const covered =
      !unknown && !needsBoundary && this.unhandledRoutes.size === 0 && this.entry.lacks === undefined;
    const catcher = isUncaught ? undefined : covered ? (this.outermost ?? this.handler) : this.routerDefault;
    const unhandledRoutes = [...this.unhandledRoutes];
    return {
      kind: 'root',
      name,
      at,
      ...(unknown
        ? { covered, loses: 'unknown', catcher: undefined, reason: unknown, advice }
        : withLeak(
            {
              covered,
              loses: this.entry.isIsland ? 'self' : 'app',
              catcher,
              reason: covered ? undefined : this.reason(),
            },
            this.leak,
            program,
            true,
          )),
      protect: (context) =>
        protect(context, {
          // With nothing but the router in the app, the screens on its top routes are the last resort.
          needsBoundary: needsBoundary && (isUncaught || unhandledRoutes.length === 0),
          unhandledRoutes,
        }),
    };
  }

  private reason(): string | undefined {
    const names = [...this.exposed];
    // With most of the app outside it, a boundary is some part's own, and no attempt at a last resort.
    const lastResort = this.outermost ?? this.handler ?? (this.hasSeenEnough ? undefined : this.partial);
    if (lastResort && names.length > 0) {
      const more = this.hasSeenEnough
        ? ' and others'
        : names.length > MAX_NAMES_SHOWN
          ? ` and ${names.length - MAX_NAMES_SHOWN} more`
          : '';
      return `${names.slice(0, MAX_NAMES_SHOWN).join(', ')}${more} render${names.length === 1 ? 's' : ''} outside ${lastResort.name}`;
    }
    if (this.entry.lacks) return this.entry.lacks;
    if (this.besideFrame && names.length === 0)
      return `a part of the app's frame renders outside ${this.besideFrame}`;
    return lastResort && this.unhandledRoutes.size > 0
      ? "a crash in a top route's layout shows the router's default screen"
      : undefined;
  }

  /** Returns the route's error screen, if it contains a crash at this place. */
  private handlerAt(
    { handler, provides }: Route,
    { provided, unreached }: RenderContext,
  ): Catcher | undefined {
    const leak =
      handler && this.leaks.at(handler, { provided: this.leaks.adding(provides, provided), unreached });
    this.leak ??= leak;
    return handler && !leak ? catcherOf(handler) : undefined;
  }

  private observeUncaught(node: RenderNode, context: RenderContext): void {
    const boundary = node.kind === 'boundary' || node.kind === 'component' ? node.boundary : undefined;
    if (boundary?.kind === 'boundary' && !boundary.screen && context.besideInApp)
      this.besideFrame ??= boundary.name;
    if (isPageNode(node, context)) {
      this.exposed.add(context.visit?.route.page?.name ?? 'a route');
    } else if (node.kind === 'route') {
      const handler = this.handlerAt(node.route, context);
      this.handler ??= handler;
      if (!handler && !holdsBoundary(node.route.content))
        this.exposed.add(node.route.page?.name ?? 'a route');
    } else if (node.kind === 'library' && node.element && node.source?.from !== 'react') {
      this.hasProviders = true;
      if (!this.hasSeenEnough && !holdsBoundary(node.child) && !holdsSlot(node.child))
        this.exposed.add(node.element.name);
    } else if (
      node.kind === 'component' &&
      !node.boundary &&
      node.component !== this.entry.shell &&
      !this.hasSeenEnough
    ) {
      const supplies = holdsBoundary(node.body.root);
      // The way down to the boundary has to be outside it. That is harmless while it runs no code of its own.
      const isHarmless =
        (supplies || holdsSlot(node.body.root)) && !runsCode(node.component, supplies ? STATE_HOOKS : []);
      if (!isHarmless && !(holdsSlot(node.body.root) && isBoundaryWrapper(node.body)))
        this.exposed.add(nameOf(node.component.fact.name, node.component.fact.at));
    }
  }

  private observeRouter(node: RenderNode, context: RenderContext): void {
    this.routerDefault ??= context.catcher;
    if (node.kind !== 'route' || context.visit) return;
    const handler = this.handlerAt(node.route, context);
    this.handler ??= handler;
    if (!handler && node.route.children.length > 0 && !node.route.takesNoHandler)
      this.unhandledRoutes.add(node.route);
  }
}

function runsCode(component: Component, harmlessHooks: string[]): boolean {
  if (component.kind === 'class')
    return component.fact.members.some(
      ({ key }) => typeof key === 'string' && /^(?:UNSAFE_)?component[A-Z]/.test(key),
    );
  return (
    component.fact.throws.length > 0 ||
    hooksOf(component).some(({ from, name }) => from !== 'react' || !harmlessHooks.includes(name))
  );
}

/** Whether a boundary that could be the last resort lies a short way below. */
function holdsBoundary(node: RenderNode, depth = 0): boolean {
  if (node.kind === 'boundary' || (node.kind === 'component' && node.boundary)) return true;
  if (node.kind === 'placeholder' || depth > MAX_DEPTH) return false;
  if (node.holdsBoundary !== undefined) return node.holdsBoundary;
  const below = node.kind === 'route' ? [node.route.content] : nodesBelow(node);
  if (below.length === 0) return false;
  node.holdsBoundary = false;
  return (node.holdsBoundary = below.some((child) => holdsBoundary(child, depth + 1)));
}
