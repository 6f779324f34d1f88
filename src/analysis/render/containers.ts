import { cached } from '../cached.ts';
import { force } from '../values/evaluate.ts';
import { keysOf, lookUp } from '../values/objects.ts';
import { opened } from '../values/props.ts';
import { optionsOf, type External, type Value } from '../values/values.ts';
import { importsOf, SAFE_CONTAINERS } from './safe-containers.ts';

/** Props that make a container hand its own props to its child, or treat some children apart. */
const INSPECTING_PROPS = new Set(['asChild', 'clone', 'stickyHeaderIndices']);

/** Props that make a container render as another component, which then gets the children. */
const REPLACING_PROPS = new Set([
  'as',
  'component',
  'forwardedAs',
  'tag',
  'render',
  'renderRoot',
  'slots',
  'components',
]);

/** By specifier, then by export. */
const SAFE_PROPS = new Map<string, Map<string, string[]>>();
for (const safe of SAFE_CONTAINERS)
  for (const [from, name] of importsOf(safe))
    cached(
      cached(SAFE_PROPS, from, () => new Map()),
      name,
      () => [],
    ).push(safe.prop);

/** Whether these props take away what is known of a container. A DOM tag in its place changes nothing. */
export function changesContainer(props: Value): boolean {
  for (const key of keysOf(props))
    if (INSPECTING_PROPS.has(key) || (REPLACING_PROPS.has(key) && isComponentIn(props, key))) return true;
  return false;
}

function isComponentIn(props: Value, key: string): boolean {
  return lookUp(props, key).found.some((prop) =>
    optionsOf(opened(force(prop))).some(({ kind }) => kind !== 'literal'),
  );
}

export function rendersUntouched({ from, name }: External, prop: string): boolean {
  return SAFE_PROPS.get(from)?.get(name)?.includes(prop) ?? false;
}

/** The DOM tag behind `styled.div`, `styled('div')` or `motion.div`. */
export function hostTagOf({ from, name, calls }: External): string | undefined {
  // Most are plain exports, which need none of the patterns.
  if (calls.length === 0 && !name.includes('.')) return undefined;
  const given = from.includes('styled') || name.includes('styled') ? calls[0]?.args[0]?.expr : undefined;
  if (given?.kind === 'literal' && typeof given.value === 'string') return given.value;
  if (/styled|^goober$|^@linaria\/react$/.test(from))
    return /^(?:styled\.)?(?!styled\()([a-z][a-z0-9]*)(?:\.\w+\(\))*\(\)$/.exec(name)?.[1];
  const animated = /^(?:framer-motion|motion\/react|@react-spring\/web|@chakra-ui\/react)$/.test(from);
  return animated ? /^(?:motion|m|animated|chakra)\.([a-z][a-z0-9]*)$/.exec(name)?.[1] : undefined;
}
