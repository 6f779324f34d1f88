import type { CallExpr, FunctionExpr, Site } from '../facts/facts.ts';
import { mayPass } from './conditions.ts';
import { evaluate, force, listValue, newFrame, outcomeValues, soleValue } from './evaluate.ts';
import { callLibrary } from './library-calls.ts';
import { callListMethod, itemsOf } from './lists.ts';
import { member } from './members.ts';
import { callRegexMethod, callTextMethod } from './texts.ts';
import { TEXT_OF_THROWN } from './thrown.ts';
import { opened } from './props.ts';
import { isExternal, NOTHING, optionsOf, ready, UNDEFINED, union, UNKNOWN } from './values.ts';
import type { Frame, FunctionValue, Thunk, Value } from './values.ts';

/** Where a call is made from. */
export interface Caller {
  at: Site;
  frame: Frame;
  /** The arguments that are written there. A callback that the call runs gets others. */
  written?: Thunk[];
}

const MAX_CALL_DEPTH = 40;
/** As deep as a recursive function is followed into a tree, such as a table of nested routes. */
const MAX_RECURSION = 8;
/** A spread of unknown length is taken to fill this many more parameters. */
const SPREAD_PLACES = 2;
const TOO_RECURSIVE: Value = {
  kind: 'unknown',
  reason: `a function calls itself more than ${MAX_RECURSION} times over`,
};
const CALLS_PER_FILE = 500;
const CALLS_FOR_ANY_APP = 200_000;

export function evaluateCall(expr: CallExpr, frame: Frame): Value {
  const { callee, isNew, at } = expr;
  const args = argumentsOf(expr, frame);
  const caller = { at, frame, written: args };
  if (isNew && frame.probe) {
    const made = call(evaluate(callee, frame), args, caller);
    // Whatever `new` makes is an object, so a condition on it is decided even though its fields are not known.
    if (made.kind === 'unknown') return { kind: 'object', parts: [{ spread: ready(made) }] };
  }
  if (callee.kind !== 'member' || callee.key.kind !== 'literal' || isNew)
    return call(evaluate(callee, frame), args, caller);
  return callMethod(opened(evaluate(callee.object, frame)), String(callee.key.value), args, caller);
}

/** A spread of a list that is not known may fill the later parameters too. */
export function argumentsOf({ args }: CallExpr, frame: Frame): Thunk[] {
  const { items, exact } = listValue(args, frame);
  const last = exact ? undefined : items.at(-1)?.value;
  const isOpen = last?.kind === 'unknown' || last?.kind === 'external';
  return isOpen ? [...items, ...Array.from({ length: SPREAD_PLACES }, () => ready(last))] : items;
}

export function call(callee: Value, args: Thunk[], caller: Caller): Value {
  const value = opened(callee);
  switch (value.kind) {
    case 'union':
      return callEach(value.options, args, caller);
    case 'function':
      noteCallee(value, args, caller);
      return callFunction(value, args, caller);
    case 'literal':
      // In a probe, `onError?.()` has to come to undefined, so that a condition on it can be decided.
      return caller.frame.probe ? UNDEFINED : NOTHING;
    case 'external':
      return (
        callLibrary(value, args, caller) ?? {
          kind: 'external',
          from: value.from,
          name: `${value.name}()`,
          calls: value.calls.toSpliced(value.calls.length, 0, { args, at: caller.at }),
        }
      );
    default: {
      const { reason, carries } = value.kind === 'unknown' ? value : UNKNOWN;
      return carries || args.length > 0 || reason
        ? { kind: 'unknown', reason, carries: carries?.concat(args) ?? args }
        : UNKNOWN;
    }
  }
}

function noteCallee(callee: FunctionValue, args: Thunk[], { at, frame, written }: Caller): void {
  if (!frame.fn || args !== written || args.length === 0) return;
  const { calleesAt } = frame.module.program;
  const known = calleesAt.get(at);
  if (!known) calleesAt.set(at, [callee]);
  else if (!known.some(({ fact }) => fact === callee.fact)) known.push(callee);
}

function callEach(callees: Value[], args: Thunk[], caller: Caller): Value {
  return union(callees.map((callee) => call(callee, args, caller)));
}

