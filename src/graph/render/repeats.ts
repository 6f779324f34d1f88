/** Rows of data that go through the same JSX say nothing new after the first few, and can be many thousands. */
import type { Site } from '../facts/facts.ts';
import type { ElementValue, Frame, Value } from '../values/values.ts';
import { isLocal } from './components.ts';
import type { RenderNode } from './nodes.ts';

const MAX_REPEATS = 16;
/** After this many rows with nothing new between them, the rest of a `map` is not worked out at all. */
const MAX_IDLE_ROWS = 32;

/** Counts within one component's body or one route's content. */
export class Repeats {
  private readonly types = new Map<Site, Value[]>();
  private readonly idleRows = new Map<Site, number>();
  private fresh = 0;
  private repeated = 0;

  /** Whether this element has been rendered often enough with this type, and has nothing new among its children. */
  has(
    { at, fact, type: { frame } }: ElementValue,
    type: Value | undefined,
    renderChildren: () => void,
  ): boolean {
    if (frame?.caller && type && !fact?.name.endsWith('Route')) {
      const earlier = this.types.get(at) ?? [];
      const isSame = (other: Value): boolean => other === type || !(isLocal(other) || other.kind === 'lazy');
      if (earlier.length >= MAX_REPEATS && earlier.filter(isSame).length >= MAX_REPEATS) {
        const { fresh } = this;
        // In a recursive menu, the children would be the whole of each submenu.
        if (!isRecursive(frame)) renderChildren();
        if (this.fresh > fresh) return false;
        this.repeated++;
        return true;
      }
      earlier.push(type);
      this.types.set(at, earlier);
    }
    this.fresh++;
    return false;
  }

  row(mappedAt: Site | undefined, render: () => RenderNode): RenderNode | undefined {
    if (!mappedAt) return render();
    const idle = this.idleRows.get(mappedAt) ?? 0;
    if (idle >= MAX_IDLE_ROWS) return undefined;
    const { fresh, repeated } = this;
    const node = render();
    if (this.fresh > fresh) this.idleRows.set(mappedAt, 0);
    else if (this.repeated > repeated) this.idleRows.set(mappedAt, idle + 1);
    return node;
  }
}

function isRecursive(frame: Frame): boolean {
  for (let level = frame.caller; level; level = level.caller) if (level.fn === frame.fn) return true;
  return false;
}
