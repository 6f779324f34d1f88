/** What the functions of React, the language and lodash return. Any other call stays an opaque `External`. */
import { allCalls, type Expr } from '../facts/facts.ts';
import { call, callBack, type Caller } from './calls.ts';
import { evaluate, force, framesInside } from './evaluate.ts';
import { itemsOf, mapItems } from './lists.ts';
import { LOADERS } from './loaders.ts';
import { member, valuesOf } from './members.ts';
import { hasUnknownKeys, keysOf } from './objects.ts';
import { truthInProbe, valueOfTruth } from './probe-conditions.ts';
import { TEXT_OF_THROWN } from './thrown.ts';
import { opened } from './props.ts';
import {
  arrayOf,
  isExternal,
  later,
  literal,
  NOTHING,
  objectOf,
  optionsOf,
  ready,
  UNDEFINED,
  union,
  UNKNOWN,
} from './values.ts';
import type { External, Part, Thunk, Value } from './values.ts';

type Model = (args: Thunk[], caller: Caller) => Value | undefined;

/** What the functions of the matching packages return, by their exported names. The default export has the empty name. */
export type CallModels = [from: RegExp, models: Record<string, Model>];

const argument = (args: Thunk[], index: number): Value => force(args[index] ?? ready(UNDEFINED));
const first: Model = (args) => argument(args, 0);
export const lazy: Model = (args) => args[0] && { kind: 'lazy', loader: args[0] };
const sameItems: Model = (args) => ({ kind: 'array', items: itemsOf(argument(args, 0)), exact: false });
const mapped: Model = (args, caller) => ({
  kind: 'array',
  items: mapItems(entriesOrItems(argument(args, 0)), args[1], caller),
  exact: false,
});

/** Stands for any function that sets a component's state. */
export const SET_STATE: External = { kind: 'external', from: 'react', name: 'setState', calls: [] };

/** With no provider above, a context has the value that it was created with. */
const readContext: Model = (args, { frame }) => {
  const context = frame.probe?.missingContext && opened(argument(args, 0));
  const creation = context && context.kind === 'external' ? context.calls[0] : undefined;
  return creation && creation === frame.probe?.missingContext ? argument(creation.args, 0) : undefined;
};

/** For a router's hook that returns the error in its error screens. */
export const routeError: Model = (_, { frame: { probe } }) => (probe?.isScreen ? probe.error : undefined);

/** For a package's test that no plain `Error` passes. */
export function errorTest(name: string): Model {
  return (args, { frame }) => {
    const tested = frame.probe && opened(argument(args, 0));
    return tested?.kind === 'thrown' ? literal(tested.passes?.includes(name) ?? false) : undefined;
  };
}

/** A call that comes to nothing is one that throws. */
const assertion: Model = (args, { frame }) =>
  frame.probe && truthInProbe(argument(args, 0), frame.probe) === false ? NOTHING : UNDEFINED;

