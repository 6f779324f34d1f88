/** Takes a boundary class through the steps that React takes after one of its children has thrown. */
import type { Expr } from '../facts/facts.ts';
import { isMadeFrom, readsProperty } from '../facts/search.ts';
import { errorStateKeys, instanceOf } from '../render/classes.ts';
import { callBack } from '../values/calls.ts';
import { truthOfValue } from '../values/conditions.ts';
import { evaluate, framesInside } from '../values/evaluate.ts';
import { ancestryOf, member, staticOf } from '../values/members.ts';
import { keysOf, lookUp } from '../values/objects.ts';
import { KNOWN_MISSING, KNOWN_NULL } from '../values/thrown.ts';
import { objectOf, ready, union, UNKNOWN } from '../values/values.ts';
import type { ClassValue, ElementValue, FunctionValue, Probe, Value } from '../values/values.ts';
import { Crash, CRASHED_CHILDREN, ERROR_INFO, type Handling } from './crash.ts';
import { reachFrom } from './trial.ts';

export interface ClassHandling extends Handling {
  /** Whether anything makes it render again. If not, React shows nothing in its place. */
  rendersAgain: boolean;
}

export function followThroughClass(
  definition: ClassValue,
  element: ElementValue,
  probe: Probe,
): ClassHandling {
  const crash = new Crash(probe);
  const { trial, error } = crash;
  const plain = reachFrom('plain');
  const props = propsOf(definition, element);
  const states = [stateBeforeCrash(definition)];
  const fields: Record<string, Value> = {};
  const instance = (): Value => instanceOf(definition, props, merged(states), trial.probe, fields);
  const render = (): void =>
    crash.showFallback(trial.runAny(member(instance(), 'render'), [], plain), definition.fact.at, plain);

  // With getDerivedStateFromError, the fallback renders once before componentDidCatch has set anything.
  const derive = staticOf(definition, 'getDerivedStateFromError');
  if (derive) {
    if (derive.kind !== 'function')
      trial.fail('has a getDerivedStateFromError that could not be read', definition.fact.at, {
        ...plain,
        isSure: false,
      });
    if (derive.kind === 'function' && isMadeFrom(derive.fact, readsThis))
      trial.fail('uses `this` in getDerivedStateFromError, where there is none', derive.fact.at, plain);
    states.push(trial.runAny(derive, [error], plain));
    // React lets this method have the last word before each render.
    const fromProps = staticOf(definition, 'getDerivedStateFromProps');
    if (fromProps?.kind === 'function' && forgetsWhatItCompares(fromProps, definition))
      trial.fail(
        'clears the error in getDerivedStateFromProps before the fallback shows',
        fromProps.fact.at,
        { ...plain, isSure: false },
      );
    render();
  }

  const self = instance();
  const statesBefore = states.length;
  crash.onSetState = (given, reach) => {
    const update = given.kind === 'function' ? trial.runAny(given, [merged(states), props], reach) : given;
    // A retry that waits, or that a count limits, leaves the fallback standing in the end.
    if (derive && (reach.phase === 'later' || !reach.isSure) && clearsError(update, definition)) return;
    // Without getDerivedStateFromError, nothing renders on the paths that set no state.
    states.push(reach.isSure || !derive ? update : union([update, objectOf({})]));
  };
  crash.onField = (holder, key, value) => {
    if (holder === self) fields[key] = value;
    return holder === self;
  };
  trial.runAny(member(self, 'componentDidCatch'), [error, ERROR_INFO], plain);
  crash.onSetState = undefined;

  // A field makes it render again too where something such as MobX watches it.
  const showsFields = Object.keys(fields).length > 0 && definition.fact.instance.hasJsx;
  const setsMore = states.length > statesBefore || showsFields;
  if (setsMore) render();
  if (derive ?? setsMore)
    trial.runAny(member(instance(), 'componentDidUpdate'), undefined, reachFrom('effect'));
  return { ...crash.result(), rendersAgain: Boolean(derive) || setsMore };
}

function clearsError(update: Value, definition: ClassValue): boolean {
  const set = keysOf(callBack(staticOf(definition, 'getDerivedStateFromError') ?? UNKNOWN));
  return keysOf(update).some((key) => set.includes(key) && truthOfValue(member(update, key)) === false);
}

function readsThis(part: Expr): boolean {
  return (
    part.kind === 'member' &&
    readsProperty(part, 'props', 'state', 'setState') &&
    part.object.kind === 'name' &&
    part.object.name === 'this'
  );
}

/** To clear the error only when a prop changes, it has to store that prop. One that stores nothing else clears it always. */
function forgetsWhatItCompares(fromProps: FunctionValue, definition: ClassValue): boolean {
  const errorKeys = errorStateKeys(definition);
  const keys = keysOf(callBack(fromProps));
  return (
    keys.length > 0 &&
    keys.every((key) => errorKeys.includes(key)) &&
    !definition.fact.members.some(({ key }) => key === 'componentDidUpdate')
  );
}

function propsOf(definition: ClassValue, { props }: ElementValue): Value {
  // A function as the child is called with the error, and is not what crashed.
  const takesFunction = lookUp(props, 'children').found[0]?.expr?.kind === 'function';
  return merged([
    member(definition, 'defaultProps'),
    props,
    objectOf(takesFunction ? {} : { children: CRASHED_CHILDREN }),
  ]);
}

/** The fields that an error sets still have their first values. Nothing is known of the others. */
function stateBeforeCrash(definition: ClassValue): Value {
  const initial = initialStateOf(definition);
  const fields = errorStateKeys(definition).map((key): [string, Value] => {
    const value = initial ? member(initial, key) : KNOWN_MISSING;
    if (value.kind !== 'literal' || value.value) return [key, value];
    return [key, value.value === null ? KNOWN_NULL : value.value === undefined ? KNOWN_MISSING : value];
  });
  return objectOf(Object.fromEntries(fields), UNKNOWN);
}

function initialStateOf(definition: ClassValue): Value | undefined {
  for (const { fact, frame } of ancestryOf(definition)) {
    const field = fact.members.find(({ key }) => key === 'state')?.value;
    const constructor = fact.members.find(({ key }) => key === 'constructor')?.value;
    const assigned =
      constructor?.kind === 'function'
        ? constructor.steps.find(({ target }) => target && readsProperty(target, 'state'))?.value
        : undefined;
    const [inside] = framesInside(
      assigned && constructor?.kind === 'function' ? constructor : fact.instance,
      frame,
    );
    const written = assigned ?? field;
    if (written && inside) return evaluate(written, inside);
  }
  return undefined;
}

function merged(objects: Value[]): Value {
  return { kind: 'object', parts: objects.map((object) => ({ spread: ready(object) })) };
}
