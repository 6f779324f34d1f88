import type * as t from '@babel/types';
import { dottedName, keyName } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { boundBy, namesIn } from './names.ts';
import { KEEP_IT, Refusal, SPLIT_IT } from './refusal.ts';
import type { Rewriter } from './rewriter.ts';
import { withLocals, type Env } from './scope.ts';
import { joined } from './source-text.ts';
import { bodyOf, constantOf, updateOf } from './state.ts';
import { rewriteStatements } from './statements.ts';

/** This many characters before a call are searched for the `=>` that would make it an arrow function's body. */
const ARROW_LOOKBEHIND_LENGTH = 40;

/** Rewrites a `setState` call as a reset of the boundary and calls of `useState` setters. */
export function rewriteSetState(
  rewriter: Rewriter,
  call: t.CallExpression,
  env: Env,
  position: 'statement' | 'expression',
): string {
  const { state, program, source } = rewriter.conversion;
  const { entries, previous } = updateOf(call, program);
  const calls = [...entries].flatMap(([key, value]) =>
    state.keys.get(key)?.role === 'kept' ? [setterCall(rewriter, key, value, previous, env)] : [],
  );
  calls.push(...resetCall(rewriter, call, entries, env));

  const semicolon = source.editor.style.semicolon;
  const statements = [
    ...calls.map((text) => text + semicolon),
    ...afterUpdate(rewriter, call.arguments[1], env),
  ];
  if (position === 'statement') return statements.join('\n');
  if (calls.length === 1 && statements.length === 1) return source.inPlaceOf(call, calls[0]!);
  const isArrowBody = /=>\s*$/.test(
    source.slice(Math.max(0, call.start! - ARROW_LOOKBEHIND_LENGTH), call.start!),
  );
  if (isArrowBody)
    return source.inPlaceOf(call, source.block(statements.map((text) => ({ text, spaced: false }))));
  return rewriter.cannot(
    new Refusal(
      call,
      'It sets several pieces of state in the middle of an expression',
      'Make that a statement of its own first',
    ),
  );
}

export function setterCall(
  rewriter: Rewriter,
  key: string,
  value: t.Node,
  previous: t.Node | undefined,
  env: Env,
): string {
  const { scope, source } = rewriter.conversion;
  const setter = rewriter.visible(scope.setter(key), env, value);
  const bound = boundBy(previous);
  if (!namesIn(value).some((name) => bound.includes(name)))
    return `${setter}(${source.flush(rewriter.text(value, env), value)})`;

  // `(previous) => ({ count: previous.count + 1 })` becomes `(count) => count + 1`, if it reads no other key.
  const previousValue = previous?.type === 'Identifier' ? `${previous.name}.${key}` : key;
  let reads = 0;
  walk(value, (node) => !(dottedName(node) === previousValue && ++reads));
  const isPlainPattern =
    previous?.type !== 'ObjectPattern' ||
    previous.properties.every(
      (property) =>
        property.type === 'ObjectProperty' && keyName(property.key) === dottedName(property.value),
    );
  if (!isPlainPattern || reads !== namesIn(value).filter((name) => bound.includes(name)).length) {
    return rewriter.cannot(new Refusal(value, `It works out ${key} from other state`, KEEP_IT));
  }
  const nextValue = source.flush(rewriter.text(value, withLocals(env, bound)), value);
  return `${setter}((${key}) => ${nextValue.replaceAll(previousValue, key)})`;
}

function resetCall(
  rewriter: Rewriter,
  call: t.CallExpression,
  entries: Map<string, t.Node>,
  env: Env,
): string[] {
  const { state, scope } = rewriter.conversion;
  const isCleared = (name: string): boolean => {
    const key = state.keys.get(name)!;
    const constant = entries.has(name) ? constantOf(entries.get(name)) : undefined;
    return (
      constant !== undefined && (key.role === 'flag' ? constant.value !== key.failed.value : !constant.value)
    );
  };
  const cleared = state.switches.filter(isCleared);
  const hasFlags = state.switches.some((name) => state.keys.get(name)!.role === 'flag');
  if (cleared.length === 0 || (hasFlags && cleared.length < state.switches.length)) {
    const touched = [...entries.keys()].find((name) =>
      ['flag', 'error', 'derived'].includes(state.keys.get(name)?.role ?? ''),
    );
    return touched === undefined || rewriter.situation === 'catching'
      ? []
      : [rewriter.cannot(new Refusal(call, `It clears ${touched} without leaving its fallback`, KEEP_IT))];
  }
  rewriter.uses.reset = true;
  if (rewriter.situation === 'resetting') return [];
  if (rewriter.situation === 'failed') return [`${rewriter.visible(scope.reset(), env, call)}()`];
  const cause =
    rewriter.situation === 'catching'
      ? 'It resets by itself after an error'
      : 'It can be reset from outside its fallback';
  return [
    rewriter.cannot(
      new Refusal(
        call,
        cause,
        rewriter.situation === 'catching'
          ? 'Call resetErrorBoundary from an effect in the fallback'
          : SPLIT_IT,
      ),
    ),
  ];
}

function afterUpdate(rewriter: Rewriter, callback: t.Node | undefined, env: Env): string[] {
  if (!callback) return [];
  const { source, differences } = rewriter.conversion;
  if (
    callback.type !== 'ArrowFunctionExpression' ||
    source.of(callback).includes('this.state') ||
    /\breturn\b/.test(source.of(callback))
  ) {
    return [
      rewriter.cannot(
        new Refusal(callback, 'It has a setState callback that depends on the new state', KEEP_IT),
      ),
    ];
  }
  differences.add('A setState callback now runs before React has re-rendered, not after.');
  const semicolon = source.editor.style.semicolon;
  if (callback.body.type !== 'BlockStatement')
    return [source.flush(rewriter.text(callback.body, env), callback.body) + semicolon];
  return [joined(rewriteStatements(rewriter, callback.body, bodyOf(callback), env).chunks)];
}
