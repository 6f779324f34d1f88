/**
 * Finds the components with no target, route or boundary anywhere below them. Most of a page is made of these, and
 * walking them again on every route would take time in proportion to routes times components.
 */
import { calledName } from '../facts/facts.ts';
import { childrenOf, type Body, type ComponentNode, type RenderNode } from '../render/nodes.ts';

const SIGNALLING_CALL = /^(?:notFound|redirect|permanentRedirect)$/;

export class InertComponents {
  private readonly mayBePart: (node: RenderNode) => boolean;
  private readonly bodies = new Map<Body, boolean>();
  private readonly nodes = new Map<ComponentNode, boolean>();

  constructor(mayBePart: (node: RenderNode) => boolean) {
    this.mayBePart = mayBePart;
  }

  has(node: ComponentNode): boolean {
    let isInert = this.nodes.get(node);
    if (isInert === undefined) {
      const { matters, hasSlot, bodies } = this.scan(node);
      this.settle(bodies);
      isInert = !matters && !hasSlot && bodies.every((body) => this.bodies.get(body));
      this.nodes.set(node, isInert);
    }
    return isInert;
  }

  /** With work lists and no recursion, since chains of components can be long, and can loop. */
  private settle(starts: Body[]): void {
    const users = new Map<Body, Body[]>(
      starts.filter((body) => !this.bodies.has(body)).map((body) => [body, []]),
    );
    const mattering = new Set<Body>();
    for (const body of users.keys()) {
      const { matters, bodies } = this.scan(body.root);
      if (matters || bodies.some((used) => this.bodies.get(used) === false)) mattering.add(body);
      for (const used of bodies.filter((candidate) => !this.bodies.has(candidate))) {
        if (!users.has(used)) users.set(used, []);
        users.get(used)!.push(body);
      }
    }
    for (const body of mattering) for (const user of users.get(body)!) mattering.add(user);
    for (const body of users.keys()) this.bodies.set(body, !mattering.has(body));
  }

  private scan(root: RenderNode): { matters: boolean; hasSlot: boolean; bodies: Body[] } {
    const found = { matters: false, hasSlot: false, bodies: [] as Body[] };
    const nodes = new Set([root]);
    for (const node of nodes) {
      if (this.matters(node)) return { ...found, matters: true };
      if (node.kind === 'slot') found.hasSlot = true;
      if (node.kind === 'component') found.bodies.push(node.body);
      for (const child of childrenOf(node)) nodes.add(child);
    }
    return found;
  }

  private matters(node: RenderNode): boolean {
    if (node.kind === 'boundary' || node.kind === 'route' || node.kind === 'outlet') return true;
    if (node.kind !== 'component') return this.mayBePart(node);
    const { fact } = node.component;
    const maySignal =
      fact.kind === 'function' &&
      (fact.throws.length > 0 || fact.calls.some((call) => SIGNALLING_CALL.test(calledName(call) ?? '')));
    return node.boundary !== undefined || maySignal || this.mayBePart(node);
  }
}
