/** What an expression may come to. Evaluation is lazy, so only files that decide what renders are ever parsed. */
import type { ClassExpr, ElementExpr, Entry, Expr, FunctionExpr, Primitive, Site } from '../facts/facts.ts';
import { distinct } from '../distinct.ts';
import type { RenderNode } from '../render/nodes.ts';
import type { Module } from './program.ts';
import type { Props } from './props.ts';

export type Value =
  | Unknown
  | { kind: 'literal'; value: Primitive }
  | { kind: 'regex'; pattern: string; flags: string }
  | Thrown
  | Union
  | ArrayValue
  | ObjectValue
  | WrittenObject
  | FunctionValue
  | ClassValue
  | ElementValue
  | External
  | { kind: 'module'; module: Module }
  | LazyValue
  | { kind: 'props'; props: Props }
  | Slot
  | Rendered;

/** One of several. With no options it is nothing at all: a branch that never completes. */
export interface Union {
  kind: 'union';
  options: Value[];
  /** The same with each prop looked at, kept here once `opened` has worked it out. */
  opened?: Value;
}

/** The error that a probe sends through a boundary. */
export interface Thrown {
  kind: 'thrown';
  /** Its properties, beyond the name, message and stack of a plain `Error`. */
  fields?: Record<string, Primitive>;
  /** The global classes that it is an instance of, if not only `Error`. */
  classes?: string[];
  /** The names of the routers' tests, such as `isNotFound`, that it passes. */
  passes?: string[];
}

/**
 * A trial run of some code at one moment, such as just after a crash. Outside a probe, only a function's arguments
 * decide a condition. Inside one, every value that is known does.
 */
export interface Probe {
  error?: Thrown;
  /** Whether this is a router's error screen, where the router's hook returns the error. */
  isScreen?: boolean;
  /** Whether the build is for production. Otherwise it may be for either. */
  isProduction?: boolean;
  /** Whether the code runs in a browser. Otherwise it may run on a server too. */
  isBrowser?: boolean;
  /** The `createContext` call whose provider is taken to be missing. */
  missingContext?: object;
}

/** What a framework passes to the app's code: it renders as `render` says, as a child or as an element's type. */
export interface Rendered {
  kind: 'rendered';
  render(element?: ElementValue): RenderNode;
  /** The value whose properties it has. */
  standsFor?: Value;
}

/** Properties assigned to a function or component after it was made. */
export type Statics = Map<string, Thunk>;

export interface Unknown {
  kind: 'unknown';
  reason?: string;
  /** The arguments of a call that could not be followed: they may come back out of it. */
  carries?: Thunk[];
  /** For a module's constant such as `isDevelopment`: the condition, which a probe may be able to decide. */
  condition?: { expr: Expr; frame: Frame };
}

export interface ArrayValue {
  kind: 'array';
  items: Thunk[];
  /** Whether the items are the real ones in their real order, and not samples of what it may hold. */
  exact: boolean;
  /** The frame that it was written in, whose statements may add to it. */
  frame?: Frame;
  /** Set for a Map, whose items are its pairs. */
  isMap?: boolean;
}

export type Part = { key: string | Thunk; value: Thunk } | { spread: Thunk };

export interface ObjectValue {
  kind: 'object';
  keys?: undefined;
  parts: Part[];
  omitted?: string[];
  at?: Site;
}

/** An object with no spread and no computed key. Most are never looked into, so each property is made on demand. */
export interface WrittenObject {
  kind: 'object';
  keys: string[];
  entries: Entry[];
  frame: Frame;
  thunks: (Thunk | undefined)[] | undefined;
  at: Site;
}

export interface FunctionValue {
  kind: 'function';
  fact: FunctionExpr;
  frame: Frame;
  statics?: Statics;
}

export interface ClassValue {
  kind: 'class';
  fact: ClassExpr;
  frame: Frame;
  statics?: Statics;
}

