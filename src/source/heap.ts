/** Keeps the heap of a run near the size of what is in use. It does nothing until the process's owner asks for it. */
import { getHeapSpaceStatistics, getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MEBIBYTE = 2 ** 20;
/** Half of the space for new objects. The analysis keeps most of what outlives one file, so more buys it little. */
const SEMI_SPACE = 16 * MEBIBYTE;
const WORTH_COLLECTING = 160 * MEBIBYTE;
/** While the heap is smaller than this, nearly all that grows old in it is still in use. */
const STILL_FILLING = 100 * MEBIBYTE;
const CALLS_FOR_EACH_LOOK = 8;

let isManaged = false;
let calls = 0;
const flags = new Map<string, number>();

export function manageHeap(): void {
  isManaged = true;
  setRates();
}

/** V8's limits cannot be changed once the process runs. The rates at which it grows them can, so this is called often. */
export function steerHeap(): void {
  if (isManaged && ++calls % CALLS_FOR_EACH_LOOK === 0) setRates();
}

function setRates(): void {
  const spaces = getHeapSpaceStatistics();
  const young = spaces.find(({ space_name }) => space_name === 'new_space');
  // Node 24 would let it grow to 128 MiB. It grows by doubling, and a little of it is never available.
  if (young)
    setFlag(
      'semi-space-growth-factor',
      young.space_used_size + young.space_available_size < SEMI_SPACE * 0.75 ? 2 : 1,
    );
  // A search of the whole heap slows all that runs beside it, and so early it would find little. Zero is V8's own rate.
  const used = spaces.reduce((sum, { space_used_size }) => sum + space_used_size, 0);
  setFlag('heap-growing-percent', used < STILL_FILLING ? 900 : 0);
}

function setFlag(name: string, value: number): void {
  if (flags.get(name) !== value) setFlagsFromString(`--${name}=${value}`);
  flags.set(name, value);
}

/** For the moment at which much has become garbage. V8 might let the heap double before it looked. */
export function collectGarbage(): void {
  if (!isManaged || getHeapStatistics().used_heap_size < WORTH_COLLECTING) return;
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}
