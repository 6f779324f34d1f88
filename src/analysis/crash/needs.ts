/** Works out which providers a fallback needs above it. Whether it has them depends on where its boundary stands. */
import { cached } from '../cached.ts';
import type { Expr, Site } from '../facts/facts.ts';
import { isMadeFrom, readsProperty } from '../facts/search.ts';
import { member } from '../values/members.ts';
import { lookUp } from '../values/objects.ts';
import { childrenOf, elementOfNode, type Body, type Boundary, type RenderNode } from '../render/nodes.ts';
import { force } from '../values/evaluate.ts';
import { idOf, opened } from '../values/props.ts';
import { ABSENT, isExternal, optionsOf } from '../values/values.ts';
import type { ClassValue, ElementValue, External, FunctionValue, Probe } from '../values/values.ts';
import type { Handling } from './crash.ts';
import { hooksOf, isHook } from './hooks.ts';
import {
  needsOfExport,
  RENDERED_AS,
  providedByExport,
  type LibraryContext,
  type LibraryNeed,
} from './library-contexts.ts';
import { reachFrom, Trial, type Failure } from './trial.ts';
import { writtenAs } from './uses.ts';

export interface Need extends LibraryNeed {
  /** Whether every path through the fallback has this need. */
  isAlways: boolean;
  at: Site;
}

type Met = Handling['met'];
type ContextCreation = External['calls'][number];

/** A fallback's components are searched this many deep. */
const MAX_DEPTH = 40;
/** Down to this depth, the branches that the error did not take are left out. */
const MAX_RUN_DEPTH = 6;
/** A place is looked for inside the components that lie within this many nodes of the top. */
const MAX_ENTRY_DEPTH = 4;

export class Needs {
  private readonly routers: LibraryContext[];
  private readonly ofFallbacks = new Map<Handling, Need[]>();
  private readonly ofNodes = new Map<RenderNode, Need[]>();
  private readonly ofComponents = new Map<FunctionValue['fact'], Need[]>();
  /** By specifier, then by export. */
  private readonly providers = new Map<string, Map<string, string[]>>();
  private readonly aroundSlots = new Map<Body, Map<string, string[]>>();

  constructor(routers: LibraryContext[]) {
    this.routers = routers;
  }

  providedBy(node: RenderNode): string[] {
    if (node.kind !== 'library' || !node.source) return [];
    const { source } = node;
    const find = (): string[] => providedByExport(source, this.routers);
    // Each of the app's own contexts has a provider of the same name.
    if (source.from === 'react') return find();
    return cached(
      cached(this.providers, source.from, () => new Map()),
      source.name,
      find,
    );
  }

  /** Leaves out the branches that only other errors lead to. */
  ofFallback({ fallback, handling }: Boundary): Need[] {
    let needs = this.ofFallbacks.get(handling);
    if (!needs) this.ofFallbacks.set(handling, (needs = this.of(fallback, 0, handling.met)));
    return needs;
  }

  private of(node: RenderNode, depth: number, met?: Met): Need[] {
    if (depth > MAX_DEPTH || isRuledOut(node, met)) return [];
    const known = met ? undefined : this.ofNodes.get(node);
    if (known) return known;
    // A component that renders itself adds nothing the second time.
    if (!met) this.ofNodes.set(node, []);
    const all = this.gather(node, depth, met).toSorted((a, b) => Number(a.isAlways) - Number(b.isAlways));
    const needs = [...new Map(all.map((need) => [need.key, need])).values()];
    if (!met) this.ofNodes.set(node, needs);
    return needs;
  }

  /** Returns the keys of what is provided around each place in `node` that `isPlace` picks. */
  providedAround(
    node: RenderNode,
    isPlace: (node: RenderNode) => boolean,
    entersBodies = true,
    depth = 0,
  ): string[] | undefined {
    if (isPlace(node)) return [];
    const inside = (child: RenderNode, added: string[]): string[][] => {
      const found =
        depth > MAX_DEPTH ? undefined : this.providedAround(child, isPlace, entersBodies, depth + 1);
      return found ? [[...added, ...found]] : [];
    };
    const places =
      node.kind === 'component'
        ? [
            ...node.fills.flatMap((fill, index) =>
              inside(fill, this.aroundSlot(node.body, node.filledProps[index]!)),
            ),
            ...(entersBodies && node.fills.length === 0 && depth < MAX_ENTRY_DEPTH
              ? inside(node.body.root, [])
              : []),
          ]
        : childrenOf(node).flatMap((child) => inside(child, this.providedBy(node)));
    return places.length > 0 ? places.reduce((a, b) => a.filter((key) => b.includes(key))) : undefined;
  }

  private gather(node: RenderNode, depth: number, met: Met | undefined): Need[] {
    const without = (needs: Need[], provided: string[]): Need[] =>
      needs.filter(({ key }) => !provided.includes(key));
    if (node.kind === 'component') {
      const { component, body, fills, filledProps } = node;
      const hasRun = depth < MAX_RUN_DEPTH && (component.kind === 'class' || met?.has(component.fact));
      const own = [
        ...(component.kind === 'function' ? this.ofComponent(component) : this.ofClass(component)),
        ...this.of(body.root, depth + 1, hasRun ? met : undefined),
      ];
      return [
        ...without(
          own,
          component.kind === 'function' && body.root.kind === 'choice' ? this.checkedBy(component) : [],
        ),
        ...this.ofWrappers(node.element),
        ...fills.flatMap((fill, index) =>
          without(this.of(fill, depth, met), this.aroundSlot(body, filledProps[index]!)),
        ),
      ];
    }
    const below = childrenOf(node)
      .filter((child) => !isRuledOut(child, met))
      .map((child) => this.of(child, depth, met));
    if (node.kind === 'library')
      return [
        ...(node.source && node.element ? this.ofLibraryElement(node.source, node.element) : []),
        ...without(below.flat(), this.providedBy(node)),
      ];
    if (node.kind !== 'choice') return below.flat();
    const isInEach = ({ key }: Need): boolean =>
      below.every((needs) => needs.some((need) => need.key === key && need.isAlways));
    return below.flat().map((need) => ({ ...need, isAlways: isInEach(need) }));
  }

