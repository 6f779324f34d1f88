/** Works out what each piece of a boundary's state is for. */
import type * as t from '@babel/types';
import { dottedName, holds, keyName, withoutCasts } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { boundBy, namesIn } from './names.ts';
import { entriesOf, type BoundaryClass, type Callable } from './read-class.ts';
import { KEEP_IT, Refusal } from './refusal.ts';

export type Constant = { value: string | number | boolean | null | undefined };

export type StateKey =
  /** It holds one constant while healthy and another once an error is caught. The library tracks this itself. */
  | { role: 'flag'; healthy: Constant; failed: Constant }
  /** It holds the caught error, which the library passes to the fallback. */
  | { role: 'error'; healthy: Constant }
  /** It is worked out from the error, so the fallback can work it out again. */
  | { role: 'derived'; healthy: Constant; value: t.Node; errorName: string | undefined }
  /** Any other state that is read becomes `useState`. */
  | { role: 'kept'; initial: t.Node | undefined; isErrorInfo: boolean }
  /** Nothing reads it, so it is dropped. */
  | { role: 'dead' };

export interface StateModel {
  keys: Map<string, StateKey>;
  /** Setting these keys back to their healthy values resets the boundary. */
  switches: string[];
  /** These declarations and throws from getDerivedStateFromError run again in the fallback. */
  prelude: t.Statement[];
  /** The other statements before its return have side effects, so they move to `onError`. */
  effects: t.Statement[];
  /** These are the values that getDerivedStateFromError gives to state that becomes `useState`. */
  keptOnDerive: [string, t.Node][];
}

export function constantOf(written: t.Node | undefined): Constant | undefined {
  const node = written && withoutCasts(written);
  if (!node || (node.type === 'Identifier' && node.name === 'undefined')) return { value: undefined };
  if (node.type === 'NullLiteral') return { value: null };
  return node.type === 'BooleanLiteral' || node.type === 'StringLiteral' || node.type === 'NumericLiteral'
    ? { value: node.value }
    : undefined;
}

export function isSetState(node: t.Node): node is t.CallExpression & { setsState: true } {
  return node.type === 'CallExpression' && dottedName(node.callee) === 'this.setState';
}

/** Returns what a `setState` call sets, and the updater's parameter for the previous state if it has one. */
export function updateOf(
  call: t.CallExpression,
  program: t.Program,
): { entries: Map<string, t.Node>; previous?: t.Node } {
  const [given] = call.arguments;
  if (!given) throw new Refusal(call, 'It calls setState with nothing', KEEP_IT);
  if (given.type !== 'ArrowFunctionExpression' && given.type !== 'FunctionExpression')
    return { entries: entriesOf(given, program, 'setState argument') };
  const [only, ...more] = bodyOf(given);
  if (more.length > 0 || only?.type !== 'ReturnStatement' || !only.argument || given.params.length > 1) {
    throw new Refusal(given, 'One of its state updates is a function of several steps', KEEP_IT);
  }
  const [previous] = given.params;
  const update = withoutCasts(only.argument);
  // setState merges, so spreading the previous state into it changes nothing.
  const isPrevious = (property: t.Node): boolean =>
    property.type === 'SpreadElement' &&
    previous !== undefined &&
    dottedName(property.argument) === dottedName(previous);
  const own =
    update.type === 'ObjectExpression'
      ? { ...update, properties: update.properties.filter((property) => !isPrevious(property)) }
      : update;
  return { entries: entriesOf(own, program, 'setState argument'), previous };
}

/** Returns a function's statements. An arrow function's expression counts as a `return`. */
export function bodyOf({ body }: Callable): t.Statement[] {
  return body.type === 'BlockStatement'
    ? body.body
    : [{ type: 'ReturnStatement', argument: body, start: body.start, end: body.end, loc: body.loc }];
}

