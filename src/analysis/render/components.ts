/** Finds the component behind a value: through `lazy`, and through higher-order components. */
import { contains, type Expr, type Site } from '../facts/facts.ts';
import { callBack } from '../values/calls.ts';
import { force } from '../values/evaluate.ts';
import { member } from '../values/members.ts';
import { keysOf } from '../values/objects.ts';
import { opened } from '../values/props.ts';
import { ABSENT, later, optionsOf, union, UNKNOWN } from '../values/values.ts';
import type { External, Frame, LazyValue, Thunk, Value } from '../values/values.ts';
import type { Component } from './nodes.ts';

const MAX_WRAPPERS = 12;
const loaded = new WeakMap<Thunk, Value>();

/** The component that a lazy loader resolves to. */
export function loadedBy({ loader, exportName }: LazyValue): Value {
  if (exportName) return member(callBack(force(loader), []), exportName);
  let component = loaded.get(loader);
  if (!component) {
    loaded.set(loader, UNKNOWN);
    loaded.set(loader, (component = load(opened(force(loader)), 0)));
  }
  return component;
}

function load(loader: Value, depth: number): Value {
  const results = optionsOf(callBack(loader, [])).flatMap((result) => {
    const isModule = result.kind === 'module' || result.kind === 'object' || result.kind === 'unknown';
    return isModule ? optionsOf(member(result, 'default')) : [result];
  });
  const known = results.filter(
    (result) => result.kind !== 'unknown' && result.kind !== 'literal' && !isPromise(result),
  );
  if (known.length > 0) return union(known);

  // An app's own wrapper retries inside `new Promise`, which cannot be followed; what it was given can.
  const given =
    loader.kind === 'function' && depth < MAX_WRAPPERS
      ? argumentsAround(loader.frame).find(({ kind }) => kind === 'function')
      : undefined;
  return given
    ? load(given, depth + 1)
    : (results.find((result) => result.kind === 'unknown' && result.reason) ?? UNKNOWN);
}

function isPromise(value: Value): boolean {
  return value.kind === 'external' && value.from === '';
}

/** The arguments of the calls that a closure was made in, innermost first. */
function argumentsAround(closure: Frame): Value[] {
  const args: Value[] = [];
  for (let frame: Frame | undefined = closure; frame; frame = frame.parent) {
    if (frame.caller) args.push(...(frame.args ?? []).map((argument) => opened(force(argument))));
  }
  return args;
}

export function isComponent(value: Value, depth = 0): boolean {
  switch (value.kind) {
    case 'class':
    case 'lazy':
      return true;
    case 'function':
      return value.fact.hasJsx || /^[A-Z]/.test(value.fact.name ?? '');
    case 'union':
      return value.options.some((option) => isComponent(option, depth));
    case 'external':
      if (value.calls.length > 0)
        return depth < MAX_WRAPPERS && wrappedByLibrary(value, depth + 1) !== undefined;
      return value.from !== '' && /(?:^|\.)[A-Z][a-z]\w*$|^$/.test(value.name);
    default:
      return false;
  }
}

/** `Page` of `connect(mapState)(Page)` or `styled(Page)`. */
export function wrappedByLibrary({ from, name, calls }: External, depth = 0): Value | undefined {
  if (!name.endsWith('()') || /(?:^|\.)use[A-Z]|createContext/.test(name)) return undefined;
  // In `styled(Box)(styles)` only the first call holds a component, though the second may look like one.
  const holders = /styled/i.test(name) || /styled/i.test(from) ? calls.slice(0, 1) : calls.toReversed();
  for (const { args } of holders) {
    const given = args[name.endsWith('.with()') ? 1 : 0];
    const component = given && componentGiven(given, depth);
    if (component) return component;
  }
  return undefined;
}

/** The least depth at which each argument was seen to be no component. A schema's parts are reached by countless ways. */
const noComponentFrom = new WeakMap<Thunk, number>();

