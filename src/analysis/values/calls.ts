import type { CallExpr, FunctionExpr, Site } from '../facts/facts.ts';
import { mayPass } from './conditions.ts';
import { evaluate, force, listValue, newFrame, outcomeValues, soleValue } from './evaluate.ts';
import { callLibrary } from './library-calls.ts';
import { callListMethod } from './lists.ts';
import { member, stringsOf } from './members.ts';
import { opened } from './props.ts';
import {
  isExternal,
  literal,
  NOTHING,
  optionsOf,
  ready,
  UNDEFINED,
  union,
  UNKNOWN,
  UNKNOWN_TEXT,
} from './values.ts';
import type { Frame, FunctionValue, Thunk, Value } from './values.ts';

/** Where a call is made from. */
export interface Caller {
  at: Site;
  frame: Frame;
}

const MAX_CALL_DEPTH = 40;
/** As deep as a recursive function is followed into a tree, such as a table of nested routes. */
const MAX_RECURSION = 8;
const CALLS_PER_FILE = 500;
const CALLS_FOR_ANY_APP = 200_000;

export function evaluateCall(expr: CallExpr, frame: Frame): Value {
  const { callee, isNew, at } = expr;
  const args = listValue(expr.args, frame).items;
  const caller = { at, frame };
  if (callee.kind !== 'member' || callee.key.kind !== 'literal' || isNew)
    return call(evaluate(callee, frame), args, caller);
  return callMethod(opened(evaluate(callee.object, frame)), String(callee.key.value), args, caller);
}

export function call(callee: Value, args: Thunk[], caller: Caller): Value {
  const value = opened(callee);
  switch (value.kind) {
    case 'union':
      return callEach(value.options, args, caller);
    case 'function':
      return callFunction(value, args, caller);
    case 'literal':
      return NOTHING;
    case 'external':
      return (
        callLibrary(value, args, caller) ?? {
          kind: 'external',
          from: value.from,
          name: `${value.name}()`,
          calls: value.calls.concat({ args, at: caller.at }),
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
  for (let level = caller?.frame; level; level = level.caller, depth++) if (level.fn === fact) recursion++;
  const budget = CALLS_FOR_ANY_APP + CALLS_PER_FILE * program.project.files.length;
  if (depth > MAX_CALL_DEPTH || (caller && ++program.callsFollowed > budget)) return UNKNOWN;
  // Recursion over unknown data shows nothing that the first call did not.
  if (recursion >= MAX_RECURSION || (recursion > 0 && !args?.some(isKnownStructure))) return NOTHING;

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
  // A WeakMap is a cache: it gives back only what the code beside it computes anyway.
  if (name === 'get' && isExternal(receiver, '', 'WeakMap()')) return NOTHING;
  if (receiver.kind === 'literal')
    return receiver.value ? callTextMethod(String(receiver.value), name, args) : NOTHING;
  return callListMethod(receiver, name, args, caller) ?? call(member(receiver, name), args, caller);
}

function callMethodOfEach(receivers: Value[], name: string, args: Thunk[], caller: Caller): Value {
  // Many unknown receivers would each call the same callback to the same end.
  const opaque = receivers.find(({ kind }) => kind === 'unknown');
  const distinct = receivers.filter((receiver) => receiver.kind !== 'unknown' || receiver === opaque);
  return union(distinct.map((receiver) => callMethod(receiver, name, args, caller)));
}

function callTextMethod(text: string, name: string, args: Thunk[]): Value {
  const [first, second] = args.map((argument) => stringsOf(force(argument))[0]);
  if (name === 'replace' && first !== undefined && second !== undefined)
    return literal(text.replace(first, () => second));
  if (name === 'concat') return literal(text + (first ?? UNKNOWN_TEXT));
  return name === 'toString' ? literal(text) : UNKNOWN;
}