export interface ElementValue {
  kind: 'element';
  name: string;
  type: Thunk;
  props: Value;
  at: Site;
  /** Absent for one that `createElement` made. */
  fact?: ElementExpr;
  /** Its place in the render graph, once it has one. */
  node?: RenderNode;
}

/** Something from a package or a global, named by the way to it: `createRoot().render`. */
export interface External {
  kind: 'external';
  /** The import specifier; empty for a global. */
  from: string;
  name: string;
  /** The calls along the way, in order. */
  calls: { args: Thunk[]; at: Site }[];
  statics?: Statics;
}

export interface LazyValue {
  kind: 'lazy';
  loader: Thunk;
  exportName?: string;
  statics?: Statics;
}

/** A prop that has not been looked at, so the component that holds it is the same whatever it is. */
export interface Slot {
  kind: 'slot';
  props: Props;
  key: string;
}

/** A value that is worked out when it is first needed. */
export interface Thunk {
  value?: Value;
  expr?: Expr;
  frame?: Frame;
  compute?: () => Value;
  /** The `map` call of which it is one result. */
  mappedAt?: Site;
  /** For one result of a `map`: the item that it is made from, and the result for an item that is not known. */
  item?: Thunk;
  anyRow?: Thunk;
  /** Where it is written, when it is the value of a property or attribute. */
  at?: Site;
}

/** One call of a function, or a module's top level. */
export interface Frame {
  module: Module;
  fn: FunctionExpr | undefined;
  parent: Frame | undefined;
  caller: Frame | undefined;
  calledAt: Site | undefined;
  probe: Probe | undefined;
  /** Undefined when the caller is not known. */
  args: Thunk[] | undefined;
  /** By the binding's index. */
  bindings: (Value | undefined)[];
}

export const UNKNOWN: Unknown = { kind: 'unknown' };
export const NOTHING: Value = { kind: 'union', options: [], opened: undefined };
export const UNDEFINED: Value = { kind: 'literal', value: undefined };
/** A prop that was not passed. A parent may still inject it, so it decides no condition. */
export const ABSENT: Value = { kind: 'literal', value: undefined };
/** Stands in a string for a part that is only known at run time. */
export const UNKNOWN_TEXT = '…';

export function literal(value: Primitive): Value {
  return { kind: 'literal', value };
}

export function isNullish(value: Value): boolean {
  return value.kind === 'literal' && (value.value === undefined || value.value === null);
}

export function ready(value: Value): Thunk {
  return { value };
}

export function later(compute: () => Value): Thunk {
  return { value: undefined, compute };
}

export function optionsOf(value: Value): Value[] {
  return value.kind === 'union' ? value.options : [value];
}

export function union(values: Value[]): Value {
  if (values.length === 1) return values[0]!;
  const flat: Value[] = [];
  for (const value of values) {
    if (value.kind === 'union') for (const option of value.options) flat.push(option);
    // Long runs of the same value are common, and leaving them out mostly spares `distinct` a set.
    else if (flat.length === 0 || value !== flat[flat.length - 1]) flat.push(value);
  }
  const options = distinct(flat);
  return options.length === 1 ? options[0]! : { kind: 'union', options, opened: undefined };
}

export function objectOf(properties: Record<string, Value>, base?: Value): ObjectValue {
  const parts: Part[] = Object.entries(properties).map(([key, value]) => ({ key, value: ready(value) }));
  return { kind: 'object', parts: base ? [{ spread: ready(base) }, ...parts] : parts };
}

export function arrayOf(items: Value[], exact = false): ArrayValue {
  return { kind: 'array', items: items.map(ready), exact };
}

/** The mark exists only in the type: without it, a failed test would rule out every other `External` too. */
export type Matched = External & { matched: true };

export function isExternal(value: Value, from: string | RegExp, ...names: string[]): value is Matched {
  if (value.kind !== 'external') return false;
  const isFrom = typeof from === 'string' ? value.from === from : from.test(value.from);
  return isFrom && (names.length === 0 || names.includes(value.name));
}
