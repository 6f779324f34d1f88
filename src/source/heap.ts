/** Keeps the heap of a run near the size of what is in use. It does nothing until the process's owner asks for it. */
import { getHeapSpaceStatistics, getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MEBIBYTE = 2 ** 20;
/** Half of the space for new objects. The analysis keeps most of what outlives one file, so more buys it little. */
const SEMI_SPACE = 16 * MEBIBYTE;
const WORTH_COLLECTING = 160 * MEBIBYTE;

let isManaged = false;
let mayGrow = true;

export function manageHeap(): void {
  isManaged = true;
}

/**
 * Node 24 lets the space for new objects grow to 128 MiB, and that limit cannot be changed once the process runs. Its
 * rate of growth can, so this is called often, and stops the growth while the space is large enough.
 */
export function limitSpaceForNewObjects(): void {
  const space = isManaged && getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space');
  if (!space) return;
  // It grows by doubling, and a little of it is never available.
  const isSmall = space.space_used_size + space.space_available_size < SEMI_SPACE * 0.75;
  if (isSmall !== mayGrow) setFlagsFromString(`--semi-space-growth-factor=${isSmall ? 2 : 1}`);
  mayGrow = isSmall;
}

/** For the moment at which much has become garbage. V8 might let the heap double before it looked. */
export function collectGarbage(): void {
  if (!isManaged || getHeapStatistics().used_heap_size < WORTH_COLLECTING) return;
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
