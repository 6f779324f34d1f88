/** Renders a prop that a library may treat in any way: as content, a render function, a component, or data holding these. */
import { looksLikeRoute, type Census } from '../census/census.ts';
import { flatMap } from '../flat-map.ts';
import { force } from '../values/evaluate.ts';
import { valuesOf } from '../values/members.ts';
import { keysOf, lookUp } from '../values/objects.ts';
import type { ClassValue, FunctionValue, Slot, Thunk, Value } from '../values/values.ts';
import { loadedBy, wrappedByLibrary } from './components.ts';
import { mayHoldContent, mayRender } from './may-render.ts';
import { EMPTY, oneOf, together, type Hazard, type RenderNode } from './nodes.ts';

/** How deep content is looked for in a prop such as `items={[{ children: <Tab /> }]}`. */
const MAX_PROP_DEPTH = 3;

/** What is found in a prop and may render. */
export type Content = Slot | FunctionValue | ClassValue | Extract<Value, { kind: 'element' | 'rendered' }>;
type RenderContent = (content: Content, hazard: Hazard) => RenderNode;

export class GivenValues {
  private readonly census: Census;
  private readonly renderContent: RenderContent;
  /** The least depth at which each value was seen to hold no content. The same data is handed on by many ways. */
  private plainFrom = new WeakMap<Value, number>();
  private contentMet = 0;

  constructor(census: Census, renderContent: RenderContent) {
    this.census = census;
    this.renderContent = renderContent;
  }

  render(value: Value, hazard: Hazard, depth = 0): RenderNode {
    if (isContent(value)) {
      this.contentMet++;
      return this.renderContent(value, hazard);
    }
    if (!mayHold(value) || depth >= (this.plainFrom.get(value) ?? Infinity)) return EMPTY;
    const { contentMet } = this;
    const node = this.renderInside(value, hazard, depth);
    if (this.contentMet === contentMet) this.plainFrom.set(value, depth);
    return node;
  }

  release(): void {
    this.plainFrom = new WeakMap();
  }

  private renderInside(value: Value, hazard: Hazard, depth: number): RenderNode {
    switch (value.kind) {
      case 'union':
        return oneOf(value.options.map((option) => this.render(option, hazard, depth)));
      case 'array':
        return this.renderAll(value.items, hazard, depth);
      case 'object': {
        const keys = keysOf(value);
        if (value.at && looksLikeRoute(keys)) this.census.handedOver.objects.add(value.at);
        return this.renderAll(
          flatMap(keys.filter(mayHoldContent), (key) => lookUp(value, key).found),
          hazard,
          depth,
        );
      }
      case 'module':
        return this.renderAll(valuesOf(value), hazard, depth);
      case 'lazy':
        return this.render(loadedBy(value), hazard, depth + 1);
      case 'external': {
        const wrapped = wrappedByLibrary(value);
        return wrapped && depth < MAX_PROP_DEPTH ? this.render(wrapped, hazard, depth + 1) : EMPTY;
      }
      default:
        return EMPTY;
    }
  }

  private renderAll(thunks: Thunk[], hazard: Hazard, depth: number): RenderNode {
    if (depth >= MAX_PROP_DEPTH) return EMPTY;
    return together(thunks.filter(mayRender).map((inner) => this.render(force(inner), hazard, depth + 1)));
  }
}

function isContent(value: Value): value is Content {
  switch (value.kind) {
    case 'slot':
    case 'element':
    case 'rendered':
      return true;
    case 'function':
      return value.fact.hasJsx || hasComponentName(value);
    case 'class':
      return value.fact.instance.hasJsx;
    default:
      return false;
  }
}

export function hasComponentName({ fact }: FunctionValue): boolean {
  return /^[A-Z]/.test(fact.name ?? '');
}

function mayHold(value: Value): boolean {
  const { kind } = value;
  return kind === 'external' ? value.name.endsWith('()') : kind !== 'literal' && kind !== 'unknown';
}
