import { setFlagsFromString } from 'node:v8';
import { manageHeap } from '../source/heap.ts';

/** V8 prints an error for a flag that it has dropped, so no flags are set on a newer Node than this. */
const NEWEST_NODE_TRIED = 26;

/** From this Node on, V8 has a quick compiler between its interpreter and its best one. */
const FIRST_NODE_WITH_MAGLEV = 24;

/** Holds back the V8 optimisations that suit a server but cost more than they save in a run of a few seconds. */
export function tuneV8ForShortRun(): void {
  const node = Number.parseInt(process.versions.node);
  if (node > NEWEST_NODE_TRIED) return;
  // The best compiler takes a second of another core, which garbage collection needs more, so only the hottest code gets it.
  if (node >= FIRST_NODE_WITH_MAGLEV) setFlagsFromString('--invocation-count-for-turbofan=200000');
  // The analysis is many small functions that call each other in circles. If V8 inlines as much as it likes, it is still
  // compiling them when the run ends. Only the total is safe to lower: if `--max-inlined-bytecode-size` drops while
  // another thread is compiling, V8 fails a check and ends the process.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=120');
  // Tracking how long each kind of object lives makes a large app about 4% slower on Node 20, and gains nothing later.
  setFlagsFromString('--no-allocation-site-pretenuring');
  manageHeap();
}
