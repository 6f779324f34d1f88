import type { RenderNode } from '../render/nodes.ts';
import type { RenderContext } from './render-context.ts';

/** The pairs of a node and a context that one activation has met. Most meet one or two, which need no map. */
export class Visited {
  private firstNode: RenderNode | undefined;
  private firstContext: RenderContext | undefined;
  private secondNode: RenderNode | undefined;
  private secondContext: RenderContext | undefined;
  private others: Map<RenderNode, RenderContext | Set<RenderContext>> | undefined;

  /** Returns whether the pair is new. */
  add(node: RenderNode, context: RenderContext): boolean {
    if (node === this.firstNode && context === this.firstContext) return false;
    if (node === this.secondNode && context === this.secondContext) return false;
    if (this.secondNode) return this.addOther(node, context);
    this.secondNode = this.firstNode;
    this.secondContext = this.firstContext;
    this.firstNode = node;
    this.firstContext = context;
    return true;
  }

  private addOther(node: RenderNode, context: RenderContext): boolean {
    const others = (this.others ??= new Map<RenderNode, RenderContext | Set<RenderContext>>());
    const seenAt = others.get(node);
    if (seenAt instanceof Set) return !seenAt.has(context) && Boolean(seenAt.add(context));
    if (seenAt !== context) others.set(node, seenAt ? new Set([seenAt, context]) : context);
    return seenAt !== context;
  }
}
