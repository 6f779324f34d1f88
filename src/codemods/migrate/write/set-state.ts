/** Turns a call of `setState` into calls of setters, and of the boundary's reset. */
import type * as t from '@babel/types';
import { rangeOf } from '../../../source/editor.ts';
import { walk } from '../../../source/walk.ts';
import { has, piecesOf, refused, type Code, type Name } from '../code/code.ts';
import { isWithin } from '../read/bindings.ts';
import { visitReached } from '../read/boundary.ts';
import { isHandler, mayBeFunction } from '../read/functions.ts';
import type { Method } from '../read/read-class.ts';
import { bodyOf, expressionOf, type Update } from '../read/updates.ts';
import { Refusal } from '../refusal.ts';
import { NEEDS_ERROR_TYPE } from './conversion.ts';
import { callbackOf } from './set-state-callback.ts';
import type { Translator } from './translator.ts';
import { declaredStateType, stateTakesAnything } from './types.ts';

export function setStateCalls(call: t.CallExpression, translator: Translator): Code[] {
  const { plan, dialect, boundary } = translator.conversion;
  const update = plan.state.updates.find((candidate) => candidate.call === call);
  if (!update)
    return [
      refused(
        new Refusal(
          call,
          'This setState is inside the value of a field',
          'Move it to a method, and use that',
        ),
      ),
    ];
  // The fallback stops rendering with its guard, so that goes first.
  const entries = [...update.entries].sort(([a], [b]) => Number(b === plan.guard) - Number(a === plan.guard));
  const setters = entries.flatMap(([key, value]) => setterCall(key, value, translator, update));
  const isBatched = dialect.react >= 18 || boundary.timing.delayOf(call) === 'none';
  if (!isBatched && setters.length > 1)
    return [
      refused(
        new Refusal(
          call,
          'Before React 18, the fallback would render between the updates that this one becomes',
          'Keep these keys in one object of the state, or upgrade React',
        ),
      ),
    ];
  return [
    ...setters,
    ...(plan.state.isReset(update) ? resetCall(update, translator) : []),
    ...callbackOf(update, translator),
  ];
}

/** Whether the library's own reset can take a method's place. */
export function onlyResets({ fn, member }: Method, translator: Translator): boolean {
  const { boundary, source, names } = translator.conversion;
  const [only, ...more] = bodyOf(fn);
  const call = only && expressionOf(only);
  const hasComments =
    source.commentsIn(rangeOf(member)).length > 0 || piecesOf(source.around(member).comments).length > 0;
  if (!call || more.length > 0 || fn.params.length > 0 || hasComments || !boundary.places.isSetState(call))
    return false;
  const calls = setStateCalls(call, translator);
  return calls.length === 1 && has(calls, names.for('resetErrorBoundary'));
}

/**
 * Returns nothing for a key that needs no setter, unless working out its value has an effect. `held` is a variable that
 * has the value already.
 */
export function setterCall(
  key: string,
  value: t.Node,
  translator: Translator,
  update?: Update,
  held?: Name,
): Code[] {
  const { conversion } = translator;
  const { plan, choices, names, boundary } = conversion;
  if (plan.fromError.has(key)) return [];
  if (choices.unread.has(key))
    return held || boundary.purity.hasNoEffect(value) ? [] : [translator.moved(value)];
  const setter = names.setter(key);
  if (held) return [[setter, '(', held, ')']];
  if (plan.state.isError(value) && value.type === 'Identifier') {
    translator.isBound = true;
    return [
      [setter, '(', stateTakesAnything(key, conversion) ? '' : NEEDS_ERROR_TYPE, translator.error(), ')'],
    ];
  }

  const [previous] = update?.updater?.params ?? [];
  const reads = previous ? keysReadFrom(previous, value, translator) : new Set();
  if (!previous || reads.size === 0) {
    const isKept =
      mayBeFunction(value, boundary) || (value.type === 'Identifier' && isHandler(key, boundary));
    return [[setter, '(', isKept ? '() => ' : '', translator.moved(value), ')']];
  }
  if (reads.size > 1 || !reads.has(key))
    return [
      refused(
        new Refusal(
          value,
          `It works out ${key} from other keys of the previous state`,
          'Read those from this.state',
        ),
      ),
    ];
  const name = names.for(`previous ${key}`, 'previous', 'before');
  translator.standIns.set(key, { within: previous, code: name });
  const result = translator.moved(value);
  translator.standIns.delete(key);
  const body = value.type === 'ObjectExpression' ? ['(', result, ')'] : result;
  const type = declaredStateType(key, conversion)?.type === 'TSAnyKeyword' ? ': any' : '';
  return [[setter, '(', { kind: 'scope', own: [name], code: ['(', name, type, ') => ', body] }, ')']];
}

function keysReadFrom(previous: t.Node, value: t.Node, { conversion }: Translator): Set<string | undefined> {
  const { bindings, places } = conversion.boundary;
  const keys = new Set<string | undefined>();
  walk(value, (node, parent) => {
    const declaration = bindings.declarationOf(node);
    if (declaration && isWithin(declaration, previous))
      keys.add(places.stateKeyOf(node) ?? (parent && places.stateKeyOf(parent)));
  });
  return keys;
}

function resetCall({ call }: Update, translator: Translator): Code[] {
  const { plan, names, choices } = translator.conversion;
  if (translator.isResetByLibrary) return [];
  // Its own state takes the boundary away, unless that is set back before a render has seen it.
  if (plan.holder === 'function' && !mayRunInTheCrashedCommit(call, translator)) return [];
  if (translator.situation === 'failed' && !choices.resetsByKey) {
    translator.isBound = true;
    return [[names.for('resetErrorBoundary'), '()']];
  }
  const key = names.for('previous key', 'key', 'previous');
  const next = { kind: 'scope' as const, own: [key], code: ['(', key, ') => ', key, ' + 1'] };
  return [[names.for('setResetKey'), '(', next, ')']];
}

function mayRunInTheCrashedCommit(node: t.Node, { conversion: { boundary } }: Translator): boolean {
  const { didCatch, didUpdate, didMount } = boundary.parts;
  let runs = false;
  visitReached(
    boundary,
    [didCatch?.fn, didUpdate?.fn, didMount?.fn],
    (inner) => void (runs ||= inner === node),
  );
  return runs && boundary.timing.delayOf(node) === 'none';
}
