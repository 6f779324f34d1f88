import type { Binding, Expr, FunctionExpr, NameExpr, Outcome, Site, Spread } from '../facts/facts.ts';
import { flatMap } from '../flat-map.ts';
import { evaluateCall } from './calls.ts';
import { coversEveryPath, mayPass, truthOf, truthOfValue } from './conditions.ts';
import { itemsOf } from './lists.ts';
import { anyMember, member, stringOf, stringsOf } from './members.ts';
import { importValue } from './modules.ts';
import { objectValue, partsOf } from './objects.ts';
import { operationInProbe, optionsInProbe, truthInProbe, valueOfTruth } from './probe-conditions.ts';
import { KNOWN_MISSING, TEXT_OF_THROWN } from './thrown.ts';
import { opened } from './props.ts';
import {
  ABSENT,
  isExternal,
  later,
  literal,
  optionsOf,
  ready,
  UNDEFINED,
  union,
  UNKNOWN,
  UNKNOWN_TEXT,
} from './values.ts';
import type { ArrayValue, Frame, Thunk, Value } from './values.ts';

const MAX_TEXT_OPTIONS = 16;
/** Each `if (x) text = text.replace(...)` doubles what a variable may be. Past this many, it is not known. */
const MAX_ASSIGNED_RESULTS = 128;

export function thunk(expr: Expr, frame: Frame, at?: Site): Thunk {
  return { value: undefined, expr, frame, at };
}

export function force(pending: Thunk): Value {
  if (pending.value) return pending.value;
  // What a value that depends on itself sees.
  pending.value = UNKNOWN;
  return (pending.value = pending.expr ? evaluate(pending.expr, pending.frame!) : pending.compute!());
}

/** The union of their values. */
export function forceAll(thunks: Thunk[]): Value {
  return thunks.length === 1 ? force(thunks[0]!) : union(thunks.map(force));
}

export function evaluate(expr: Expr, frame: Frame): Value {
  switch (expr.kind) {
    case 'literal':
    case 'regex':
      return expr;
    case 'not':
    case 'equals':
      if (frame.probe) return valueOfTruth(truthOf(expr, frame));
      return frame.fn ? UNKNOWN : { kind: 'unknown', condition: { expr, frame } };
    case 'operation':
      return frame.probe ? operationInProbe(expr, frame, frame.probe) : UNKNOWN;
    case 'name':
      return nameValue(expr, frame);
    case 'import':
      return importValue(frame.module, expr.specifier, expr.name);
    case 'argument':
      if (!frame.args) return UNKNOWN;
      if (expr.rest) return { kind: 'array', items: frame.args.slice(expr.index), exact: true };
      return force(frame.args[expr.index] ?? ready(UNDEFINED));
    case 'member':
      return expr.key.kind === 'literal'
        ? member(evaluate(expr.object, frame), String(expr.key.value))
        : computedMember(evaluate(expr.object, frame), expr.key, frame);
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
        node: undefined,
      };
    default:
      return UNKNOWN;
  }
}

export function newFrame(
  fn: FunctionExpr,
  parent: Frame,
  args: Thunk[] | undefined,
  caller?: Frame,
  probe = caller?.probe ?? parent.probe,
): Frame {
  const bindings = new Array<Value | undefined>(fn.bindingCount);
  return { module: parent.module, fn, parent, caller, calledAt: undefined, probe, args, bindings };
}

/** Frames for code inside `fn`, seen from a frame around it: one for each item of a loop, else one with unknown arguments. */
export function framesInside(fn: FunctionExpr | undefined, outer: Frame): Frame[] {
  const own = enclosing(outer, fn);
  if (own) return [own];
  return flatMap(framesInside(fn!.parent, outer), (parent) => {
    if (!fn!.iterates) return [newFrame(fn!, parent, undefined)];
    return itemsOf(evaluate(fn!.iterates, parent)).map((item) =>
      newFrame(fn!, parent, [item, ready(UNKNOWN)], parent),
    );
  });
}

/** What the outcomes that may be reached come to. */
export function outcomeValues(outcomes: Outcome[], frame: Frame): Value[] {
  const values: Value[] = [];
  for (const { value, guard, owner } of outcomes)
    for (const inner of owner === frame.fn ? [frame] : framesInside(owner, frame))
      if (mayPass(guard, inner)) values.push(evaluate(value, inner));
  return values;
}

/** The value of outcomes that are a single one with no condition, as most are. */
export function soleValue(outcomes: Outcome[], frame: Frame): Value | undefined {
  const only = outcomes.length === 1 ? outcomes[0]! : undefined;
  return only && !only.guard && only.owner === frame.fn ? evaluate(only.value, frame) : undefined;
}

export function listValue(written: (Expr | Spread)[], frame: Frame): ArrayValue {
  if (written.every((item) => item.kind !== 'spread'))
    return { kind: 'array', items: written.map((item) => thunk(item, frame)), exact: true, frame };
  let exact = true;
  const parts = written.map((item) => {
    if (item.kind !== 'spread') return thunk(item, frame);
    const spread = opened(evaluate(item.value, frame));
    exact &&= spread.kind === 'array' && spread.exact;
    return itemsOf(spread);
  });
  // `concat` copies a long table many times faster than `flatMap` does, and leaves no room to spare.
  return { kind: 'array', items: ([] as Thunk[]).concat(...parts), exact, frame };
}

