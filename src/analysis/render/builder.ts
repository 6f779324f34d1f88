import type { RouterAdapter, RouterPackages, Routers } from '../adapter.ts';
import { BoundaryError } from '../../text/errors.ts';
import { packageOf } from '../../text/paths.ts';
import { Census, looksLikeRoute } from '../census/census.ts';
import { Needs } from '../crash/needs.ts';
import type { Site } from '../facts/facts.ts';
import { flatMap } from '../flat-map.ts';
import { flowFrom, type KnownFlows } from '../flow/start.ts';
import { callBack } from '../values/calls.ts';
import { force, forceAll } from '../values/evaluate.ts';
import { member } from '../values/members.ts';
import { keysOf, lookUp, propertyOf } from '../values/objects.ts';
import type { Program } from '../values/program.ts';
import { opened } from '../values/props.ts';
import { isExternal, objectOf, optionsOf, ready, UNKNOWN } from '../values/values.ts';
import type { ElementValue, External, FunctionValue, Slot, Thunk, Value } from '../values/values.ts';
import { Bodies } from './bodies.ts';
import { classBoundary, renderLibraryBoundary } from './boundaries.ts';
import type { Phase } from './classes.ts';
import { isLocal, loadedBy, wrappedByLibrary } from './components.ts';
import { changesContainer, hostTagOf, rendersUntouched } from './containers.ts';
import { ExportTraits } from './export-traits.ts';
import { GivenValues, hasComponentName, type Content } from './given.ts';
import { libraryBoundaryOf, type LibraryBoundary } from './library-boundaries.ts';
import { mayHoldContent, mayRender } from './may-render.ts';
import { EMPTY, oneOf, TEXT, THROW, together } from './nodes.ts';
import type { Boundary, Component, ComponentNode, Hazard, RenderNode, SlotUse } from './nodes.ts';
import { Repeats } from './repeats.ts';
import { Visibility } from './visibility.ts';

const PLACEHOLDER_PROP = /fallback|loading|loader|placeholder|empty|error/i;
const MANY_ROWS = 32;
const NONE: never[] = [];

/** Turns values into the render graph. */
export class GraphBuilder {
  readonly program: Program;
  /** The elements and calls that some part of the graph accounts for. */
  readonly reached = new Set<Site>();
  /** Mistakes that only a router can see, by the id of the rule that reports them. */
  readonly mistakes: { rule: string; at: Site; subject: string }[] = [];
  /** The components that each tag was seen to stand for, where a function's variable names it. */
  readonly componentsAt = new Map<Site, Set<Component>>();
  /** Set once the graph is whole, from when a flow's result stays true. */
  flows: KnownFlows | undefined;
  readonly census = new Census();
  readonly boundaries: Boundary[] = [];
  /** The keys of the contexts that have a provider somewhere in the graph. */
  readonly provided = new Set<string>();
  readonly needs: Needs;
  readonly adapters: RouterAdapter[];
  readonly routerPackages: RouterPackages[];
  private readonly bodies: Bodies;
  private readonly given = new GivenValues(this.census, (content, hazard) =>
    this.renderContent(content, hazard),
  );
  private readonly routerBoundaries: LibraryBoundary[];
  private readonly traits: ExportTraits;
  private repeats = new Repeats();
  private readonly hazards = new Map<Site, string>();
  private readonly rendering: object[] = [];

  constructor(
    program: Program,
    { adapters, packages }: Routers,
    { mergesBodies }: { mergesBodies: boolean },
  ) {
    this.program = program;
    this.adapters = adapters;
    this.routerPackages = packages;
    this.routerBoundaries = packages.flatMap(({ boundaries }) => boundaries ?? []);
    this.traits = new ExportTraits(packages);
    this.needs = new Needs(packages.flatMap(({ contexts }) => contexts ?? []));
    this.bodies = new Bodies({
      boundaries: this.boundaries,
      mergesBodies,
      render: (output, { fact }) =>
        this.attempt(fact.name ?? 'a component', fact.at, TEXT, () => {
          const value = output();
          return optionsOf(value).length === 0 ? THROW : this.renderUnit(value);
        }),
    });
  }