/** Calls a function that the app hands to a library, which calls it with arguments of its own. */
export function callBack(callee: Value, args?: Value[]): Value {
  return union(
    optionsOf(opened(callee)).map((value) =>
      value.kind === 'function'
        ? callFunction(value, args?.map(ready))
        : value.kind === 'literal'
          ? NOTHING
          : UNKNOWN,
    ),
  );
}

function callFunction(
  { fact, frame: closure }: FunctionValue,
  args: Thunk[] | undefined,
  caller?: Caller,
): Value {
  const { program } = closure.module;
  let depth = 0;
  let recursion = 0;
  for (let level = caller?.frame; level; level = level.caller ?? level.parent, depth++)
    if (level.fn === fact) recursion++;
  const budget = CALLS_FOR_ANY_APP + CALLS_PER_FILE * program.project.files.length;
  if (depth > MAX_CALL_DEPTH || (caller && ++program.callsFollowed > budget)) return UNKNOWN;
  // Recursion over unknown data shows nothing that the first call did not.
  const isProbe = caller?.frame.probe !== undefined;
  if (recursion > 0 && !isProbe && !args?.some(isKnownStructure)) return NOTHING;
  if (recursion >= MAX_RECURSION) return isProbe ? UNKNOWN : TOO_RECURSIVE;

  const frame = newFrame(fact, closure, args, caller?.frame);
  frame.calledAt = caller?.at;
  return soleValue(fact.returns, frame) ?? returnedValue(fact, frame);
}

function returnedValue(fact: FunctionExpr, frame: Frame): Value {
  const returned = outcomeValues(fact.returns, frame);
  if (returned.length > 0) return union(returned);
  return fact.throws.some(({ guard, owner }) => owner === fact && mayPass(guard, frame))
    ? NOTHING
    : UNDEFINED;
}

function isKnownStructure(argument: Thunk): boolean {
  const value = opened(force(argument));
  return optionsOf(value).some(({ kind }) => kind === 'array' || kind === 'object' || kind === 'element');
}

function callMethod(receiver: Value, name: string, args: Thunk[], caller: Caller): Value {
  if (receiver.kind === 'union') return callMethodOfEach(receiver.options, name, args, caller);
  const first = args[0];
  if (name === 'then' && first) return call(force(first), [ready(receiver)], caller);
  if (name === 'catch' || name === 'finally') return receiver;
  if (receiver.kind === 'function' && name === 'bind') return args.length <= 1 ? receiver : UNKNOWN;
  if (receiver.kind === 'function' && name === 'call') return call(receiver, args.slice(1), caller);
  if (receiver.kind === 'function' && name === 'apply') return callBack(receiver);
  if (receiver.kind === 'thrown') return name === 'toString' ? TEXT_OF_THROWN : UNKNOWN;
  if (receiver.kind === 'regex') return callRegexMethod(receiver, name, args);
  // A WeakMap is a cache: it gives back only what the code beside it computes anyway.
  if (name === 'get' && isExternal(receiver, '', 'WeakMap()')) return caller.frame.probe ? UNKNOWN : NOTHING;
  if (receiver.kind === 'literal')
    return receiver.value === undefined || receiver.value === null
      ? caller.frame.probe
        ? UNDEFINED
        : NOTHING
      : callTextMethod(String(receiver.value), name, args);
  // What a method makes of a value that holds the error still holds it.
  if (caller.frame.probe && receiver.kind === 'unknown' && receiver.carries)
    return { ...receiver, carries: [...receiver.carries, ...args] };
  return callListMethod(receiver, name, args, caller) ?? call(member(receiver, name), args, caller);
}

function callMethodOfEach(receivers: Value[], name: string, args: Thunk[], caller: Caller): Value {
  const lists = receivers.filter((receiver) => receiver.kind === 'array');
  const merged = name === 'map' && lists.length > 1 ? itemsOf(union(lists)) : undefined;
  // Versions of one table share most of their rows, and each row has to be mapped only once.
  if (merged && merged.length < lists.reduce((sum, { items }) => sum + items.length, 0)) {
    const others = receivers.filter(({ kind }) => kind !== 'array');
    return callMethodOfEach([{ kind: 'array', items: merged, exact: false }, ...others], name, args, caller);
  }
  // Many unknown receivers would each call the same callback to the same end.
  const opaque = receivers.find(({ kind }) => kind === 'unknown');
  const distinct = receivers.filter((receiver) => receiver.kind !== 'unknown' || receiver === opaque);
  return union(distinct.map((receiver) => callMethod(receiver, name, args, caller)));
}
