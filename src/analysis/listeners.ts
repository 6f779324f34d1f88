/** Finds the code that hears of crashes without being a boundary. */
import { Crash } from './crash/crash.ts';
import { reachFrom } from './crash/trial.ts';
import type { ErrorUses } from './crash/uses.ts';
import {
  apiNameOf,
  importedAs,
  type Entry,
  type Expr,
  type ObjectExpr,
  type Owner,
  type Site,
} from './facts/facts.ts';
import type { GraphBuilder } from './render/builder.ts';
import type { Boundary } from './render/nodes.ts';
import { evaluate, force, framesInside } from './values/evaluate.ts';
import { member, stringsOf } from './values/members.ts';
import { lookUp } from './values/objects.ts';
import { originOf } from './values/props.ts';
import type { Module } from './values/program.ts';
import { anyOf } from './values/text-search.ts';
import { isExternal, objectOf, optionsOf, union, UNKNOWN, type Value } from './values/values.ts';

export interface Listener {
  /**
   * A `global` one, one of the `root` and a framework's error `page` hear of what nothing catches. React tells `caught` of
   * what any boundary does.
   */
  kind: 'global' | 'root' | 'page' | 'caught' | 'router' | 'boundary';
  name: string;
  /** For an option of the root this is the call that makes the root. Otherwise it is the listener itself. */
  at: Site;
  /** The function that it is passed through there, if any. */
  passedTo: Value | undefined;
  handler: Value;
  /** Set for root options that cannot be read to their end, and so may or may not hold the listener. */
  isSupposed?: boolean;
  /** Set where the root's options are not sure to be an object. */
  mayLackOptions?: boolean;
  /** Where a `page` sends the error. The kit cannot call one, so it has to send errors there itself. */
  uses?: ErrorUses;
}