  /** Keeps a failure local: the code that caused it becomes an unknown target, and the rest is still analysed. */
  attempt<Result>(name: string, at: Site, instead: Result, work: () => Result): Result {
    const { repeats } = this;
    const depth = this.rendering.length;
    try {
      return work();
    } catch (error) {
      if (error instanceof BoundaryError) throw error;
      this.repeats = repeats;
      this.rendering.length = depth;
      this.census.noteGap(name, at, error);
      return instead;
    }
  }

  hasRendered(component: Component): boolean {
    return this.bodies.has(component);
  }

  /** Completes the graph. Call it before walking. */
  finish(): void {
    this.bodies.buildWaiting();
  }

  /** Frees most of the graph's memory. What is then still looked at is built again, and `hasRendered` starts afresh. */
  release(): void {
    this.bodies.release();
    this.given.release();
  }

  /** Why the element written here must not be wrapped, judged by every place where it renders. */
  hazardAt(site: Site): Hazard {
    return this.hazards.get(site) ?? flowFrom(site, 'element', this)?.hazard;
  }

  /** Why a wrapper must not stand in this prop of a package's component. */
  hazardUnder(type: External, element: ElementValue, prop: string): Hazard {
    const { project } = this.program;
    const isKnown =
      (rendersUntouched(type, prop) && !(type.from === 'react' && prop === 'value')) ||
      isExternal(type, 'react', 'Fragment') ||
      hostTagOf(type) !== undefined ||
      libraryBoundaryOf(type, project, this.routerBoundaries) !== undefined ||
      this.traits.of(type).isRouterContainer;
    return (isKnown && !changesContainer(element.props)) || project.config.safeParents?.includes(element.name)
      ? undefined
      : `<${element.name}> from ${type.from || 'elsewhere'} may read or clone its children`;
  }

  runsOnServer(file: string): boolean {
    return this.adapters.some((adapter) => adapter.runsOnServer?.(file, this));
  }

  isFromRouter({ from }: External): boolean {
    return this.routerPackages.some(({ names }) => names.test(packageOf(from)));
  }

  /** Renders a component's body or a route's content. Repeats are counted within one of these. */
  renderUnit(value: Value, hazard?: Hazard): RenderNode {
    const outer = this.repeats;
    this.repeats = new Repeats();
    const node = this.render(value, hazard);
    this.repeats = outer;
    return node;
  }

  render(value: Value, hazard?: Hazard): RenderNode {
    const { kind } = value;
    if (kind === 'literal')
      return typeof value.value === 'string' || typeof value.value === 'number' ? TEXT : EMPTY;
    if (kind === 'slot') return this.slot(value, { isContent: true, hazard });
    if (kind === 'element') return this.element(value, hazard);
    if (value === UNKNOWN) return TEXT;
    // Data can hold itself.
    if (this.rendering.includes(value)) return EMPTY;
    this.rendering.push(value);
    const node = this.renderHolder(value, hazard);
    this.rendering.pop();
    return node;
  }

  /** An element for a component that a router or library creates, with props of its own. */
  elementOf(component: Value, at: Site, name = '', props: Value = UNKNOWN): ElementValue {
    return { kind: 'element', name, type: ready(component), props, at };
  }

  /** Renders a prop that a library may treat in any way: as content, a render function, a component, or data holding these. */
  renderGiven(value: Value, hazard: Hazard): RenderNode {
    return this.given.render(value, hazard);
  }

  renderChildren(element: ElementValue, hazard?: Hazard): RenderNode {
    const { props } = element;
    const written = props.kind === 'object' && props.keys ? propertyOf(props, 'children') : undefined;
    return written ? this.renderItem(written, hazard) : this.render(member(props, 'children'), hazard);
  }

