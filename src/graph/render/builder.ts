import type { RouterAdapter } from '../../routers/adapter.ts';
import { siteKey, type Site } from '../facts/facts.ts';
import { callBack } from '../values/calls.ts';
import { force } from '../values/evaluate.ts';
import { keysOf, lookUp, member, valuesOf } from '../values/members.ts';
import type { Program } from '../values/program.ts';
import { opened } from '../values/props.ts';
import { isExternal, objectOf, optionsOf, ready, union, UNKNOWN } from '../values/values.ts';
import type { ElementValue, External, Slot, Thunk, Value } from '../values/values.ts';
import { Bodies, inspectsElements } from './bodies.ts';
import { classBoundary, renderLibraryBoundary } from './boundaries.ts';
import type { Phase } from './classes.ts';
import { isLocal, loadedBy, wrappedByLibrary } from './components.ts';
import { hostTagOf, rendersUntouched } from './containers.ts';
import { libraryBoundaryOf } from './library-boundaries.ts';
import { mayHoldContent, mayRender } from './may-render.ts';
import { EMPTY, oneOf, TEXT, together } from './nodes.ts';
import type { Component, ComponentNode, Hazard, RenderNode, SlotUse } from './nodes.ts';
import { Repeats } from './repeats.ts';

const PLACEHOLDER_PROP = /fallback|loading|loader|placeholder|empty|error/i;
/** How deep content is looked for in a prop such as `items={[{ children: <Tab /> }]}`. */
const MAX_PROP_DEPTH = 3;
const INSPECTED = 'the code that receives it reads or clones the element';

/** Turns values into the render graph. */
export class GraphBuilder {
  readonly program: Program;
  /** The elements and calls that some part of the graph accounts for. */
  readonly reached = new Set<Site>();
  /** Mistakes that only a router can see, by the id of the rule that reports them. */
  readonly mistakes: { rule: string; at: Site; subject: string }[] = [];
  readonly adapters: RouterAdapter[];
  private readonly bodies = new Bodies((value) => this.renderUnit(value));
  private repeats = new Repeats();
  private readonly hazards = new Map<string, string>();
  private readonly elements = new WeakMap<ElementValue, RenderNode>();
  private readonly rendering = new Set<object>();

  constructor(program: Program, adapters: RouterAdapter[]) {
    this.program = program;
    this.adapters = adapters;
  }

  /** Completes the graph. Call it before walking. */
  finish(): void {
    this.bodies.buildWaiting();
  }