const ROOT_OPTIONS = { onUncaughtError: 'root', onCaughtError: 'caught' } as const;
const GLOBAL_CALLS = [
  ...['', 'window.', 'globalThis.', 'self.'].map((holder) => `${holder}addEventListener`),
  'ErrorUtils.setGlobalHandler',
  'global.ErrorUtils.setGlobalHandler',
];
const MAY_LISTEN = [
  anyOf('EventListener', 'onerror', 'GlobalHandler'),
  // Only a listener that names another event in plain text is passed over.
  /addEventListener(?!\(\s*(['"`])(?!error\1)[\w:.-]+\1\s*,)|\bonerror\b|setGlobalHandler/,
];

export function listenersIn(graph: GraphBuilder): Listener[] {
  const { program } = graph;
  const options = graph.routerPackages.flatMap(({ errorListeners }) => errorListeners ?? []);
  return [
    ...program.modulesMatching(MAY_LISTEN).flatMap(globalListeners),
    ...program.modulesMatching([anyOf('Root'), /\b(?:create|hydrate)Root\b/]).flatMap(rootOptions),
    ...graph.adapters.flatMap((adapter) => adapter.listeners?.(graph) ?? []),
    ...options.flatMap(({ key, on }) =>
      program.modulesMatching(anyOf(...(on ?? [key]))).flatMap((module) => {
        const { elements, objects } = module.facts;
        const holders = on
          ? elements.filter(({ type }) => on.includes(importedAs(type)?.name ?? '')).map(({ props }) => props)
          : objects;
        return holders.flatMap((holder) => routerOption(holder, key, module));
      }),
    ),
  ];
}

/** Returns the `onError` of a package's boundary, if that is all its reporting and can be called from elsewhere. */
export function callbackOf({ library, element, handling }: Boundary): Listener | undefined {
  const [name = ''] = library?.callbacks ?? [];
  const { expr, frame, at } =
    (handling.reportsOnlyByCallback && element && originOf(element.props, name)) || {};
  if (!expr || !frame || !at) return undefined;
  const passedTo = expr.kind === 'call' ? evaluate(expr.callee, frame) : undefined;
  return { kind: 'boundary', name, at, passedTo, handler: evaluate(expr, frame) };
}

/** Follows an error through a function, and returns where it goes. */
export function reachOf(receiver: Value, name: string, argumentsFor: (error: Value) => Value[]): ErrorUses {
  const crash = new Crash({});
  crash.notify(receiver, name, argumentsFor(crash.error), reachFrom('later'));
  return crash.uses;
}

function valueOf(expr: Expr, owner: Owner, { frame }: Module): Value {
  return union(framesInside(owner, frame).map((inside) => evaluate(expr, inside)));
}

function calleeOf(expr: Expr, owner: Owner, module: Module): Value | undefined {
  return expr.kind === 'call' ? valueOf(expr.callee, owner, module) : undefined;
}

function routerOption({ entries, owner }: ObjectExpr, key: string, module: Module): Listener[] {
  return entries
    .filter((entry): entry is Entry => entry.kind === 'entry' && entry.key === key)
    .map(({ value, at }) => ({
      kind: 'router',
      name: key,
      at,
      passedTo: calleeOf(value, owner, module),
      handler: valueOf(value, owner, module),
    }));
}

function rootOptions(module: Module): Listener[] {
  return module.facts.calls.flatMap((call) => {
    const written = call.args[{ createRoot: 1, hydrateRoot: 2 }[apiNameOf(call) ?? ''] ?? -1];
    if (!written || written.kind === 'spread') return [];
    const options = valueOf(written, call.owner, module);
    return Object.entries(ROOT_OPTIONS).flatMap(([name, kind]): Listener[] => {
      const found = optionsOf(options).flatMap((option) => lookUp(option, name).found);
      const passedTo = calleeOf(written, call.owner, module);
      const mayLackOptions = optionsOf(options).some((option) => option.kind !== 'object');
      const listener = { kind, name, at: call.at, passedTo, mayLackOptions };
      if (found.some(({ value, expr }) => expr ?? value !== UNKNOWN))
        return [{ ...listener, handler: union(found.map(force)) }];
      return kind === 'root' && (found.length > 0 || !isOutOfReach(written))
        ? [{ ...listener, name: `any ${name} among the root's options`, handler: UNKNOWN, isSupposed: true }]
        : [];
    });
  });
}

/** Whether no other code can have added to the object. */
function isOutOfReach(expr: Expr): boolean {
  if (expr.kind === 'choice') return isOutOfReach(expr.yes) && isOutOfReach(expr.no);
  if (expr.kind !== 'name') return expr.kind === 'object' || expr.kind === 'literal';
  return expr.binding?.uses === 1 && expr.binding.values.every(({ value }) => isOutOfReach(value));
}

/** Only those that send the error somewhere count: many only hide a known, harmless one. */
function globalListeners(module: Module): Listener[] {
  const listener = (name: string, at: Site, handler: Value): Listener => ({
    kind: 'global',
    name,
    at,
    passedTo: undefined,
    handler,
  });
  const added = module.facts.calls.flatMap((call) => {
    const name = apiNameOf(call);
    const [first, second] = call.args;
    const isForErrors =
      name === 'addEventListener' &&
      first !== undefined &&
      first.kind !== 'spread' &&
      stringsOf(valueOf(first, call.owner, module)).includes('error');
    const given = name === 'setGlobalHandler' ? first : isForErrors ? second : undefined;
    const isGlobal =
      given &&
      optionsOf(valueOf(call.callee, call.owner, module)).some((callee) =>
        isExternal(callee, '', ...GLOBAL_CALLS),
      );
    return isGlobal && given.kind !== 'spread'
      ? [listener('the global error listener', call.at, valueOf(given, call.owner, module))]
      : [];
  });
  const assigned = module.facts.globalStores
    .filter(({ key }) => key === 'onerror')
    .map(({ value, owner, at }) => listener('window.onerror', at, valueOf(value, owner, module)));
  return [...added, ...assigned].filter(({ handler, name }) => {
    const { services, others } = reachOf(handler, name, (error) => {
      const message = member(error, 'message');
      return [union([error, objectOf({ error, message }, UNKNOWN)]), UNKNOWN, UNKNOWN, UNKNOWN, error];
    });
    return services.size + others.size > 0;
  });
}
