/** The render graph upside down: from a node, a body or a slot to whatever may render it. */
import type { Props } from '../values/props.ts';

/** How something is held, as bits. Zero where it is not. */
export type Ways = number;
export const DIRECTLY = 1;
const THROUGH_SLOT = 2;
/** Beside `DIRECTLY`, where what is held has to be seen at every context, also inside a part. */
export const EVERYWHERE = 4;

export interface Holder {
  /** Given how one of its parts holds something, returns how it does itself. */
  passes: (ways: Ways) => Ways;
  /** How it holds something that the walk needs on every route. */
  needed: Ways;
  holders: Holder[] | undefined;
  /** Whose slots are in it. */
  slotsOf: Props | 'several' | undefined;
  /** How many roots had been added when it was made. */
  round: number;
}

export const asNode = (ways: Ways): Ways => ways;
export const asSlot = (ways: Ways): Ways => (ways ? THROUGH_SLOT : 0);
/** Each use of a body has fills of its own, so what other uses put in its slots does not count for it. */
export const asBody = (ways: Ways): Ways => ways & ~THROUGH_SLOT;
export const asBodyWithOuterSlots = (ways: Ways): Ways =>
  ways & THROUGH_SLOT ? DIRECTLY | EVERYWHERE : ways;

/** Tells `first`, and then its holders, how they hold something. It goes on from each one for which that is news. */
export function spread(first: Holder, ways: Ways, isNews: (holder: Holder, ways: Ways) => boolean): void {
  const holders = [first];
  const offers = [ways];
  for (let index = 0; index < holders.length; index++) {
    const holder = holders[index]!;
    const passed = holder.passes(offers[index]!);
    if (!isNews(holder, passed) || !holder.holders) continue;
    for (const outer of holder.holders) {
      holders.push(outer);
      offers.push(passed);
    }
  }
}

export function holdersAround(start: Holder): Map<Holder, Ways> {
  const found = new Map<Holder, Ways>();
  spread(start, DIRECTLY, (holder, ways) => {
    const known = found.get(holder) ?? 0;
    if ((known | ways) === known) return false;
    found.set(holder, known | ways);
    return true;
  });
  return found;
}
