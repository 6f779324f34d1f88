/** Plans the usual conversion, in which react-error-boundary holds the error and shows the fallback. */
import type * as t from '@babel/types';
import { walk } from '../../../source/walk.ts';
import { isWithin } from '../read/bindings.ts';
import { visitReached } from '../read/boundary.ts';
import { Conditions, constantOf, isTruthy, type Known } from '../read/conditions.ts';
import { branchesOf, type Outcome } from '../read/outcomes.ts';
import type { Update } from '../read/updates.ts';
import type { CrashState } from './crash-state.ts';
import { assumptionsIn, type StatePlan } from './state-plan.ts';

/** Returns undefined if the fallback could then render in a state that the class never had. */
export function planLibraryState(state: CrashState): StatePlan | undefined {
  const resets = state.updates.filter((update) => state.isReset(update));
  const switches = [...state.switches];
  const isWhole = ({ entries }: Update): boolean =>
    switches.every((key) => state.isInitial(key, entries.get(key)));
  if (!switches.every((key) => state.initialOf(key))) return undefined;
  if (!resets.every(isWhole) || resets.some((reset) => state.always.includes(reset))) return undefined;

  const setFirst = state
    .keys()
    .filter((key) => state.firstValuesOf(key).some((value) => state.changes(key, value)));
  const fromError = new Map<string, Source>(
    setFirst.filter((key) => followsFromError(key, state)).map((key) => [key, sourceOf(key, state)]),
  );
  const failed = new Map<string, Known>();
  for (const key of fromError.keys()) {
    const known = state.knownOf(state.firstValuesOf(key));
    if (known) failed.set(key, known);
  }

  const read = readByFallback(state, failed);
  if (read.hasLateField) return undefined;
  const late = [...read.keys].filter(
    (key) =>
      !fromError.has(key) &&
      state.updates.some((update) => isCatching(update, state) && update.entries.has(key)),
  );
  const awaited = [...new Set([...switches, ...read.keys])].filter(
    (key) => !fromError.has(key) && (setFirst.includes(key) || switches.includes(key)),
  );
  // An error that comes with no other state can be shown a render sooner.
  const [onlyLate, ...otherLate] = late;
  if (
    onlyLate &&
    otherLate.length === 0 &&
    !awaited.includes(onlyLate) &&
    isOnlyEverTheError(onlyLate, state)
  )
    fromError.set(onlyLate, 'error');

  const keptSwitches = switches.filter((key) => !fromError.has(key));
  const candidates = keptSwitches.length > 0 ? keptSwitches : [...awaited, ...late];
  const guard = awaited.length > 0 ? candidates.find((key) => marksArrival(key, state)) : undefined;
  if ((awaited.length > 0 && guard === undefined) || keptSwitches.length > 1) return undefined;

  const healthy = new Map<string, Known>();
  for (const key of [...fromError.keys(), ...keptSwitches]) {
    const initial = state.initialOf(key);
    const cleared = [initial, ...resets.map(({ entries }) => constantOf(entries.get(key)))];
    if (initial && state.isClearedByEveryReset(key))
      healthy.set(key, cleared.every((value) => value?.value === initial.value) ? initial : 'falsy');
  }
  const { settled, differences } = assumptionsIn(state, (key) =>
    key === guard ? 'truthy' : failed.get(key),
  );
  return { state, holder: 'library', fromError, guard, healthy, failed, settled, differences };
}

/** The fallback gets a key's value as the error itself, as a constant, or by working it out again. */
export type Source = 'error' | 'constant' | 'derived';

function sourceOf(key: string, state: CrashState): Source {
  const values = state.firstValuesOf(key);
  if (values.every((value) => state.isError(value))) return 'error';
  return typeof state.knownOf(values) === 'object' ? 'constant' : 'derived';
}

function isCatching({ call }: Update, { boundary: { parts } }: CrashState): boolean {
  return parts.didCatch !== undefined && isWithin(call, parts.didCatch.fn);
}