  component(component: Component, element: ElementValue, phase: Phase): ComponentNode {
    const body = this.bodies.of(component, element.props, phase);
    const node: ComponentNode = {
      kind: 'component',
      element,
      component,
      body,
      fills: NONE,
      filledProps: NONE,
      boundary: undefined,
      look: undefined,
      place: undefined,
      holdsBoundary: undefined,
    };
    if (body.complete && body.slots.size === 0) return node;
    // A body that is still being built may yet render any of its props.
    for (const [key, use] of body.complete ? [...body.slots] : unfollowedUses(element)) {
      const fill = phase === 'failed' && key === 'children' ? undefined : this.fill(node, key, use, phase);
      if (!fill) continue;
      // `push` would make room for sixteen more, and most have one.
      node.fills = node.fills.toSpliced(node.fills.length, 0, fill);
      node.filledProps = node.filledProps.toSpliced(node.filledProps.length, 0, key);
    }
    return node;
  }

  private fill(
    { element, body }: ComponentNode,
    key: string,
    { isContent, hazard }: SlotUse,
    phase: Phase,
  ): RenderNode | undefined {
    const { found } = lookUp(element.props, key);
    const given = isContent ? found : found.filter(mayRender);
    if (given.length === 0) return undefined;
    // Whether a fallback throws decides if the boundary catches, so a fallback is looked at, not left as a slot.
    const value = phase === 'failed' ? opened(forceAll(given)) : forceAll(given);
    if (isContent) return this.render(value, hazard);
    // Where an element in a table of data goes is left to its flow, which does follow a component into itself.
    const isData =
      !body.complete && key !== 'children' && optionsOf(value).every(({ kind }) => kind !== 'element');
    return this.renderGiven(value, isData ? undefined : hazard);
  }

  private renderHolder(value: Value, hazard: Hazard): RenderNode {
    switch (value.kind) {
      case 'union':
        return oneOf(value.options.map((option) => this.render(option, hazard)));
      case 'array': {
        const children = this.renderItems(value.items, hazard);
        return value.exact
          ? together(children)
          : { kind: 'list', children, look: undefined, place: undefined, holdsBoundary: undefined };
      }
      case 'function':
        return this.renderGiven(value, hazard);
      case 'rendered':
        return value.render();
      case 'external':
        return this.libraryResult(value);
      case 'unknown':
        return this.opaque(
          undefined,
          value.carries ?? [],
          'it is passed to a function that could not be followed',
        );
      default:
        return EMPTY;
    }
  }

  private renderItems(items: Thunk[], hazard: Hazard): RenderNode[] {
    const nodes = items.map((item) => this.renderItem(item, hazard));
    // The rows that are cut from a long table can be thousands, and one empty node says as much.
    const firstEmpty = nodes.length > MANY_ROWS ? nodes.indexOf(EMPTY) : -1;
    return firstEmpty === -1 ? nodes : nodes.filter((node, index) => node !== EMPTY || index === firstEmpty);
  }

  private renderItem(item: Thunk, hazard: Hazard): RenderNode {
    // Which text it is makes no difference, and working it out can take other files.
    if (item.expr?.kind === 'template') return TEXT;
    return item.mappedAt ? this.renderRow(item, item.mappedAt, hazard) : this.render(force(item), hazard);
  }

  private renderRow(row: Thunk, mappedAt: Site, hazard: Hazard): RenderNode {
    return this.repeats.row(row, mappedAt, (result) => this.render(force(result), hazard));
  }

  private renderContent(content: Content, hazard: Hazard): RenderNode {
    if (content.kind === 'slot') return this.slot(content, { isContent: false, hazard });
    if (!isLocal(content)) return this.render(content, hazard);
    return content.kind === 'class' || hasComponentName(content)
      ? this.render(this.elementOf(content, content.fact.at, content.fact.name))
      : this.renderCallback(content, hazard);
  }

  private renderCallback(callback: FunctionValue, hazard: Hazard): RenderNode {
    if (this.rendering.includes(callback.fact)) return EMPTY;
    this.rendering.push(callback.fact);
    const node = this.render(callBack(callback), hazard);
    this.rendering.pop();
    return node;
  }