const REACT: Record<string, Model> = {
  useContext: readContext,
  use: readContext,
  isValidElement: (args, { frame }) => {
    const tested = frame.probe && opened(argument(args, 0));
    const isKnown = tested && ['element', 'function', 'class', 'literal'].includes(tested.kind);
    return isKnown ? literal(tested.kind === 'element') : undefined;
  },
  memo: (args) => withoutOwnStatics(argument(args, 0)),
  forwardRef: first,
  useCallback: first,
  useDeferredValue: first,
  // A ref is also how a component that is made while rendering stays the same one.
  useRef: ([initial]) => {
    const made = initial?.expr?.kind === 'call' && !initial.expr.isNew ? force(initial) : undefined;
    const isComponent =
      made?.kind === 'class' ||
      (made?.kind === 'function' && made.fact.hasJsx) ||
      isExternal(made ?? UNKNOWN, /^react-redux$/);
    return made && isComponent ? objectOf({ current: made }) : undefined;
  },
  lazy,
  useMemo: (args, caller) => call(argument(args, 0), [], caller),
  useState: (args, caller) => {
    const state = later(() => {
      const initial = argument(args, 0);
      const start = initial.kind === 'function' ? call(initial, [], caller) : initial;
      // A list that starts out written, such as a table of routes, often gains written items later.
      const others = start.kind === 'array' && start.items.length > 0 ? statesSetBy(caller, start) : [];
      return union([start, ...others, UNKNOWN]);
    });
    return { kind: 'array', items: [state, ready(SET_STATE)], exact: true };
  },
  createElement: ([type, ...rest], { at }) =>
    type && {
      kind: 'element',
      name: type.expr?.kind === 'name' ? type.expr.name : 'element',
      type,
      props: propsOf([], rest),
      at,
    },
  cloneElement: (args) => {
    const original = opened(argument(args, 0));
    return union(
      optionsOf(original).map((value) =>
        value.kind === 'element'
          ? { ...value, node: undefined, props: propsOf([{ spread: ready(value.props) }], args.slice(1)) }
          : value,
      ),
    );
  },
  'Children.count': () => UNKNOWN,
  'Children.only': (args) => union(childrenOf(args).map(force)),
  'Children.toArray': (args) => ({ kind: 'array', items: childrenOf(args), exact: false }),
  'Children.map': (args, caller) => ({
    kind: 'array',
    items: mapItems(childrenOf(args), args[1], caller),
    exact: false,
  }),
};

const GLOBALS: Record<string, Model> = {
  ...LOADERS,
  String: (args, { frame }) => {
    const given = frame.probe && opened(argument(args, 0));
    return given?.kind === 'thrown'
      ? TEXT_OF_THROWN
      : given?.kind === 'literal'
        ? literal(String(given.value))
        : undefined;
  },
  Boolean: (args, { frame }) => frame.probe && valueOfTruth(truthInProbe(argument(args, 0), frame.probe)),
  // A function's proxy is called as the function is, short of an `apply` trap.
  Proxy: (args) =>
    argument(args, 0).kind === 'function' && !keysOf(argument(args, 1)).includes('apply')
      ? argument(args, 0)
      : undefined,
  'Object.freeze': first,
  'Promise.resolve': first,
  'Promise.all': first,
  'Array.from': mapped,
  'Object.values': (args) => listOf(argument(args, 0), valuesOf),
  'Object.keys': (args) => {
    const holder = opened(argument(args, 0));
    if (holder.kind === 'thrown') return arrayOf(Object.keys(holder.fields ?? {}).map(literal), true);
    return listOf(holder, (object) => keysOf(object).map((key) => ready(literal(key))));
  },
  'Object.entries': (args) =>
    listOf(argument(args, 0), (object) => {
      const keys = keysOf(object);
      return valuesOf(object).map((value, index) => {
        const key = ready(index < keys.length ? literal(keys[index]) : UNKNOWN);
        return ready({ kind: 'array', items: [key, value], exact: true });
      });
    }),
  'Object.assign': (args) => {
    const target = argument(args, 0);
    if (target.kind !== 'function' && target.kind !== 'class' && target.kind !== 'external') {
      return { kind: 'object', parts: args.map((spread) => ({ spread })) };
    }
    const added = args
      .slice(1)
      .flatMap((source) =>
        keysOf(force(source)).map((key) => [key, later(() => member(force(source), key))] as const),
      );
    target.statics = new Map([...(target.statics ?? []), ...added]);
    return target;
  },
};

/** The result of `memo` has none of the component's statics, though React still reads its own from the component. */
function withoutOwnStatics(component: Value): Value {
  if (component.kind !== 'function' || !component.statics) return component;
  const kept = [...component.statics].filter(([key]) => /^(?:defaultProps|propTypes|displayName)$/.test(key));
  return kept.length === component.statics.size ? component : { ...component, statics: new Map(kept) };
}

const LODASH: Record<string, Model> = {
  map: mapped,
  toArray: sameItems,
  isNil: (args, { frame }) => {
    const given = frame.probe && opened(argument(args, 0));
    if (given?.kind === 'literal') return literal(given.value === undefined || given.value === null);
    return given?.kind === 'thrown' || given?.kind === 'object' ? literal(false) : undefined;
  },
  filter: sameItems,
  compact: sameItems,
  sortBy: sameItems,
  orderBy: sameItems,
  memoize: first,
};