function enclosing(frame: Frame | undefined, fn: FunctionExpr | undefined): Frame | undefined {
  while (frame && frame.fn !== fn) frame = frame.parent;
  return frame;
}

function nameValue({ name, binding }: NameExpr, frame: Frame): Value {
  if (!binding) return { kind: 'external', from: '', name, calls: [] };
  const home = enclosing(frame, binding.owner);
  return home ? (home.bindings[binding.index] ?? bindingValue(binding, home)) : UNKNOWN;
}

function bindingValue(binding: Binding, frame: Frame): Value {
  const { index, pushes, statics } = binding;
  frame.bindings[index] = UNKNOWN;
  let value = soleValue(binding.values, frame) ?? assignedValue(binding, frame);
  if (binding.unset && !coversEveryPath(binding.values, binding.unset.guard, frame))
    value = union([value, ABSENT]);
  if (pushes) {
    frame.bindings[index] = value;
    const pushed = flatMap(outcomeValues(pushes, frame), itemsOf);
    const isMap = isExternal(value, '', 'Map()');
    const start = isExternal(value, '', 'Map()')
      ? (value.calls[0]?.args ?? []).flatMap((pairs) => itemsOf(force(pairs)))
      : itemsOf(value);
    value = { kind: 'array', items: [...start, ...pushed], exact: false, frame, isMap };
  }
  if (statics && binding.name !== 'this') value = withStatics(value, statics, frame);
  return (frame.bindings[index] = value);
}

/** Each assignment sees the ones before it, which gives `content = <A>{content}</A>` its meaning. */
function assignedValue(binding: Binding, frame: Frame): Value {
  let value: Value = UNKNOWN;
  const assigned: Value[] = [];
  for (const outcome of binding.values) {
    frame.bindings[binding.index] = value;
    // Lazy parts of the assigned value are read later, and must see the frame as it is now.
    const before = assigned.length === 0 ? frame : { ...frame, bindings: frame.bindings.slice() };
    const replaces = !outcome.guard && outcome.owner === binding.owner;
    const values = outcomeValues([outcome], before);
    if (replaces && values.every(({ kind }) => kind !== 'literal')) assigned.length = 0;
    assigned.push(...values);
    value = union(assigned);
    if (optionsOf(value).filter(isTextOrResult).length > MAX_ASSIGNED_RESULTS) {
      value = union([...optionsOf(value).filter((option) => !isTextOrResult(option)), UNKNOWN]);
      assigned.splice(0, assigned.length, value);
    }
  }
  return value;
}

function isTextOrResult(value: Value): boolean {
  return value.kind === 'external'
    ? value.calls.length > 0
    : value.kind === 'literal' || value.kind === 'unknown';
}

function withStatics(value: Value, outcomes: Map<string, Outcome[]>, frame: Frame): Value {
  const statics = new Map(
    [...outcomes].map(([key, assigned]) => [key, later(() => union(outcomeValues(assigned, frame)))]),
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
      return { ...value, keys: undefined, parts: [...partsOf(value), ...either] };
    }
    default:
      return value;
  }
}

function computedMember(object: Value, key: Expr, frame: Frame): Value {
  if (object.kind === 'unknown') return UNKNOWN;
  const keys = opened(evaluate(key, frame));
  if (keys === KNOWN_MISSING && object.kind === 'object' && object.keys) return KNOWN_MISSING;
  const names = stringsOf(keys).filter((name) => !name.includes(UNKNOWN_TEXT));
  return names.length === optionsOf(keys).length
    ? union(names.map((name) => member(object, name)))
    : anyMember(object);
}

function templateValue(parts: Expr[], frame: Frame): Value {
  let texts = [''];
  for (const part of parts) {
    const endings = endingsOf(opened(evaluate(part, frame)), MAX_TEXT_OPTIONS / texts.length);
    texts = flatMap(texts, (text) => endings.map((ending) => text + ending));
  }
  return union(texts.map(literal));
}

/** The texts that a value may be, or the unknown one if they are more than `most`. */
function endingsOf(value: Value, most: number): string[] {
  const endings: string[] = [];
  for (const option of optionsOf(value)) {
    const text = textOf(option);
    if (!endings.includes(text) && endings.push(text) > most) return [UNKNOWN_TEXT];
  }
  return endings.length > 0 ? endings : [UNKNOWN_TEXT];
}

function textOf(value: Value): string {
  return stringOf(value.kind === 'thrown' ? TEXT_OF_THROWN : value) ?? UNKNOWN_TEXT;
}

function defaultValue({ value, otherwise, when }: Extract<Expr, { kind: 'default' }>, frame: Frame): Value {
  const { probe } = frame;
  const given = evaluate(value, frame);
  const options = probe ? optionsInProbe(given, probe) : optionsOf(given);
  const isEmpty = (option: Value): boolean =>
    option.kind === 'literal' &&
    (when === 'falsy'
      ? !option.value
      : option.value === undefined || (when === 'nullish' && option.value === null));
  const kept = options.filter((option) => !isEmpty(option));
  const isSure = (option: Value): boolean =>
    option.kind === 'literal' || (probe ? truthInProbe(option, probe) : truthOfValue(option)) !== undefined;
  if (kept.length === options.length && kept.every(isSure)) return union(kept);
  const fallback = evaluate(otherwise, frame);
  // A parent may inject the missing prop, so an empty default must not rule a branch out.
  const isOpen = !probe && options.includes(ABSENT) && truthOfValue(fallback) === false;
  return union([...kept, isOpen ? ABSENT : fallback]);
}
