/** Reads the objects that a class gives React as state. */
import type * as t from '@babel/types';
import { keyName, withoutCasts } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { Refusal } from '../refusal.ts';
import { isCallable, type Callable } from './bindings.ts';
import type { Boundary } from './boundary.ts';
import { methodsOf } from './read-class.ts';

export type Entries = Map<string, t.Node>;

export interface Update {
  call: t.CallExpression;
  entries: Entries;
  /** This is the function that `setState` was given in place of an object. */
  updater: Callable | undefined;
}

/** Returns a function's statements. An arrow function's expression counts as a `return`. */
export function bodyOf({ body }: Callable): t.Statement[] {
  return body.type === 'BlockStatement'
    ? body.body
    : [{ type: 'ReturnStatement', argument: body, start: body.start, end: body.end, loc: body.loc }];
}

export function statementsOf(branch: t.Statement | null | undefined): t.Statement[] {
  if (!branch) return [];
  return branch.type === 'BlockStatement' ? branch.body : [branch];
}

/** Returns the expression of a function that does nothing but return it. */
export function resultOf(fn: Callable): t.Node | undefined {
  const [only, ...more] = bodyOf(fn);
  return only?.type === 'ReturnStatement' && more.length === 0 ? (only.argument ?? undefined) : undefined;
}

/** Returns the expression that a statement evaluates or returns. */
export function expressionOf(statement: t.Statement): t.Node | undefined {
  if (statement.type === 'ExpressionStatement') return statement.expression;
  return statement.type === 'ReturnStatement' ? (statement.argument ?? undefined) : undefined;
}

export function updatesIn(boundary: Boundary): Update[] {
  const updates: Update[] = [];
  for (const { fn } of methodsOf(boundary.parts))
    walk(fn, (node) => void (boundary.places.isSetState(node) && updates.push(updateOf(node, boundary))));
  return updates;
}

function updateOf(call: t.CallExpression, boundary: Boundary): Update {
  const [given] = call.arguments;
  const updater = isCallable(given) ? given : undefined;
  const state = updater ? resultOf(updater) : given;
  if (!state)
    throw new Refusal(
      call,
      'This setState works out its state in several steps',
      'Do those steps before the call, and pass it an object',
    );
  return { call, entries: entriesOf(state, boundary, 'state'), updater };
}

/** Returns the properties of an object, following names to where it is written out. `what` is for a refusal. */
export function entriesOf(written: t.Node | undefined, boundary: Boundary, what: string): Entries {
  const node = written && withoutCasts(written);
  const place = node && boundary.places.of(node);
  // setState merges, so spreading the present state into an update changes nothing.
  if (!node || (place?.root === 'state' && place.path.length === 0)) return new Map();
  const definition = definitionOf(node, boundary);
  if (definition && boundary.purity.hasNoEffect(definition)) return entriesOf(definition, boundary, what);
  if (node.type !== 'ObjectExpression')
    throw new Refusal(
      node,
      `The keys of its ${what} cannot be read here`,
      'Write the object out in this place',
    );
  return new Map(
    node.properties.flatMap((property): [string, t.Node][] => {
      if (property.type === 'SpreadElement') return [...entriesOf(property.argument, boundary, what)];
      const key = keyName(property.key, property.computed);
      if (key === undefined || property.type !== 'ObjectProperty')
        throw new Refusal(property, `Its ${what} has a computed key or a method`, 'Write the keys out');
      return [[key, property.value]];
    }),
  );
}

function definitionOf(node: t.Node, { parts, bindings, places }: Boundary): t.Node | undefined {
  if (node.type === 'CallExpression') {
    const fn = bindings.valueOf(node.callee) ?? parts.methods.get(places.memberOf(node.callee) ?? '')?.fn;
    return isCallable(fn) && fn.params.length === 0 ? resultOf(fn) : undefined;
  }
  if (node.type === 'MemberExpression') {
    const isStatic = parts.node.id != null && bindings.declarationOf(node.object) === parts.node.id;
    return isStatic
      ? parts.statics.get(keyName(node.property, node.computed) ?? '')?.value
      : parts.fields.get(places.memberOf(node) ?? '')?.value;
  }
  const declaration = bindings.declarationOf(node);
  const isChanged =
    declaration &&
    bindings.referencesTo(declaration).some((reference) => {
      const parent = bindings.parentOf(reference)!;
      return parent.type === 'MemberExpression' && bindings.isWritten(parent);
    });
  return isChanged ? undefined : bindings.valueOf(node);
}