function followsFromError(key: string, state: CrashState): boolean {
  const values = state.firstValuesOf(key);
  const source = sourceOf(key, state);
  const isFirst = (value: t.Node): boolean => values.includes(value);
  const repeats = (value: t.Node): boolean =>
    source === 'error'
      ? state.isError(value)
      : source === 'constant' && typeof state.knownOf([value, ...values]) === 'object';
  const isUndisturbed = state.updates.every((update) => {
    const value = update.entries.get(key);
    if (!value || isFirst(value)) return true;
    if (state.isReset(update)) return state.boundary.purity.hasNoEffect(value);
    const isCertain =
      state.boundary.parts.derive !== undefined || state.always.some(({ entries }) => entries.has(key));
    return (
      isCertain &&
      isCatching(update, state) &&
      state.boundary.timing.delayOf(value) === 'none' &&
      repeats(value)
    );
  });
  const isComplete =
    !values.includes(undefined) || (state.initialOf(key) && state.isClearedByEveryReset(key));
  return (
    isUndisturbed && Boolean(isComplete) && (source !== 'derived' || canBeRepeated(key, state.first, state))
  );
}

function canBeRepeated(key: string, { then }: Outcome, state: CrashState): boolean {
  if (then instanceof Map) return !then.has(key) || needsOnlyTheError(then.get(key)!, state);
  return (
    needsOnlyTheError(then.test, state) &&
    [then.yes, then.no].every((next) => canBeRepeated(key, next, state))
  );
}

function needsOnlyTheError(value: t.Node, state: CrashState): boolean {
  const { bindings, parts, purity } = state.boundary;
  const effects = branchesOf(state.first).flatMap(({ steps }) =>
    steps.filter(({ type }) => type !== 'VariableDeclaration'),
  );
  let isAtHand = purity.isRepeatable(value);
  walk(value, (node) => {
    const declaration = bindings.declarationOf(node);
    if (
      !declaration ||
      !isWithin(declaration, parts.node.body) ||
      isWithin(declaration, value) ||
      state.isError(node)
    )
      return;
    const step = state.first.steps.find((statement) => isWithin(declaration, statement));
    const mayBeChanged = bindings
      .referencesTo(declaration)
      .some((reference) => effects.some((effect) => isWithin(reference, effect)));
    isAtHand &&= step?.type === 'VariableDeclaration' && !mayBeChanged;
  });
  return isAtHand;
}

function isOnlyEverTheError(key: string, state: CrashState): boolean {
  return state.updates.every((update) => {
    const value = update.entries.get(key);
    return (
      !value ||
      (state.isReset(update)
        ? state.isInitial(key, value)
        : state.always.includes(update) && state.isError(value))
    );
  });
}

/** Whether a key is falsy until `onError` has run for the present error, and truthy from then on. */
function marksArrival(key: string, state: CrashState): boolean {
  const initial = state.initialOf(key);
  const later = state.updates.filter((update) => !state.isReset(update) && update.entries.has(key));
  const values = later.map(({ entries }) => entries.get(key));
  const isSetLater = later.some((update) => state.always.includes(update));
  const known = state.knownOf([...(isSetLater ? [] : state.firstValuesOf(key)), ...values]);
  const isOnlyCaught = later.every((update) => isCatching(update, state));
  return (
    Boolean(initial && !initial.value && known && isTruthy(known)) &&
    isOnlyCaught &&
    state.isClearedByEveryReset(key)
  );
}

/** `hasLateField` says that it reads a field which componentDidCatch sets. */
function readByFallback(
  state: CrashState,
  failed: Map<string, Known>,
): { keys: Set<string>; hasLateField: boolean } {
  const { boundary } = state;
  const { parts, places, bindings, timing } = boundary;
  const written = new Set<string | undefined>();
  visitReached(boundary, [parts.didCatch?.fn], (node) => {
    if (bindings.isWritten(node) && places.memberOf(node)) written.add(places.memberOf(node));
  });

  const keys = new Set<string>();
  let hasLateField = false;
  new Conditions(boundary, (key) => failed.get(key)).visitLive(parts.render.fn, (node) => {
    const place = places.of(node);
    const parent = bindings.parentOf(node)!;
    const isWhole = place?.root === 'state' && place.path.length === 0;
    const isTakenApart = parent.type === 'VariableDeclarator' || places.stateKeyOf(parent) !== undefined;
    const pattern =
      parent.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern' ? parent.id : undefined;
    const hasMore = pattern?.properties.some(
      (part) => part.type !== 'ObjectProperty' || part.value.type !== 'Identifier',
    );
    if (isWhole && (!isTakenApart || hasMore) && bindings.declarationOf(node) !== node)
      for (const key of state.keys()) keys.add(key);
    const key = places.stateKeyOf(node);
    if (key !== undefined && bindings.declarationOf(node) !== node) keys.add(key);
    hasLateField ||= written.has(places.memberOf(node)) && timing.runsInRender(node);
  });
  return { keys, hasLateField };
}
