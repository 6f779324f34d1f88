/** What a class component renders, and for a boundary, what it renders once it has caught an error. */
import { allCalls, calledName } from '../facts/facts.ts';
import { isMadeFrom, readsProperty } from '../facts/search.ts';
import { callBack } from '../values/calls.ts';
import { evaluate, framesInside, newFrame, thunk } from '../values/evaluate.ts';
import { SET_STATE } from '../values/library-calls.ts';
import { ancestryOf, member, staticOf } from '../values/members.ts';
import { keysOf, lookUp } from '../values/objects.ts';
import { later, literal, objectOf, ready, UNKNOWN } from '../values/values.ts';
import type { ClassValue, ObjectValue, Probe, Value } from '../values/values.ts';

export type Phase = 'healthy' | 'failed';

const CAUGHT_ERROR = objectOf({}, UNKNOWN);

export function isBoundaryClass(value: ClassValue): boolean {
  return ancestryOf(value).some(
    ({ fact }) =>
      fact.statics.some(({ key }) => key === 'getDerivedStateFromError') ||
      fact.members.some(({ key }) => key === 'componentDidCatch'),
  );
}

export function renderClass(value: ClassValue, props: Value, phase: Phase): Value {
  const self = instanceOf(value, props, isBoundaryClass(value) ? stateOf(value, phase) : UNKNOWN);
  return callBack(member(self, 'render'), []);
}

/** Returns the names of the state fields that some error sets. */
export function errorStateKeys(value: ClassValue): string[] {
  // What componentDidCatch works out from the old state, such as a count of retries, has no one first value.
  const keysSet = (update: Value): string[] => keysOf(update).filter((key) => !countsOn(update, key));
  return [...new Set(errorUpdates(value).flatMap(keysSet))];
}

function countsOn(update: Value, key: string): boolean {
  const written = lookUp(update, key).found[0]?.expr;
  return written?.kind === 'template' && isMadeFrom(written, (part) => readsProperty(part, key));
}

function errorUpdates(value: ClassValue): Value[] {
  const derive = staticOf(value, 'getDerivedStateFromError');
  return [...(derive ? [callBack(derive, [CAUGHT_ERROR])] : []), ...statesSetOnCatch(value)];
}

export function instanceOf(
  value: ClassValue,
  props: Value,
  state: Value,
  probe?: Probe,
  fields: Record<string, Value> = {},
): ObjectValue {
  const self = objectOf({ props, state, setState: SET_STATE, ...fields }, UNKNOWN);
  for (const { fact, frame } of ancestryOf(value).reverse()) {
    const instance = newFrame(fact.instance, frame, [ready(self)], undefined, probe);
    for (const { key, value: written } of fact.members) {
      // Plain fields change while the app runs, so their first values say nothing.
      const isStable = written.kind === 'function' || written.kind === 'element' || written.kind === 'call';
      if (isStable && typeof key === 'string' && key !== 'state' && key !== 'props')
        self.parts.push({ key, value: thunk(written, instance) });
    }
  }
  return self;
}

/** Only the fields that an error sets are known: as it sets them, or the other way round. */
function stateOf(value: ClassValue, phase: Phase): Value {
  const parts = errorUpdates(value)
    .toReversed()
    .flatMap((update) =>
      keysOf(update).map((key) => ({
        key,
        value: later((): Value => {
          const set = member(update, key);
          const isFlag = set.kind === 'literal' && typeof set.value === 'boolean';
          if (phase === 'failed') return set.kind === 'literal' ? set : CAUGHT_ERROR;
          return isFlag ? literal(!set.value) : set.kind === 'literal' ? UNKNOWN : literal(null);
        }),
      })),
    );
  return { kind: 'object', parts: [{ spread: ready(UNKNOWN) }, ...parts] };
}

function statesSetOnCatch(value: ClassValue): Value[] {
  return ancestryOf(value).flatMap(({ fact, frame }) => {
    const methodNamed = (name: string | undefined) =>
      fact.members.flatMap(({ key, value: written }) =>
        key === name && written.kind === 'function' ? [written] : [],
      );
    const direct = methodNamed('componentDidCatch').flatMap(allCalls);
    const calls = [...direct, ...direct.flatMap((call) => methodNamed(calledName(call)).flatMap(allCalls))];
    return calls.flatMap((call) => {
      const update = calledName(call) === 'setState' ? call.args[0] : undefined;
      if (!update || update.kind === 'spread') return [];
      return framesInside(call.owner, frame).map((inside) => {
        const written = evaluate(update, inside);
        return written.kind === 'function' ? callBack(written) : written;
      });
    });
  });
}
