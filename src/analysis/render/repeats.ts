/** Rows of data that go through the same JSX say nothing new after the first few, and can be many thousands. */
import type { Site } from '../facts/facts.ts';
import { optionsOf, type ElementValue, type Frame, type Value } from '../values/values.ts';
import type { GraphBuilder } from './builder.ts';
import { isLocal } from './components.ts';
import { EMPTY, type RenderNode } from './nodes.ts';

const MAX_REPEATS = 16;
/** After this many rows with nothing new between them, the rest of a `map` is not worked out at all. */
const MAX_IDLE_ROWS = 32;

/** Counts within one component's body or one route's content. */
export class Repeats {
  private readonly uses = new Map<Site, Map<Value | undefined, number>>();
  private readonly idleRows = new Map<Site, number>();
  private fresh = 0;
  private repeated = 0;

  /** Whether this element has been rendered often enough with this type, and has nothing new among its children. */
  has(element: ElementValue, type: Value, graph: GraphBuilder): boolean {
    const { frame } = element.type;
    if (frame?.caller && !element.name.endsWith('Route') && this.isWornOut(element.at, type)) {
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

  row(mappedAt: Site, render: () => RenderNode): RenderNode {
    const idle = this.idleRows.get(mappedAt) ?? 0;
    if (idle >= MAX_IDLE_ROWS) return EMPTY;
    const { fresh, repeated } = this;
    const node = render();
    if (this.fresh > fresh) this.idleRows.set(mappedAt, 0);
    else if (this.repeated > repeated) this.idleRows.set(mappedAt, idle + 1);
    return node;
  }

  /** Counts one more use, and says whether there were enough before it. Only the app's own components are told apart. */
  private isWornOut(at: Site, type: Value): boolean {
    const first = optionsOf(type)[0];
    const own = first && (isLocal(first) || first.kind === 'lazy') ? first : undefined;
    let counts = this.uses.get(at);
    if (!counts) this.uses.set(at, (counts = new Map<Value | undefined, number>()));
    const count = counts.get(own) ?? 0;
    counts.set(own, count + 1);
    return count >= MAX_REPEATS;
  }
}

function isRecursive(frame: Frame): boolean {
  for (let level = frame.caller; level; level = level.caller) if (level.fn === frame.fn) return true;
  return false;
}
