import { bindingOf } from '../facts/facts.ts';
import type {
  Binding,
  Expr,
  FunctionExpr,
  NameExpr,
  ObjectExpr,
  Outcome,
  Site,
  Spread,
} from '../facts/facts.ts';
import { evaluateCall } from './calls.ts';
import { mayPass, truthOf, truthOfValue } from './conditions.ts';
import { itemsOf } from './lists.ts';
import { anyMember, member, stringsOf } from './members.ts';
import { importValue } from './modules.ts';
import { opened } from './props.ts';
import {
  ABSENT,
  later,
  literal,
  optionsOf,
  ready,
  UNDEFINED,
  union,
  UNKNOWN,
  UNKNOWN_TEXT,
} from './values.ts';
import type { ArrayValue, Frame, ObjectValue, Thunk, Value } from './values.ts';

const MAX_TEXT_OPTIONS = 16;

/** Every field is there from the start: these are made by the million, and one shape keeps them small and fast. */
export function thunk(expr: Expr, frame: Frame, at?: Site): Thunk {
  return { expr, frame, at, value: undefined, busy: false };
}

export function force(pending: Thunk): Value {
  if (pending.value) return pending.value;
  if (pending.busy) return UNKNOWN;
  pending.busy = true;
  pending.value = pending.compute ? pending.compute() : evaluate(pending.expr!, pending.frame!);
  return pending.value;
}

export function evaluate(expr: Expr, frame: Frame): Value {
  switch (expr.kind) {
    case 'literal':
      return expr;
    case 'name':
      return nameValue(expr, frame);
    case 'import':
      return importValue(frame.module, expr.specifier, expr.name);
    case 'argument':
      if (!frame.args) return UNKNOWN;
      if (expr.rest) return { kind: 'array', items: frame.args.slice(expr.index), exact: true };
      return force(frame.args[expr.index] ?? ready(UNDEFINED));
    case 'member':
      return memberValue(evaluate(expr.object, frame), expr.key, frame);
    case 'omit':
      return { kind: 'object', parts: [{ spread: thunk(expr.object, frame) }], omitted: expr.keys };
    case 'template':
      return templateValue(expr.parts, frame);
    case 'choice': {
      const decided = truthOf(expr.test, frame);
      if (decided !== undefined) return evaluate(decided ? expr.yes : expr.no, frame);
      return union([evaluate(expr.yes, frame), evaluate(expr.no, frame)]);
    }
    case 'default':
      return defaultValue(expr, frame);
    case 'array':
      return listValue(expr.items, frame);
    case 'object':
      return objectValue(expr, frame);
    case 'call':
      return evaluateCall(expr, frame);
    case 'function':
      return { kind: 'function', fact: expr, frame };
    case 'class':
      return { kind: 'class', fact: expr, frame };
    case 'element':
      return {
        kind: 'element',
        name: expr.name,
        type: thunk(expr.type, frame),
        props: objectValue(expr.props, frame),
        at: expr.at,
        fact: expr,
      };
    default:
      return UNKNOWN;
  }
}

export function newFrame(fn: FunctionExpr, parent: Frame, args: Thunk[] | undefined, caller?: Frame): Frame {
  return { module: parent.module, fn, parent, caller, args, bindings: new Map() };
}

/** Frames for code inside `fn`, seen from a frame around it: one for each item of a loop, else one with unknown arguments. */
export function framesInside(fn: FunctionExpr | undefined, outer: Frame): Frame[] {
  const own = enclosing(outer, fn);
  if (own) return [own];
  return framesInside(fn!.parent, outer).flatMap((parent) => {
    if (!fn!.iterates) return [newFrame(fn!, parent, undefined)];
    return itemsOf(evaluate(fn!.iterates, parent)).map((item) =>
      newFrame(fn!, parent, [item, ready(UNKNOWN)], parent),
    );
  });
}

export function outcomeValues({ value, guard, scope }: Outcome, frame: Frame): Value[] {
  if (scope.owner === frame.fn) return mayPass(guard, frame) ? [evaluate(value, frame)] : [];
  return framesInside(scope.owner, frame).flatMap((inner) =>
    mayPass(guard, inner) ? [evaluate(value, inner)] : [],
  );
}

export function listValue(items: (Expr | Spread)[], frame: Frame): ArrayValue {
  const list: ArrayValue = { kind: 'array', items: [], exact: true };
  for (const item of items) {
    if (item.kind !== 'spread') {
      list.items.push(thunk(item, frame));
      continue;
    }
    const spread = opened(evaluate(item.value, frame));
    list.items.push(...itemsOf(spread));
    list.exact &&= spread.kind === 'array' && spread.exact;
  }
  return list;
}

