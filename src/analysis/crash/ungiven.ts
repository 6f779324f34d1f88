import { propertiesReadBy } from '../facts/search.ts';
import { member } from '../values/members.ts';
import { KNOWN_MISSING } from '../values/thrown.ts';
import { ABSENT, objectOf, type Value } from '../values/values.ts';

/** A fallback gets only the props that it is given, whatever its code expects: `<Sorry />` gets no error. */
export function withoutUngiven(
  props: Value,
  fallback: Value,
  keys = props.kind === 'object' ? props.keys : undefined,
): Value {
  if (
    !keys ||
    (fallback.kind !== 'function' && fallback.kind !== 'class') ||
    member(fallback, 'defaultProps') !== ABSENT
  )
    return props;
  const ungiven = [...propertiesReadBy(fallback.fact).add('error')].filter((key) => !keys.includes(key));
  return objectOf(Object.fromEntries(ungiven.map((key) => [key, KNOWN_MISSING])), props);
}
