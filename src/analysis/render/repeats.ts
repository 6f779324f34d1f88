/** Rows of data that go through the same JSX say nothing new after the first few, and can be many thousands. */
import type { Site } from '../facts/facts.ts';
import { force } from '../values/evaluate.ts';
import { keysOf, partsOf } from '../values/objects.ts';
import { optionsOf, type ElementValue, type Frame, type Thunk, type Value } from '../values/values.ts';
import { holdsBoundary } from './bodies.ts';
import type { GraphBuilder } from './builder.ts';
import { isComponent, isLocal } from './components.ts';
import { mayRender } from './may-render.ts';
import { EMPTY, oneOf, type RenderNode } from './nodes.ts';

const MAX_REPEATS = 16;
/** After this many rows with nothing new between them, the rest of a `map` is not worked out at all. */
const MAX_IDLE_ROWS = 32;
const MAX_GUARDED_ROWS = 500;
/** A component is looked for this many objects deep in a row. */
const MAX_ROW_DEPTH = 3;

class Seen {
  readonly uses = new Map<Site, Map<Value | undefined, number>>();
  readonly idleRows = new Map<Site, number>();
  /** How many rows were followed in full. It stays zero for a table whose first row holds no boundary. */
  readonly guardedRows = new Map<Site, number>();
  readonly generalised = new Set<Site>();
  readonly components = new Set<object>();
  readonly searched = new Set<Value>();
}

/** Counts within one component's body or one route's content. */
export class Repeats {
  private known: Seen | undefined;
  private isRowNeeded = false;
  private fresh = 0;
  private repeated = 0;

  /** Whether this element has been rendered often enough with this type, and has nothing new among its children. */
  has(element: ElementValue, type: Value, graph: GraphBuilder): boolean {
    const { frame } = element.type;
    // An element with a path may declare a route, and every route counts.
    if (
      frame?.caller &&
      this.isWornOut(element.at, type) &&
      !this.isRowNeeded &&
      !keysOf(element.props).includes('path')
    ) {
      const { fresh } = this;
      // In a recursive menu, the children would be the whole of each submenu.
      if (!isRecursive(frame)) graph.renderChildren(element);
      if (this.fresh > fresh) return false;
      this.repeated++;
      return true;
    }
    this.fresh++;
    return false;
  }

  /** No row is cut that brings a new component, and one row with unknown data stands for all those that are cut. */
  row(row: Thunk, mappedAt: Site, render: (result: Thunk) => RenderNode): RenderNode {
    const guarded = this.seen.guardedRows.get(mappedAt) ?? 0;
    // What a row hands to its boundary may decide whether that holds.
    if (guarded > 0 && guarded < MAX_GUARDED_ROWS) {
      this.seen.guardedRows.set(mappedAt, guarded + 1);
      return this.inFull(row, render);
    }
    const idle = this.seen.idleRows.get(mappedAt) ?? 0;
    if (idle >= MAX_IDLE_ROWS) return this.isNew(row) ? this.inFull(row, render) : EMPTY;
    const { fresh, repeated } = this;
    const node = render(row);
    if (!this.seen.guardedRows.has(mappedAt) && node !== EMPTY)
      this.seen.guardedRows.set(mappedAt, holdsBoundary(node) ? 1 : 0);
    if (this.fresh > fresh) this.seen.idleRows.set(mappedAt, 0);
    else if (this.repeated > repeated) this.seen.idleRows.set(mappedAt, idle + 1);
    if (this.repeated === repeated) return node;
    const any = this.seen.generalised.has(mappedAt) ? undefined : row.anyRow;
    this.seen.generalised.add(mappedAt);
    const more = [...(this.isNew(row) ? [row] : []), ...(any ? [any] : [])];
    const nodes = [node];
    for (const result of more) nodes.push(this.inFull(result, render));
    return oneOf(nodes);
  }

  /** Most bodies map nothing and call nothing that renders, so this is made on demand. */
  private get seen(): Seen {
    return (this.known ??= new Seen());
  }

  private isNew({ item }: Thunk): boolean {
    // A long table comes by many times, and this is the way that nearly all of its rows take.
    if (!item || (item.value && this.seen.searched.has(item.value))) return false;
    return this.bringsNewComponent(item, 0);
  }

  private inFull(row: Thunk, render: (result: Thunk) => RenderNode): RenderNode {
    const { isRowNeeded } = this;
    this.isRowNeeded = true;
    const node = render(row);
    this.isRowNeeded = isRowNeeded;
    return node;
  }

  private bringsNewComponent(item: Thunk, depth: number): boolean {
    if (!mayRender(item)) return false;
    const given = force(item);
    if (this.seen.searched.has(given)) return false;
    this.seen.searched.add(given);
    const brings = optionsOf(given).map((value) => {
      if (isLocal(value) || value.kind === 'lazy') {
        const identity = value.kind === 'lazy' ? value : value.fact;
        return (
          isComponent(value) &&
          !this.seen.components.has(identity) &&
          Boolean(this.seen.components.add(identity))
        );
      }
      if (value.kind !== 'object' || depth >= MAX_ROW_DEPTH) return false;
      const parts = partsOf(value).map((part) => ('key' in part ? part.value : part.spread));
      return parts.filter((part) => this.bringsNewComponent(part, depth + 1)).length > 0;
    });
    return brings.includes(true);
  }

  /** Counts one more use, and says whether there were enough before it. Only the app's own components are told apart. */
  private isWornOut(at: Site, type: Value): boolean {
    const first = optionsOf(type)[0];
    const own = first && (isLocal(first) || first.kind === 'lazy') ? first : undefined;
    let counts = this.seen.uses.get(at);
    if (!counts) this.seen.uses.set(at, (counts = new Map<Value | undefined, number>()));
    const count = counts.get(own) ?? 0;
    counts.set(own, count + 1);
    return count >= MAX_REPEATS;
  }
}

function isRecursive(frame: Frame): boolean {
  for (let level = frame.caller; level; level = level.caller) if (level.fn === frame.fn) return true;
  return false;
}