  /** Why the element written here must not be wrapped, judged by every place where it renders. */
  hazardAt(site: Site): Hazard {
    return this.hazards.get(siteKey(site));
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
    if (value.kind === 'literal')
      return typeof value.value === 'string' || typeof value.value === 'number' ? TEXT : EMPTY;
    if (value.kind === 'slot') return this.slot(value, { isContent: true, hazard });
    return this.once(value, () => {
      switch (value.kind) {
        case 'union':
          return oneOf(value.options.map((option) => this.render(option, hazard)));
        case 'array': {
          const children = this.renderItems(value.items, hazard);
          return value.exact ? together(children) : { kind: 'list', children };
        }
        case 'element':
          return this.element(value, hazard);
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
    });
  }

  /** An element for a component that a router or library creates, with props of its own. */
  elementOf(component: Value, at: Site, name = '', props: Value = UNKNOWN): ElementValue {
    return { kind: 'element', name, type: ready(component), props, at };
  }

  /** Renders a prop that a library may treat in any way: as content, a render function, a component, or data holding these. */
  renderGiven(value: Value, hazard: Hazard, depth = 0): RenderNode {
    const renderAll = (thunks: Thunk[]): RenderNode[] =>
      depth >= MAX_PROP_DEPTH
        ? []
        : thunks.filter(mayRender).map((inner) => this.renderGiven(force(inner), hazard, depth + 1));
    switch (value.kind) {
      case 'slot':
        return this.slot(value, { isContent: false, hazard });
      case 'union':
        return oneOf(value.options.map((option) => this.renderGiven(option, hazard, depth)));
      case 'element':
      case 'rendered':
        return this.render(value, hazard);
      case 'array':
        return together(renderAll(value.items));
      case 'object':
        return together(
          renderAll(
            keysOf(value)
              .filter(mayHoldContent)
              .flatMap((key) => lookUp(value, key).found),
          ),
        );
      case 'module':
        return together(renderAll(valuesOf(value)));
      case 'function':
        if (/^[A-Z]/.test(value.fact.name ?? ''))
          return this.render(this.elementOf(value, value.fact.at, value.fact.name));
        return value.fact.hasJsx ? this.once(value.fact, () => this.render(callBack(value), hazard)) : EMPTY;
      case 'class':
        return value.fact.instance.hasJsx
          ? this.render(this.elementOf(value, value.fact.at, value.fact.name))
          : EMPTY;
      case 'lazy':
        return this.renderGiven(loadedBy(value), hazard, depth + 1);
      case 'external': {
        const wrapped = wrappedByLibrary(value);
        return wrapped && depth < MAX_PROP_DEPTH ? this.renderGiven(wrapped, hazard, depth + 1) : EMPTY;
      }
      default:
        return EMPTY;
    }
  }

  renderChildren(element: ElementValue, hazard?: Hazard): RenderNode {
    return this.render(member(element.props, 'children'), hazard);
  }

  component(component: Component, element: ElementValue, phase: Phase): ComponentNode {
    const body = this.bodies.of(component, element.props, phase);
    // A body that is still being built may yet render any of its props.
    const uses: [string, SlotUse][] = body.complete
      ? [...body.slots]
      : keysOf(element.props)
          .filter(mayHoldContent)
          .map((key) => [key, { isContent: false, hazard: `<${element.name}> could not be followed` }]);
    const inspecting = inspectsElements(component)
      ? `<${element.name}> reads or clones its children`
      : undefined;

    const fills = new Map<string, RenderNode>();
    for (const [key, { isContent, hazard }] of uses) {
      if (phase === 'failed' && key === 'children') continue;
      const given = lookUp(element.props, key).found.filter((prop) => isContent || mayRender(prop));
      if (given.length === 0) continue;
      // Whether a fallback throws decides if the boundary catches, so a fallback is looked at, not left as a slot.
      const value = phase === 'failed' ? opened(union(given.map(force))) : union(given.map(force));
      fills.set(
        key,
        isContent ? this.render(value, inspecting ?? hazard) : this.renderGiven(value, inspecting ?? hazard),
      );
    }
    return { kind: 'component', element, component, body, fills };
  }

  private renderItems(items: Thunk[], hazard: Hazard): RenderNode[] {
    return items.flatMap(
      (item) => this.repeats.row(item.mappedAt, () => this.render(force(item), hazard)) ?? [],
    );
  }

  private once(key: object, render: () => RenderNode): RenderNode {
    if (this.rendering.has(key)) return EMPTY;
    this.rendering.add(key);
    const node = render();
    this.rendering.delete(key);
    return node;
  }

  private slot({ props, key }: Slot, use: SlotUse): RenderNode {
    const { slots } = this.bodies.owning(props);
    const earlier = slots.get(key);
    slots.set(key, {
      isContent: use.isContent || Boolean(earlier?.isContent),
      hazard: earlier?.hazard ?? use.hazard,
    });
    return { kind: 'slot', props, key };
  }

  private element(element: ElementValue, inherited: Hazard): RenderNode {
    this.reached.add(element.at);
    const hazard = element.inspected ? INSPECTED : inherited;
    if (hazard && element.fact) this.hazards.set(siteKey(element.at), hazard);
    // Only a fragment passes its hazard on, so any other element is the same node wherever it stands.
    const known =
      element.name.endsWith('Fragment') || element.name === '' ? undefined : this.elements.get(element);
    if (known) return known;
    const types = optionsOf(opened(force(element.type)));
    if (this.repeats.has(element, types[0], () => this.renderChildren(element))) return TEXT;
    const rendered = oneOf(types.map((type) => this.typed(type, element, inherited)));
    const node = this.adapters.reduce(
      (inner, adapter) => adapter.claimPage?.(element, inner, this) ?? inner,
      rendered,
    );
    this.elements.set(element, node);
    return node;
  }

  private typed(type: Value, element: ElementValue, inherited: Hazard): RenderNode {
    if (type.kind === 'literal')
      return typeof type.value === 'string' ? this.host(type.value, element) : EMPTY;
    if (type.kind === 'rendered') return type.render(element);
    if (isLocal(type)) {
      const node = this.component(type, element, 'healthy');
      if (type.kind === 'class') node.boundary = classBoundary(this, type, element);
      if (node.body.props.actual === element.props || node.body.props.actual !== UNKNOWN) return node;
      // A body that was analysed with unknown props does not show what it does with those that it opens.
      const opens = (key: string): boolean => node.body.props.questions.has(`value ${key}`);
      return oneOf([node, this.givenProps(element, () => `<${element.name}> could not be followed`, opens)]);
    }
    if (type.kind === 'lazy') return { kind: 'lazy', element, child: this.retyped(loadedBy(type), element) };
    if (type.kind === 'external') return this.library(type, element, inherited);
    return {
      kind: 'library',
      element,
      source: undefined,
      child: this.givenProps(element, () => `the code of <${element.name}> could not be read`),
    };
  }

  /** The same element, handed on by a wrapper to the component inside. */
  retyped(type: Value, element: ElementValue, props = element.props): RenderNode {
    const inner = props === element.props ? element : { ...element, props };
    return oneOf(optionsOf(opened(type)).map((option) => this.typed(option, inner, undefined)));
  }

  private host(tag: string, element: ElementValue): RenderNode {
    return { kind: 'host', element, tag, child: this.renderChildren(element) };
  }

  private library(type: External, element: ElementValue, inherited: Hazard): RenderNode {
    // Code that inspects its children often looks through fragments.
    if (isExternal(type, 'react', 'Fragment')) return this.renderChildren(element, inherited);
    for (const adapter of this.adapters) {
      const node = adapter.renderElement?.(type, element, this);
      if (node) return node;
    }
    const boundary = libraryBoundaryOf(type);
    if (boundary) return renderLibraryBoundary(this, boundary, element);
    const tag = hostTagOf(type);
    if (tag) return this.host(tag, element);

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
    const hazardIn = (prop: string): Hazard =>
      rendersUntouched(type, prop, keysOf(element.props)) ||
      this.program.project.config.safeParents?.includes(element.name)
        ? undefined
        : `<${element.name}> from ${type.from || 'elsewhere'} may read or clone its children`;
    return { kind: 'library', element, source: type, child: this.givenProps(element, hazardIn) };
  }

  private givenProps(
    element: ElementValue,
    hazardIn: (prop: string) => Hazard,
    isWanted: (key: string) => boolean = () => true,
  ): RenderNode {
    const content: RenderNode[] = [];
    const placeholders: RenderNode[] = [];
    for (const key of keysOf(element.props).filter(isWanted)) {
      if (key === 'children') content.push(this.renderChildren(element, hazardIn(key)));
      if (key === 'children' || !mayHoldContent(key)) continue;
      const given = lookUp(element.props, key).found.filter(mayRender);
      if (given.length === 0) continue;
      const child = this.renderGiven(union(given.map(force)), hazardIn(key));
      if (child === EMPTY) continue;
      if (PLACEHOLDER_PROP.test(key)) placeholders.push({ kind: 'placeholder', child });
      else content.push(child);
    }
    return oneOf([together(content), ...placeholders]);
  }

  private libraryResult(result: External): RenderNode {
    for (const adapter of this.adapters) {
      const node = adapter.renderCall?.(result, this);
      if (node) return node;
    }
    const hazard = rendersUntouched(result, 'children')
      ? undefined
      : `it is passed to ${result.name.replaceAll('()', '')}`;
    return this.opaque(
      result,
      result.calls.flatMap(({ args }) => args),
      hazard,
    );
  }

  private opaque(source: External | undefined, given: Thunk[], hazard: Hazard): RenderNode {
    const child = together(
      given.filter(mayRender).map((argument) => this.renderGiven(force(argument), hazard)),
    );
    return child === EMPTY ? TEXT : { kind: 'library', element: undefined, source, child };
  }
}