function enclosing(frame: Frame | undefined, fn: FunctionExpr | undefined): Frame | undefined {
  while (frame && frame.fn !== fn) frame = frame.parent;
  return frame;
}

function nameValue(name: NameExpr, frame: Frame): Value {
  const binding = bindingOf(name);
  if (!binding) return { kind: 'external', from: '', name: name.name, calls: [] };
  const home = enclosing(frame, binding.owner);
  return home ? (home.bindings.get(binding) ?? bindingValue(binding, home)) : UNKNOWN;
}

function bindingValue(binding: Binding, frame: Frame): Value {
  // Each assignment sees the ones before it, which gives `content = <A>{content}</A>` its meaning.
  let value: Value = UNKNOWN;
  const assigned: Value[] = [];
  for (const outcome of binding.values) {
    frame.bindings.set(binding, value);
    const scoped = assigned.length === 0 ? frame : snapshotOf(frame, binding, value);
    const replaces = !outcome.guard && outcome.scope.owner === binding.owner;
    const values = outcomeValues(outcome, scoped);
    if (replaces && values.every(({ kind }) => kind !== 'literal')) assigned.length = 0;
    assigned.push(...values);
    value = union(assigned);
  }
  if (binding.pushes) {
    frame.bindings.set(binding, value);
    const pushed = binding.pushes.flatMap((outcome) => outcomeValues(outcome, frame)).flatMap(itemsOf);
    value = { kind: 'array', items: [...itemsOf(value), ...pushed], exact: false };
  }
  if (binding.statics && binding.name !== 'this') value = withStatics(value, binding.statics, frame);
  frame.bindings.set(binding, value);
  return value;
}

/** The frame as it was before an assignment, for lazy parts of the assigned value to read later. */
function snapshotOf(frame: Frame, binding: Binding, value: Value): Frame {
  return { ...frame, bindings: new Map(frame.bindings).set(binding, value) };
}

function withStatics(value: Value, outcomes: Map<string, Outcome>, frame: Frame): Value {
  const statics = new Map(
    [...outcomes].map(([key, outcome]) => [key, later(() => union(outcomeValues(outcome, frame)))]),
  );
  switch (value.kind) {
    case 'function':
    case 'class':
    case 'external':
    case 'lazy':
      value.statics = new Map([...(value.statics ?? []), ...statics]);
      return value;
    case 'object': {
      const either = [...statics].map(([key, assigned]) => ({
        key,
        value: later(() => union([force(assigned), member(value, key)])),
      }));
      return { ...value, parts: [...value.parts, ...either] };
    }
    default:
      return value;
  }
}

function memberValue(object: Value, key: Expr, frame: Frame): Value {
  if (key.kind === 'literal') return member(object, String(key.value));
  if (object.kind === 'unknown') return UNKNOWN;
  const keys = opened(evaluate(key, frame));
  const names = stringsOf(keys).filter((name) => !name.includes(UNKNOWN_TEXT));
  return names.length === optionsOf(keys).length
    ? union(names.map((name) => member(object, name)))
    : anyMember(object);
}

function templateValue(parts: Expr[], frame: Frame): Value {
  let texts = [''];
  for (const part of parts) {
    const known = [...new Set(stringsOf(evaluate(part, frame)))];
    const endings =
      known.length > 0 && known.length * texts.length <= MAX_TEXT_OPTIONS ? known : [UNKNOWN_TEXT];
    texts = texts.flatMap((text) => endings.map((ending) => text + ending));
  }
  return union(texts.map(literal));
}

function defaultValue({ value, otherwise, when }: Extract<Expr, { kind: 'default' }>, frame: Frame): Value {
  const options = optionsOf(evaluate(value, frame));
  const isEmpty = (option: Value): boolean =>
    option.kind === 'literal' &&
    (when === 'falsy'
      ? !option.value
      : option.value === undefined || (when === 'nullish' && option.value === null));
  const kept = options.filter((option) => !isEmpty(option));
  const isSure = (option: Value): boolean => option.kind === 'literal' || truthOfValue(option) !== undefined;
  if (kept.length === options.length && kept.every(isSure)) return union(kept);
  const fallback = evaluate(otherwise, frame);
  // A parent may inject the missing prop, so an empty default must not rule a branch out.
  const isOpen = options.includes(ABSENT) && truthOfValue(fallback) === false;
  return union([...kept, isOpen ? ABSENT : fallback]);
}

function objectValue({ entries, at }: ObjectExpr, frame: Frame): ObjectValue {
  const parts = entries.map((entry) =>
    entry.kind === 'spread'
      ? { spread: thunk(entry.value, frame) }
      : {
          key: typeof entry.key === 'string' ? entry.key : thunk(entry.key, frame),
          value: thunk(entry.value, frame, entry.at),
        },
  );
  return { kind: 'object', parts, at };
}
