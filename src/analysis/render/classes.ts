/** What a class component renders, and for a boundary, what it renders once it has caught an error. */
import { allCalls, calledName } from '../facts/facts.ts';
import { callBack } from '../values/calls.ts';
import { evaluate, framesInside, newFrame, thunk } from '../values/evaluate.ts';
import { ancestryOf, member, staticOf } from '../values/members.ts';
import { keysOf } from '../values/objects.ts';
import { later, literal, objectOf, ready, UNKNOWN } from '../values/values.ts';
import type { ClassValue, ObjectValue, Value } from '../values/values.ts';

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

/** Whether catching an error changes the state. If not, React renders nothing in the boundary's place. */
export function setsErrorState(value: ClassValue): boolean {
  return staticOf(value, 'getDerivedStateFromError') !== undefined || statesSetOnCatch(value).length > 0;
}

export function alwaysRethrows({ fact }: ClassValue): boolean {
  return [...fact.members, ...fact.statics].some(
    ({ key, value }) =>
      (key === 'componentDidCatch' || key === 'getDerivedStateFromError') &&
      value.kind === 'function' &&
      value.throws.some(({ guard }) => !guard),
  );
}

export function assignsOnCatch({ fact, frame }: ClassValue): boolean {
  const method = fact.members.find(({ key }) => key === 'componentDidCatch');
  return method !== undefined && /\bthis\.\w+ = /.test(frame.module.program.textAt(method.at));
}

function instanceOf(value: ClassValue, props: Value, state: Value): ObjectValue {
  const self = objectOf({ props, state }, UNKNOWN);
  for (const { fact, frame } of ancestryOf(value).reverse()) {
    const instance = newFrame(fact.instance, frame, [ready(self)]);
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
  const derive = staticOf(value, 'getDerivedStateFromError');
  const updates = [...(derive ? [callBack(derive, [CAUGHT_ERROR])] : []), ...statesSetOnCatch(value)];
  const parts = updates.toReversed().flatMap((update) =>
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
