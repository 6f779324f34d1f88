/** React calls the second argument of setState after the update has rendered, and a function has no such moment. */
import type * as t from '@babel/types';
import { difference, refused, type Code } from '../code/code.ts';
import { isCallable, isWithin } from '../read/bindings.ts';
import { visitReached, type Boundary } from '../read/boundary.ts';
import { bodyOf, expressionOf, type Update } from '../read/updates.ts';
import { Refusal } from '../refusal.ts';
import type { Translator } from './translator.ts';

export function callbackOf(update: Update, translator: Translator): Code[] {
  const { call } = update;
  const [, callback] = call.arguments;
  if (!callback) return [];
  const { boundary } = translator.conversion;
  const values = valuesReadBy(callback, update, translator);
  const expressions = (isCallable(callback) ? bodyOf(callback) : []).map(expressionOf);
  const isFunctionProp = !isCallable(callback) && boundary.places.memberOf(callback) === undefined;
  if (
    !values ||
    isFunctionProp ||
    expressions.includes(undefined) ||
    (isCallable(callback) && callback.async)
  )
    return [
      refused(
        new Refusal(
          callback,
          'This callback of setState needs the update to have rendered',
          'Move its code to componentDidUpdate',
        ),
      ),
    ];

  for (const [key, value] of values)
    translator.standIns.set(key, { within: callback, code: translator.moved(value) });
  const calls = isCallable(callback)
    ? expressions.map((expression) => translator.moved(expression!))
    : [[translator.moved(callback), '()']];
  for (const key of values.keys()) translator.standIns.delete(key);
  const timing = difference(
    `The callback of the setState on line ${call.loc!.start.line} now runs before the update has rendered.`,
  );
  return calls.map((code) => [timing, code]);
}

/** Returns what the update gives each key that its callback reads, if that is sure to be what it would find. */
function valuesReadBy(
  callback: t.Node,
  update: Update,
  { conversion: { boundary, plan } }: Translator,
): Map<string, t.Node> | undefined {
  const { places, bindings, timing } = boundary;
  const isOverwritten = (key: string): boolean =>
    plan.state.updates.some(
      (other) =>
        other !== update &&
        other.entries.has(key) &&
        timing.methodAround(other.call) === timing.methodAround(update.call),
    );
  const values = new Map<string, t.Node>();
  let isSure = true;
  visitReached(boundary, [callback], (node) => {
    const place = places.of(node);
    if (place?.root !== 'state') return;
    const key = place.path[0] ?? places.of(bindings.parentOf(node)!)?.path[0] ?? '';
    const value = update.updater ? undefined : update.entries.get(key);
    const isInCallback = isWithin(place.readAt, callback) && bindings.functionOf(node) === callback;
    if (value && isInCallback && isSteady(value, boundary) && !isOverwritten(key)) values.set(key, value);
    else isSure = false;
  });
  return isSure ? values : undefined;
}

/** Whether this is a variable that keeps its value, or a field of one, and so can be written twice. */
function isSteady(value: t.Node, boundary: Boundary): boolean {
  if (value.type === 'MemberExpression' || value.type === 'OptionalMemberExpression')
    return !value.computed && isSteady(value.object, boundary);
  const declaration = boundary.bindings.declarationOf(value);
  return declaration !== undefined && !boundary.bindings.isReassigned(declaration);
}
