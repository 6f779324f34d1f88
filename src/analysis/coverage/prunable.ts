/**
 * Finds the parts of the graph that hold no route, no boundary and nothing that an observer needs. Most of a page is
 * made of these, and walking them on every route would take time in proportion to routes times components.
 */
import { childrenOf, type Body, type RenderNode } from '../render/nodes.ts';

export class PrunableParts {
  private readonly isNeeded: (node: RenderNode) => boolean;
  private readonly bodies = new Map<Body, boolean>();
  private readonly nodes = new Map<RenderNode, boolean>();

  constructor(isNeeded: (node: RenderNode) => boolean) {
    this.isNeeded = isNeeded;
  }

  /** A slot never is: what fills it is not known from here. */
  isPrunable(node: RenderNode): boolean {
    if (node.kind === 'empty' || node.kind === 'text') return true;
    let isPrunable = this.nodes.get(node);
    if (isPrunable === undefined) {
      isPrunable =
        node.kind !== 'slot' &&
        !this.matters(node) &&
        (node.kind !== 'component' || this.isPrunableBody(node.body)) &&
        childrenOf(node).every((child) => this.isPrunable(child));
      this.nodes.set(node, isPrunable);
    }
    return isPrunable;
  }

  /** With work lists and no recursion, since chains of components can be long, and can loop. */
  private isPrunableBody(start: Body): boolean {
    if (this.bodies.has(start)) return this.bodies.get(start)!;
    const users = new Map<Body, Body[]>([[start, []]]);
    const mattering = new Set<Body>();
    for (const body of users.keys()) {
      const used = this.bodiesUsedBy(body);
      if (!used) mattering.add(body);
      for (const other of used ?? []) {
        if (!users.has(other)) users.set(other, []);
        users.get(other)!.push(body);
      }
    }
    for (const body of mattering) for (const user of users.get(body)!) mattering.add(user);
    for (const body of users.keys()) this.bodies.set(body, !mattering.has(body));
    return !mattering.has(start);
  }

  /** Those that are still to be judged; undefined if the body is seen to matter without them. */
  private bodiesUsedBy({ root, props }: Body): Body[] | undefined {
    const used: Body[] = [];
    const nodes = new Set([root]);
    for (const node of nodes) {
      // Its own slots are filled where it is used. One of an outer component's could hold anything.
      if (node.kind === 'slot' ? node.props !== props : this.matters(node)) return undefined;
      if (node.kind === 'component') {
        const isPrunable = this.bodies.get(node.body);
        if (isPrunable === false) return undefined;
        if (isPrunable === undefined) used.push(node.body);
      }
      for (const child of childrenOf(node)) nodes.add(child);
    }
    return used;
  }

  private matters(node: RenderNode): boolean {
    const { kind } = node;
    if (kind === 'component') return node.boundary !== undefined || this.isNeeded(node);
    if (kind === 'library' || kind === 'lazy') return this.isNeeded(node);
    return kind === 'boundary' || kind === 'route' || kind === 'outlet';
  }
}