export function readState(parts: BoundaryClass, program: t.Program): StateModel {
  const { derive, didCatch, initialState, node } = parts;
  const model: StateModel = { keys: new Map(), switches: [], prelude: [], effects: [], keptOnDerive: [] };
  const derived = derive ? readDerive(derive.fn, model, program) : new Map<string, t.Node>();
  const caught = didCatch
    ? setOnCatch(didCatch.fn, derive !== undefined, program)
    : new Map<string, t.Node>();
  const read = keysRead(node);
  const updatesOutsideDidCatch = updatesIn(node, program).filter(
    ({ call }) => !didCatch || call.start! < didCatch.fn.start! || call.end! > didCatch.fn.end!,
  );

  for (const key of new Set([...initialState.keys(), ...derived.keys(), ...caught.keys(), ...read])) {
    const [source, value] = derived.has(key) ? [derive, derived.get(key)] : [didCatch, caught.get(key)];
    const [errorName, infoName] = source?.fn.params.map((param) => boundBy(param)[0]) ?? [];
    const healthy = constantOf(initialState.get(key));
    const isOnlyEverCleared = updatesOutsideDidCatch.every(
      ({ entries }) => !entries.has(key) || isSame(constantOf(entries.get(key)), healthy),
    );
    const failed = value && constantOf(value);
    const kept: StateKey = {
      role: 'kept',
      initial: initialState.get(key),
      isErrorInfo: value !== undefined && infoName !== undefined && dottedName(value) === infoName,
    };

    if (!read.has(key)) model.keys.set(key, { role: 'dead' });
    else if (!value || !healthy || !isOnlyEverCleared) model.keys.set(key, kept);
    else if (failed) model.keys.set(key, isSame(failed, healthy) ? kept : { role: 'flag', healthy, failed });
    else if (errorName !== undefined && dottedName(value) === errorName)
      model.keys.set(key, { role: 'error', healthy });
    else
      model.keys.set(
        key,
        followsFromError(value, errorName, source!.fn, source === derive)
          ? { role: 'derived', healthy, value, errorName }
          : kept,
      );

    if (model.keys.get(key) === kept && derived.has(key)) model.keptOnDerive.push([key, value!]);
    const setElsewhere =
      value && !isOnlyEverCleared && (failed ? !isSame(failed, healthy) : dottedName(value) === errorName);
    if (read.has(key) && setElsewhere) {
      const { call } = updatesOutsideDidCatch.find(
        ({ entries }) => entries.has(key) && !isSame(constantOf(entries.get(key)), healthy),
      )!;
      throw new Refusal(
        call,
        `It also sets ${key} for errors that React did not catch`,
        'Pass those to showBoundary from useErrorBoundary, from a child of the boundary',
      );
    }
  }

  const withRole = (test: (key: StateKey) => boolean): string[] =>
    [...model.keys].flatMap(([name, key]) => (test(key) ? [name] : []));
  const flags = withRole(({ role }) => role === 'flag');
  model.switches =
    flags.length > 0
      ? flags
      : withRole(
          (key) =>
            key.role === 'error' ||
            key.role === 'derived' ||
            (key.role === 'kept' && key.isErrorInfo && !derive),
        );
  if (model.switches.length === 0) {
    throw new Refusal(
      (didCatch ?? derive)!.member,
      'It keeps no state that shows a fallback: it only logs, or it tells another component',
      'Decide what users should see, and give that to ErrorBoundary as its fallback',
    );
  }
  return model;
}

/** Any two falsy values count as the same, because either one clears a key. */
function isSame(a: Constant | undefined, b: Constant | undefined): boolean {
  return a !== undefined && b !== undefined && (a.value === b.value || (!a.value && !b.value));
}

function readDerive(fn: Callable, model: StateModel, program: t.Program): Map<string, t.Node> {
  const statements = bodyOf(fn);
  const last = statements.at(-1);
  for (const statement of statements.slice(0, -1)) {
    if (holds(statement, 'ReturnStatement'))
      throw new Refusal(
        statement,
        'Its getDerivedStateFromError returns different state for different errors',
        'Return one state, and tell the errors apart in render',
      );
    (statement.type === 'VariableDeclaration' || holds(statement, 'ThrowStatement')
      ? model.prelude
      : model.effects
    ).push(statement);
  }
  if (last?.type !== 'ReturnStatement' || !last.argument)
    throw new Refusal(fn, 'Its getDerivedStateFromError does not end by returning the state', KEEP_IT);
  const locals = model.prelude.flatMap((statement) =>
    statement.type === 'VariableDeclaration' ? statement.declarations.flatMap(({ id }) => boundBy(id)) : [],
  );
  const effectUsingLocals = model.effects.find((statement) =>
    namesIn(statement).some((name) => locals.includes(name)),
  );
  if (effectUsingLocals)
    throw new Refusal(
      effectUsingLocals,
      'Its getDerivedStateFromError has side effects that share values with the state',
      'Move them to componentDidCatch',
    );
  return entriesOf(last.argument, program, 'error state');
}