  private checkedBy(component: FunctionValue): string[] {
    const hooks = hooksOf(component);
    return this.routers
      .filter(({ from, checks }) => hooks.some((hook) => from.test(hook.from) && checks?.test(hook.name)))
      .map(({ name }) => name);
  }

  private aroundSlot(body: Body, key: string): string[] {
    const known = this.aroundSlots.get(body) ?? new Map<string, string[]>();
    this.aroundSlots.set(body, known);
    if (!known.has(key)) {
      known.set(key, []);
      const isSlot = (node: RenderNode): boolean =>
        node.kind === 'slot' && node.props === body.props && node.key === key;
      known.set(key, this.providedAround(body.root, isSlot, false) ?? []);
    }
    return known.get(key) ?? [];
  }

  private ofLibraryElement(source: External, element: ElementValue): Need[] {
    const [creation] = source.calls;
    if (creation && isExternal(source, 'react', 'createContext().Consumer'))
      return ofBareContext(creation, element.at);
    const renderedAs = RENDERED_AS.flatMap((key) => lookUp(element.props, key).found)
      .flatMap((prop) => optionsOf(opened(force(prop))))
      .filter((value) => value.kind === 'external');
    return [source, ...renderedAs].flatMap((used) => this.ofExport(used, element.at));
  }

  /** A package's higher-order component, such as `connect`, leaves no node of its own. */
  private ofWrappers({ type, at }: ElementValue): Need[] {
    const written = opened(force(type));
    return written.kind === 'external' ? this.ofExport(written, at) : [];
  }

  private ofClass(component: ClassValue): Need[] {
    const context = member(component, 'contextType');
    const creation = isExternal(context, 'react', 'createContext()') ? context.calls[0] : undefined;
    const readsInto = (part: Expr): boolean =>
      part.kind === 'member' && !part.isOptional && readsProperty(part.object, 'context');
    return creation && isMadeFrom(component.fact, readsInto)
      ? ofBareContext(creation, component.fact.at)
      : [];
  }

  private ofExport(used: External, at: Site): Need[] {
    return needsOfExport(used, this.routers).map((need) => ({ ...need, isAlways: true, at }));
  }

  /** It needs one of the app's own contexts if it throws with that context's default value, and not otherwise. */
  private ofComponent(component: FunctionValue): Need[] {
    let needs = this.ofComponents.get(component.fact);
    if (needs) return needs;
    const usual = runHooks(component, {});
    const own = [...usual.contexts].flatMap(([creation, name]): Need[] => {
      const failure = runHooks(component, { missingContext: creation }).failures.find(
        ({ at, isSure }) => !usual.failures.some((other) => other.at === at && (other.isSure || !isSure)),
      );
      return failure
        ? [
            {
              key: idOf(creation),
              name: `a provider of ${name}`,
              isKnown: true,
              isAlways: failure.isSure,
              at: failure.at,
            },
          ]
        : [];
    });
    this.ofComponents.set(
      component.fact,
      (needs = [...usual.hooks.flatMap(([hook, at]) => this.ofExport(hook, at)), ...own]),
    );
    return needs;
  }
}

/** Code that takes a context's value apart cannot do without a provider if the context has no default. */
function ofBareContext(creation: ContextCreation, at: Site): Need[] {
  const initial = creation.args[0] && force(creation.args[0]);
  const hasDefault = initial !== undefined && initial.kind !== 'literal';
  return hasDefault
    ? []
    : [{ key: idOf(creation), name: 'a provider of its context', isKnown: true, isAlways: false, at }];
}

function isRuledOut(node: RenderNode, met: Met | undefined): boolean {
  const fact = met && elementOfNode(node)?.fact;
  return Boolean(fact?.owner && met?.has(fact.owner) && !met.has(fact));
}

function runHooks(
  component: FunctionValue,
  probe: Probe,
): { hooks: [External, Site][]; contexts: Map<ContextCreation, string>; failures: Failure[] } {
  const hooks: [External, Site][] = [];
  const contexts = new Map<ContextCreation, string>();
  const trial = new Trial(probe, {
    // A helper that is given a context's value may be what checks it, as `invariant(value)` does.
    follows: (callee, args) =>
      hooksOf(callee).length > 0 || (args.length > 0 && callee.fact.throws.length > 0),
    trusts: (empty) => empty !== ABSENT,
    onCall(callee, [first], call) {
      if (isHook(callee)) hooks.push([callee, call.at]);
      const context =
        first && isExternal(callee, 'react', 'useContext', 'use') ? opened(force(first)) : undefined;
      const creation =
        context && isExternal(context, 'react', 'createContext()') ? context.calls[0] : undefined;
      if (creation) contexts.set(creation, first?.expr ? writtenAs(first.expr) : 'a context');
    },
  });
  if (hooksOf(component).length > 0) trial.run(component, undefined, reachFrom('component'));
  return { hooks, contexts, failures: trial.failures };
}