  private slot({ props, key }: Slot, use: SlotUse): RenderNode {
    const { slots } = props;
    const earlier = slots.get(key);
    slots.set(key, {
      isContent: use.isContent || Boolean(earlier?.isContent),
      hazard: earlier?.hazard ?? use.hazard,
    });
    return { kind: 'slot', props, key, look: undefined };
  }

  private element(element: ElementValue, inherited: Hazard): RenderNode {
    if (inherited && element.fact) this.hazards.set(element.at, inherited);
    if (element.node) return element.node;
    this.reached.add(element.at);
    this.bodies.noteElement(element);
    const type = opened(force(element.type));
    // Until it is done it renders nothing, which ends an element that holds itself.
    element.node = EMPTY;
    if (this.repeats.has(element, type, this)) {
      element.node = undefined;
      return TEXT;
    }
    let node = this.typed(type, element, inherited);
    for (const adapter of this.adapters) node = adapter.claimPage?.(element, node, this) ?? node;
    // Only a fragment passes its hazard on, so any other element is the same node wherever it stands.
    element.node = isExternal(type, 'react', 'Fragment') ? undefined : node;
    return node;
  }

  private typed(type: Value, element: ElementValue, inherited: Hazard): RenderNode {
    switch (type.kind) {
      case 'literal':
        return typeof type.value === 'string' ? this.host(type.value, element) : EMPTY;
      case 'external':
        return this.library(type, element, inherited);
      case 'function':
      case 'class':
        return this.local(type, element);
      case 'union':
        return this.typedAsAny(type.options, element, inherited);
      case 'rendered':
        return type.render(element);
      case 'lazy':
        return { kind: 'lazy', element, child: this.retyped(loadedBy(type), element) };
      default:
        return this.unreadable(element);
    }
  }

  private typedAsAny(types: Value[], element: ElementValue, inherited: Hazard): RenderNode {
    return oneOf(types.map((type) => this.typed(type, element, inherited)));
  }

  private local(component: Component, element: ElementValue): RenderNode {
    const written = element.type.expr;
    if (written && (written.kind !== 'name' || written.binding?.owner))
      this.componentsAt.set(
        element.at,
        (this.componentsAt.get(element.at) ?? new Set<Component>()).add(component),
      );
    const node = this.component(component, element, 'healthy');
    if (component.kind === 'class') node.boundary = classBoundary(this, component, element);
    if (node.body.props.actual === element.props || node.body.props.actual !== UNKNOWN) return node;
    // A body that was analysed with unknown props does not show what it does with those that it opens.
    const opens = (key: string): boolean => node.body.props.hasOpened(key);
    // Whether they may be wrapped is left to their flow, which reads the component's code for itself.
    return oneOf([node, this.givenProps(element, () => undefined, opens)]);
  }

  private unreadable(element: ElementValue): RenderNode {
    const child = this.givenProps(element, () => `the code of <${element.name}> could not be read`);
    return {
      kind: 'library',
      element,
      source: undefined,
      child,
      look: undefined,
      place: undefined,
      holdsBoundary: undefined,
    };
  }

  /** The same element, handed on by a wrapper to the component inside. */
  retyped(type: Value, element: ElementValue, props = element.props): RenderNode {
    const inner = props === element.props ? element : { ...element, props, node: undefined };
    return this.typed(opened(type), inner, undefined);
  }

  private host(tag: string, element: ElementValue, hazard?: Hazard): RenderNode {
    return {
      kind: 'host',
      element,
      tag,
      child: this.renderChildren(element, hazard),
      look: undefined,
      place: undefined,
      holdsBoundary: undefined,
    };
  }