function setOnCatch(fn: Callable, hasDerive: boolean, program: t.Program): Map<string, t.Node> {
  const statements = bodyOf(fn).flatMap(withScopeOpened);
  const calls = statements.map((statement) =>
    statement.type === 'ExpressionStatement'
      ? statement.expression
      : statement.type === 'ReturnStatement'
        ? statement.argument
        : undefined,
  );
  const first = calls.findIndex((call) => call && isSetState(call));
  const conditionalStatement = statements
    .slice(0, first === -1 ? undefined : first)
    .find((statement) => holds(statement, 'ReturnStatement') || updatesIn(statement, program).length > 0);
  if (!hasDerive && conditionalStatement)
    throw new Refusal(
      conditionalStatement,
      'It sets its error state under a condition or in a callback, so it does not always show a fallback at once',
      'Set the state in getDerivedStateFromError, and tell errors apart in render',
    );
  return new Map(
    calls.flatMap((call) => (call && isSetState(call) ? [...updateOf(call, program).entries] : [])),
  );
}

/** Sentry's `withScope` runs its callback at once, so what is in there happens on every error. */
function withScopeOpened(statement: t.Statement): t.Statement[] {
  const call =
    statement.type === 'ExpressionStatement' && statement.expression.type === 'CallExpression'
      ? statement.expression
      : undefined;
  const [callback] = call && /(?:^|\.)withScope$/.test(dottedName(call.callee) ?? '') ? call.arguments : [];
  return callback?.type === 'ArrowFunctionExpression' ? bodyOf(callback) : [statement];
}

function updatesIn(
  root: t.Node,
  program: t.Program,
): { call: t.CallExpression; entries: Map<string, t.Node> }[] {
  const calls: t.CallExpression[] = [];
  walk(root, (node) => void (isSetState(node) && calls.push(node)));
  return calls.map((call) => ({ call, entries: updateOf(call, program).entries }));
}

function keysRead(root: t.Node): Set<string> {
  const keys = new Set<string>();
  walk(root, (node, parent) => {
    if (
      node.type !== 'MemberExpression' ||
      dottedName(node) !== 'this.state' ||
      (parent?.type === 'AssignmentExpression' && parent.left === node)
    )
      return;
    const pattern =
      parent?.type === 'VariableDeclarator' && parent.id.type === 'ObjectPattern' ? parent.id : undefined;
    const isMember = parent?.type === 'MemberExpression' || parent?.type === 'OptionalMemberExpression';
    const names = pattern?.properties.map((property) =>
      property.type === 'ObjectProperty' && property.value.type === 'Identifier'
        ? keyName(property.key, property.computed)
        : undefined,
    ) ?? [isMember ? keyName(parent.property, parent.computed) : undefined];
    for (const name of names) {
      if (name === undefined)
        throw new Refusal(node, 'It uses its state as a whole', 'Read each key by name first');
      keys.add(name);
    }
  });
  return keys;
}

/** Whether working a value out again, in the fallback, gives the same one. */
function followsFromError(
  value: t.Node,
  errorName: string | undefined,
  fn: Callable,
  isDerive: boolean,
): boolean {
  const locals = bodyOf(fn)
    .flatMap(withScopeOpened)
    .flatMap((statement) => (statement.type === 'VariableDeclaration' ? statement.declarations : []));
  const names = namesIn(value);
  const used = locals.filter(({ id }) => boundBy(id).some((name) => names.includes(name)));
  const usesOtherParameter = fn.params
    .slice(1)
    .some((param) => boundBy(param).some((name) => names.includes(name)));
  if (usesOtherParameter || holds(value, 'ThisExpression') || (!isDerive && used.length > 0)) return false;

  let isPure = true;
  for (const root of [value, ...used]) {
    walk(root, (node) => {
      if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return;
      // A call that does not use the error may read a clock or a counter, and one that reports it has a side effect.
      isPure &&=
        namesIn(node).some(
          (name) => name === errorName || locals.some(({ id }) => boundBy(id).includes(name)),
        ) && !/capture|report|log|track|send|notify/i.test(dottedName(node.callee) ?? '');
    });
  }
  return isPure && (used.length > 0 || (errorName !== undefined && names.includes(errorName)));
}
