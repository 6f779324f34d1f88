import type { Watcher } from '../../analysis/analyse.ts';
import type { GraphBuilder } from '../../analysis/render/builder.ts';
import type { Need } from '../../analysis/coverage/prunable.ts';
import type { Catcher, RenderContext } from '../../analysis/coverage/render-context.ts';
import type { Observer } from '../../analysis/coverage/walk.ts';
import type { Site } from '../../analysis/facts/facts.ts';
import { together, type Boundary, type ComponentNode, type RenderNode } from '../../analysis/render/nodes.ts';
import { nameOf } from '../../analysis/render/pages.ts';
import type { FunctionValue } from '../../analysis/values/values.ts';

/** What the rules need of the walk besides the targets. */
export class RuleEvidence implements Watcher {
  /** One catcher for each place where a boundary of the app's is put to use. */
  readonly catchers = new Map<Site, Catcher>();
  /** What each boundary holds. */
  readonly contents = new Map<Boundary, RenderNode>();
  /** Components that are named like a boundary, and are given children. */
  readonly namedBoundaries = new Set<ComponentNode>();
  /** Components under a boundary that is not the router's, which may throw a router's signal. */
  readonly underPlainBoundary = new Map<FunctionValue, Set<Catcher>>();

  readonly observe: Observer = (node, { catcher, inFallback }: RenderContext) => {
    if (node.kind === 'boundary') this.contents.set(node.boundary, node.child);
    if (node.kind === 'component') this.component(node, inFallback ? undefined : catcher);
    // Inside a wrapper such as RouteBoundary there are only providers and slots, so the wrapper's own place is recorded.
    const isContent =
      node.kind !== 'slot' &&
      node.kind !== 'choice' &&
      (node.kind !== 'library' || node.source?.from !== 'react');
    if (isContent && !inFallback && catcher?.boundary.kind === 'boundary' && !this.catchers.has(catcher.at))
      this.catchers.set(catcher.at, catcher);
  };

  needs(node: RenderNode, { adapters }: GraphBuilder): Need {
    if (node.kind !== 'component') return 'nowhere';
    const { component } = node;
    if (component.kind === 'function' && adapters.some((adapter) => adapter.signalThrownBy?.(component)))
      return 'everywhere';
    return isNamedBoundary(node) ? 'once-in-parts' : 'nowhere';
  }

  private component(node: ComponentNode, catcher: Catcher | undefined): void {
    const { component, boundary, fills } = node;
    if (boundary && !this.contents.has(boundary)) this.contents.set(boundary, together(fills));
    if (isNamedBoundary(node)) this.namedBoundaries.add(node);
    if (component.kind !== 'function' || catcher?.boundary.kind !== 'boundary' || catcher.boundary.screen)
      return;
    const catchers = this.underPlainBoundary.get(component);
    if (catchers) catchers.add(catcher);
    else this.underPlainBoundary.set(component, new Set([catcher]));
  }
}

function isNamedBoundary({ component: { fact }, filledProps }: ComponentNode): boolean {
  return filledProps.includes('children') && nameOf(fact.name, fact.at).endsWith('ErrorBoundary');
}