  private library(type: External, element: ElementValue, inherited: Hazard): RenderNode {
    // Code that inspects its children often looks through fragments.
    if (isExternal(type, 'react', 'Fragment')) return this.renderChildren(element, inherited);
    for (const adapter of this.adapters) {
      const node = adapter.renderElement?.(type, element, this);
      if (node) return node;
    }
    const boundary = libraryBoundaryOf(type, this.program.project, this.routerBoundaries);
    const isOnlyFallback = boundary?.library.isUntested && !keysOf(element.props).includes('children');
    if (boundary && !isOnlyFallback) return renderLibraryBoundary(this, boundary, element);
    const tag = hostTagOf(type);
    if (tag)
      return this.host(
        tag,
        element,
        changesContainer(element.props)
          ? `<${element.name}> is told to render as another component`
          : undefined,
      );

    const wrapped = wrappedByLibrary(type);
    if (wrapped) {
      const isRouterPart = optionsOf(wrapped).some(({ kind }) => kind === 'external');
      // The wrapper may add props, but a router's own component must not seem to get unknown ones.
      const props: Value = isRouterPart
        ? element.props
        : {
            kind: 'object',
            parts: [{ spread: ready(objectOf({}, UNKNOWN)) }, { spread: ready(element.props) }],
          };
      return this.retyped(wrapped, element, props);
    }
    if (element.fact && looksLikeRoute(keysOf(element.props)))
      this.census.handedOver.elements.add(element.at);
    const node: RenderNode = {
      kind: 'library',
      element,
      source: type,
      child: this.givenProps(element, (prop) => this.hazardUnder(type, element, prop)),
      look: this.traits.of(type).isInvisible ? Visibility.none : undefined,
      place: undefined,
      holdsBoundary: undefined,
    };
    for (const key of this.needs.providedBy(node)) this.provided.add(key);
    return node;
  }

  private givenProps(
    element: ElementValue,
    hazardIn: (prop: string) => Hazard,
    isWanted?: (key: string) => boolean,
  ): RenderNode {
    const content: RenderNode[] = [];
    const placeholders: RenderNode[] = [];
    for (const key of keysOf(element.props)) {
      if (isWanted?.(key) === false) continue;
      if (key === 'children') content.push(this.renderChildren(element, hazardIn(key)));
      if (key === 'children' || !mayHoldContent(key)) continue;
      const given = lookUp(element.props, key).found.filter(mayRender);
      if (given.length === 0) continue;
      const child = this.renderGiven(forceAll(given), hazardIn(key));
      if (child === EMPTY) continue;
      if (PLACEHOLDER_PROP.test(key)) placeholders.push({ kind: 'placeholder', child });
      else content.push(child);
    }
    return placeholders.length === 0 ? together(content) : oneOf([together(content), ...placeholders]);
  }

  private libraryResult(result: External): RenderNode {
    for (const adapter of this.adapters) {
      const node = adapter.renderCall?.(result, this);
      if (node) return node;
    }
    const { name, calls } = result;
    if (!calls.some(({ args }) => args.some(mayRender))) return TEXT;
    const hazard = rendersUntouched(result, 'children')
      ? undefined
      : `it is passed to ${name.replaceAll('()', '')}`;
    // What a hook returns is data. It does not hold what was given to the calls that made the hook, such as a route's options.
    const steps = calls.length > 1 ? name.split('()') : [];
    const hook = steps.findLastIndex(
      (step, index) => index < calls.length && /(?:^|\.)use[A-Z]\w*$/.test(step),
    );
    return this.opaque(
      result,
      flatMap(calls.slice(Math.max(hook, 0)), ({ args }) => args),
      hazard,
    );
  }

  private opaque(source: External | undefined, given: Thunk[], hazard: Hazard): RenderNode {
    const child = together(
      given.filter(mayRender).map((argument) => this.renderGiven(force(argument), hazard)),
    );
    return child === EMPTY
      ? TEXT
      : {
          kind: 'library',
          element: undefined,
          source,
          child,
          look: undefined,
          place: undefined,
          holdsBoundary: undefined,
        };
  }
}

function unfollowedUses({ name, props }: ElementValue): [string, SlotUse][] {
  const use = { isContent: false, hazard: `<${name}> could not be followed` };
  return keysOf(props)
    .filter(mayHoldContent)
    .map((key) => [key, use]);
}