function componentGiven(argument: Thunk, depth: number): Value | undefined {
  const value = opened(force(argument));
  // A callback with no JSX has a component's name only because the result is assigned to one.
  if (argument.expr?.kind === 'function' && !argument.expr.hasJsx) return undefined;
  const isSearched = value.kind === 'union' || value.kind === 'external';
  if (isSearched && depth >= (noComponentFrom.get(argument) ?? Infinity)) return undefined;
  if (isComponent(value, depth)) return value;
  if (isSearched) noComponentFrom.set(argument, depth);
  return undefined;
}

/** The project's component at the heart of a value, or else what stopped the search. */
export function innermostOf(value: Value, depth = 0): Value {
  const options = optionsOf(opened(value));
  const current =
    options.find((option) => isComponent(option)) ??
    options.find(({ kind }) => kind !== 'literal') ??
    options[0] ??
    UNKNOWN;
  if (depth > MAX_WRAPPERS) return current;
  const inner =
    current.kind === 'lazy'
      ? loadedBy(current)
      : current.kind === 'external'
        ? wrappedByLibrary(current)
        : isLocal(current)
          ? wrappedLocally(current)
          : undefined;
  return inner ? innermostOf(inner, depth + 1) : current;
}

/** Many higher-order components copy the statics of what they wrap, so each of those may be there or not. */
export function withWrappedStatics(exported: Value): Value {
  const inner = innermostOf(exported);
  if (inner === exported || !isLocal(inner) || !(isLocal(exported) || exported.kind === 'external'))
    return exported;
  const declared = inner.kind === 'class' ? inner.fact.statics.map(({ key }) => key) : [];
  const keys = [...declared, ...(inner.statics?.keys() ?? [])].filter((key) => typeof key === 'string');
  const copied = keys.map((key) => [key, later(() => union([member(inner, key), ABSENT]))] as const);
  return keys.length === 0
    ? exported
    : { ...exported, statics: new Map([...copied, ...(exported.statics ?? [])]) };
}

function wrappedLocally({ fact, frame }: Component): Value | undefined {
  const args = argumentsAround(frame).map((argument) => componentOption(argument) ?? argument);
  const rendersArgument = (type: Expr): boolean => {
    const binding = type.kind === 'name' ? type.binding : undefined;
    const declared = binding?.owner === frame.fn ? binding?.values[0]?.value : undefined;
    return declared?.kind === 'argument' && declared.index === 0;
  };
  const rendersFirst = (): boolean =>
    frame.module.facts.elements.some(({ at, type }) => contains(fact.at, at) && rendersArgument(type));
  const wrapped = args.find(
    (argument) =>
      (argument.kind === 'function' && argument.fact.loadsModule) ||
      ((argument.kind !== 'external' || argument.calls.length > 0) && isComponent(argument)),
  );
  // Where it renders its first argument, that is what it wraps, known or not. A later function only draws around it.
  const [first] = args;
  if (first && first !== wrapped && (wrapped ?? first.kind === 'unknown') && rendersFirst()) return first;
  return wrapped?.kind === 'function' && wrapped.fact.loadsModule && !wrapped.fact.hasJsx
    ? load(wrapped, 0)
    : wrapped;
}

/** Returns `Page` of `connect({ mapState, component: Page })`. */
function componentOption(options: Value): Value | undefined {
  const key =
    options.kind === 'object' ? keysOf(options).find((name) => /^component$/i.test(name)) : undefined;
  const given = key === undefined ? undefined : opened(member(options, key));
  return given && isComponent(given) ? given : undefined;
}

/** Where a boundary is put to use: its element, or the call of the higher-order component that holds the element. */
export function placeOfUse(at: Site, written: Frame | undefined): Site {
  for (let frame = written; frame; frame = frame.parent) {
    const isEnhancer =
      frame.calledAt &&
      !frame.fn?.iterates &&
      frame.args?.some((argument) => isComponent(opened(force(argument))));
    if (isEnhancer) return placeOfUse(frame.calledAt!, frame.caller);
  }
  return at;
}

export function isLocal(value: Value): value is Component {
  return value.kind === 'function' || value.kind === 'class';
}