const MODELS: CallModels[] = [
  [/^(?:react|preact\/compat)$/, REACT],
  [/^$/, GLOBALS],
  [/^lodash(?:-es)?$/, LODASH],
  [/^(?:@loadable\/component|react-lazy-with-preload)$/, { '': lazy, lazy, lazyWithPreload: lazy }],
  [
    /^react-loadable$/,
    { '': (args) => ({ kind: 'lazy', loader: later(() => member(argument(args, 0), 'loader')) }) },
  ],
  [/^(?:tiny-)?invariant$/, { '': assertion }],
  [/^axios$/, { isAxiosError: errorTest('isAxiosError'), isCancel: errorTest('isCancel') }],
  [/^mobx$/, { computed: (args) => objectOf({ get: argument(args, 0) }) }],
  [/^hoist-non-react-statics$/, { '': first }],
];

/** Returns a function that finds a package's models, among the built-in ones and those that the routers add. */
export function modelFinder(added: CallModels[]): (from: string) => Record<string, Model> | undefined {
  const all = [...MODELS, ...added];
  const byPackage = new Map<string, Record<string, Model> | undefined>();
  return (from) => {
    if (!byPackage.has(from)) byPackage.set(from, all.find(([pattern]) => pattern.test(from))?.[1]);
    return byPackage.get(from);
  };
}

export function callLibrary(callee: External, args: Thunk[], caller: Caller): Value | undefined {
  const { from, name, calls } = callee;
  if (calls[0] && /(?:^|\.)(?:compose|flowRight)\(\)$/.test(name)) {
    return calls[0].args.reduceRight(
      (inner, enhancer) => call(force(enhancer), [ready(inner)], caller),
      argument(args, 0),
    );
  }
  const models = caller.frame.module.program.modelsOf(from);
  return models && Object.hasOwn(models, name) ? models[name]!(args, caller) : undefined;
}

/** Returns what the component itself passes to the setter that this `useState` call returns. */
function statesSetBy({ at, frame }: Caller, initial: Value): Value[] {
  const isSetter = (callee: Expr): boolean => {
    const declared = callee.kind === 'name' ? callee.binding?.values[0]?.value : undefined;
    return declared?.kind === 'member' && declared.object.kind === 'call' && declared.object.at === at;
  };
  return (frame.fn ? allCalls(frame.fn) : []).flatMap(({ callee, args: [given], owner }) => {
    if (!given || given.kind === 'spread' || !isSetter(callee)) return [];
    const states = framesInside(owner, frame).map((inside) => evaluate(given, inside));
    return states.map((state) => (state.kind === 'function' ? callBack(state, [initial]) : state));
  });
}

function propsOf(base: Part[], [config, ...children]: Thunk[]): Value {
  const parts = config ? [...base, { spread: config }] : base;
  if (children.length === 0) return { kind: 'object', parts };
  const value = children.length === 1 ? children[0]! : ready({ kind: 'array', items: children, exact: true });
  return { kind: 'object', parts: [...parts, { key: 'children', value }] };
}

function childrenOf(args: Thunk[]): Thunk[] {
  const flatten = (value: Value): Value[] =>
    optionsOf(opened(value)).flatMap((option) =>
      option.kind === 'array' ? option.items.flatMap((item) => flatten(force(item))) : [option],
    );
  return arrayOf(flatten(argument(args, 0))).items;
}

function listOf(holder: Value, read: (object: Value) => Thunk[]): Value {
  const object = opened(holder);
  return {
    kind: 'array',
    items: [...read(object), ...(hasUnknownKeys(object) ? [ready(UNKNOWN)] : [])],
    exact: false,
  };
}

function entriesOrItems(holder: Value): Thunk[] {
  const value = opened(holder);
  return value.kind === 'object' ? valuesOf(value) : itemsOf(value);
}
