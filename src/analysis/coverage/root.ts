import type { Entry } from '../adapter.ts';
import { calledName } from '../facts/facts.ts';
import { childrenOf, type Boundary, type Component, type RenderNode, type Route } from '../render/nodes.ts';
import { nameOf } from '../render/pages.ts';
import { isBoundaryWrapper } from '../render/visibility.ts';
import type { Catcher, RenderContext } from './render-context.ts';
import type { Target } from './targets.ts';
import type { Observer } from './walk.ts';

const MAX_NAMES_COUNTED = 5;
const MAX_NAMES_SHOWN = 3;
/** A boundary that lies more nodes than this below the entry is no last resort. */
const MAX_DEPTH = 200;
const STATE_HOOK = /^use(?:State|Memo|Ref|Callback|Id)$/;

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

  constructor(entry: Entry) {
    this.entry = entry;
  }

  readonly observe: Observer = (node, context) => {
    if (context.inFallback) return;
    const { catcher } = context;
    if (!catcher) return this.observeUncaught(node);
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

  target(): Target {
    const { name, at, protect } = this.entry;
    const isUncaught = this.exposed.size > 0 || (!this.outermost && this.hasProviders);
    const needsBoundary = isUncaught || (!this.outermost && !this.handler);
    const covered = !needsBoundary && this.unhandledRoutes.size === 0 && this.entry.lacks === undefined;
    const catcher = isUncaught ? undefined : covered ? (this.outermost ?? this.handler) : this.routerDefault;
    const unhandledRoutes = [...this.unhandledRoutes];
    return {
      kind: 'root',
      name,
      at,
      covered,
      loses: 'app',
      catcher,
      reason: covered ? undefined : this.reason(),
      protect: (context) => protect(context, { needsBoundary, unhandledRoutes }),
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
    return lastResort && this.unhandledRoutes.size > 0
      ? "a crash in a top route's layout shows the router's default screen"
      : undefined;
  }

  private observeUncaught(node: RenderNode): void {
    if (node.kind === 'route') {
      if (node.route.handler) this.handler ??= handlerOf(node.route.handler);
      if (!node.route.handler && !holdsBoundary(node.route.content))
        this.exposed.add(node.route.page?.name ?? 'a route');
    } else if (node.kind === 'library' && node.element && node.source?.from !== 'react') {
      this.hasProviders = true;
      if (!holdsBoundary(node.child) && !holdsSlot(node.child)) this.exposed.add(node.element.name);
    } else if (node.kind === 'component' && !node.boundary && node.component !== this.entry.shell) {
      const hooks = hooksOf(node.component);
      const supplies = holdsBoundary(node.body.root);
      // The way down to the boundary has to be outside it. That is harmless while it runs no code of its own.
      const isHarmless = supplies
        ? hooks.every((hook) => STATE_HOOK.test(hook))
        : hooks.length === 0 && holdsSlot(node.body.root);
      if (!isHarmless && !(holdsSlot(node.body.root) && isBoundaryWrapper(node.body)))
        this.exposed.add(nameOf(node.component.fact.name, node.component.fact.at));
    }
  }

  private observeRouter(node: RenderNode, { catcher, visit }: RenderContext): void {
    this.routerDefault ??= catcher;
    if (node.kind === 'route' && !visit && !node.route.handler && node.route.children.length > 0)
      this.unhandledRoutes.add(node.route);
    if (node.kind === 'route' && !visit && node.route.handler) this.handler ??= handlerOf(node.route.handler);
  }
}

function handlerOf(boundary: Boundary): Catcher {
  return {
    boundary,
    name: boundary.name,
    at: boundary.at,
    visit: undefined,
    inPage: false,
    sparesApp: false,
    sparesRoute: false,
    isNested: false,
  };
}

function hooksOf(component: Component): string[] {
  if (component.kind === 'function')
    return component.fact.calls.flatMap((call) => calledName(call)?.match(/^use(?:[A-Z]\w*)?$/) ?? []);
  return component.fact.members.flatMap(({ key }) =>
    typeof key === 'string' && /^(?:UNSAFE_)?component[A-Z]/.test(key) ? [key] : [],
  );
}

function holdsSlot(node: RenderNode): boolean {
  return node.kind === 'slot' || childrenOf(node).some(holdsSlot);
}

const holding = new WeakMap<RenderNode, boolean>();

/** Whether a boundary that could be the last resort lies a short way below. */
function holdsBoundary(node: RenderNode, depth = 0): boolean {
  if (node.kind === 'boundary' || (node.kind === 'component' && node.boundary)) return true;
  if (node.kind === 'placeholder' || depth > MAX_DEPTH) return false;
  let holds = holding.get(node);
  if (holds === undefined) {
    holding.set(node, false);
    const below =
      node.kind === 'component'
        ? [node.body.root, ...childrenOf(node)]
        : node.kind === 'route'
          ? [node.route.content]
          : childrenOf(node);
    holding.set(node, (holds = below.some((child) => holdsBoundary(child, depth + 1))));
  }
  return holds;
}
