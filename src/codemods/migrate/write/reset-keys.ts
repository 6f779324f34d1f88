/** Writes `resetKeys` for a componentDidUpdate that does nothing but reset the boundary when some props change. */
import type * as t from '@babel/types';
import { withoutCasts } from '../../../source/syntax.ts';
import { walk } from '../../../source/walk.ts';
import { refusalIn, withoutUnused, type Chunk, type Code } from '../code/code.ts';
import { isWithin } from '../read/bindings.ts';
import type { Boundary } from '../read/boundary.ts';
import { Conditions } from '../read/conditions.ts';
import { bodyOf, expressionOf, statementsOf } from '../read/updates.ts';
import { isAlias } from './aliases.ts';
import type { Conversion } from './conversion.ts';
import { methodsUsedBy } from './methods.ts';
import { translateStatements } from './statements.ts';
import { Translator } from './translator.ts';

export interface KeyReset {
  keys: Code[];
  /** These run on a reset, apart from clearing the error. */
  effects: Chunk[];
  /** Whether they do no more than every other reset does too. */
  areCommon: boolean;
}

/** A test, and the way that it has to go. */
export type Requirement = [test: t.Node, holds: boolean];

/** Returns undefined if componentDidUpdate does more than that. */
export function keyResetOf(conversion: Conversion): KeyReset | undefined {
  const { boundary, plan, choices } = conversion;
  const { parts, places } = boundary;
  if (!parts.didUpdate || plan.holder !== 'library') return undefined;
  const isRenaming = (statement: t.Statement): boolean =>
    statement.type === 'VariableDeclaration' &&
    statement.declarations.every(({ init }) => init && places.of(init));
  const { requirements, statements } = conditionOf(bodyOf(parts.didUpdate.fn), isRenaming);

  const changes = requirements.filter((requirement) => !asksForAnError(requirement, conversion));
  const changed =
    changes.length === 1 ? alternativesOf(changes[0]!).map((one) => changedBy(one, boundary)) : [];
  if (changed.length === 0 || changed.some((node) => !node || places.of(node)?.root !== 'props'))
    return undefined;

  // A reset through one of the class's methods does what that method does.
  const call = statements.length === 1 ? expressionOf(statements[0]!) : undefined;
  const method =
    call?.type === 'CallExpression' ? parts.methods.get(places.memberOf(call.callee) ?? '') : undefined;
  const steps = method && method.fn.params.length === 0 && !method.fn.async ? bodyOf(method.fn) : statements;
  const updates = steps.map((step) =>
    plan.state.updates.find((update) => update.call === expressionOf(step)),
  );
  const reset = updates.findIndex((update) => update && plan.state.isReset(update));
  if (
    reset === -1 ||
    steps.slice(0, reset).some(mayLeave) ||
    [...steps, ...changed].some((node) => needsItsLocals(node!, steps, conversion))
  )
    return undefined;

  const translator = new Translator(conversion, 'any');
  translator.isResetByLibrary = true;
  const effects = withoutUnused(translateStatements(steps, translator));
  const code = effects.map((chunk) => chunk.code);
  if (refusalIn([code, methodsUsedBy(code, conversion, 'any').map((chunk) => chunk.code)])) return undefined;

  const isCommon = (key: string): boolean => plan.state.isInitialWhileHealthy(key);
  const areCommon = updates.every(
    (update) => update?.call.arguments.length === 1 && [...update.entries.keys()].every(isCommon),
  );
  const isGuarded = changes.length < requirements.length;
  const runsOnlyAfterACrash =
    isGuarded && [...plan.state.switches].every((key) => plan.state.usualValueOf(key));
  if (!areCommon && (!runsOnlyAfterACrash || choices.resetsByKey)) return undefined;
  const keys = changed.map((node) => (isGuarded ? safeKey(node!, translator) : translator.moved(node!)));
  return keys.every((key) => key !== undefined) ? { keys, effects, areCommon } : undefined;
}

/** A key is read on every render, where the class looked inside a prop only after a crash. */
function safeKey(node: t.Node, translator: Translator): Code | undefined {
  const { boundary, dialect } = translator.conversion;
  const { path } = boundary.places.of(node)!;
  if (path.length <= 1) return translator.moved(node);
  const isMember = node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';
  if (!isMember || node.computed) return undefined;
  // A toolchain from before React 17 may not compile `?.`.
  if (dialect.react < 17 && node.type === 'MemberExpression') return undefined;
  const object = safeKey(withoutCasts(node.object), translator);
  return object && [object, `?.${path.at(-1)}`];
}

/** Splits code into the tests that it starts with, and what it does if they all pass. */
export function conditionOf(
  all: t.Statement[],
  isSkipped: (statement: t.Statement) => boolean,
): { requirements: Requirement[]; statements: t.Statement[] } {
  const [first, ...rest] = all;
  if (first && isSkipped(first)) return conditionOf(rest, isSkipped);
  if (first?.type !== 'IfStatement' || first.alternate) return { requirements: [], statements: all };
  const [only, ...more] = statementsOf(first.consequent);
  const leaves = only?.type === 'ReturnStatement' && !only.argument && more.length === 0;
  if (!leaves && rest.length > 0) return { requirements: [], statements: all };
  const inner = conditionOf(leaves ? rest : statementsOf(first.consequent), isSkipped);
  return { ...inner, requirements: [...partsOf([first.test, !leaves], '&&'), ...inner.requirements] };
}

export function alternativesOf(requirement: Requirement): Requirement[] {
  return partsOf(requirement, '||');
}

/** Splits a requirement at one operator. Under a negation, that is written as the other. */
export function partsOf([written, holds]: Requirement, operator: '&&' | '||'): Requirement[] {
  const node = withoutCasts(written);
  if (node.type === 'UnaryExpression' && node.operator === '!')
    return partsOf([node.argument, !holds], operator);
  const splits =
    node.type === 'LogicalExpression' && node.operator !== '??' && (node.operator === operator) === holds;
  return splits
    ? [node.left, node.right].flatMap((side) => partsOf([side, holds], operator))
    : [[node, holds]];
}

/** For a requirement such as `previous.a !== this.props.a`, returns the side that reads the present value. */
export function changedBy([test, holds]: Requirement, { places }: Boundary): t.Node | undefined {
  if (test.type !== 'BinaryExpression' || !(holds ? ['!==', '!='] : ['===', '==']).includes(test.operator))
    return undefined;
  const sides = [test.left, test.right];
  const [now, before] = sides.sort((a, b) => Number(isPrevious(a)) - Number(isPrevious(b)));
  const [present, previous] = [places.of(now!), places.of(before!)];
  const isPair = present && previous?.root === (present.root === 'props' ? 'previousProps' : 'previousState');
  return isPair &&
    !isPrevious(now!) &&
    present.path.join() === previous.path.join() &&
    present.path.length > 0
    ? now
    : undefined;

  function isPrevious(node: t.Node): boolean {
    return Boolean(places.of(node)?.root.startsWith('previous'));
  }
}

/** The library looks at its keys only while it shows the fallback, so such a test is not needed. */
function asksForAnError([test, holds]: Requirement, { boundary, plan }: Conversion): boolean {
  const place = boundary.places.of(test);
  const [key = '', ...deeper] = place?.path ?? [];
  if (place?.root === 'previousState')
    return holds && deeper.length === 0 && plan.state.switches.has(key) && !plan.state.initialOf(key)?.value;
  const healthy = new Conditions(boundary, (name) => plan.healthy.get(name));
  const failed = new Conditions(boundary, (name) =>
    plan.healthy.has(name) ? plan.state.usualValueOf(name) : undefined,
  );
  return healthy.truthOf(test) === !holds && failed.truthOf(test) === holds;
}

function mayLeave(statement: t.Statement): boolean {
  return statement.type !== 'ExpressionStatement' && statement.type !== 'VariableDeclaration';
}

function needsItsLocals(root: t.Node, steps: t.Statement[], conversion: Conversion): boolean {
  const { bindings, parts } = conversion.boundary;
  let needs = false;
  walk(root, (node) => {
    const declaration = bindings.declarationOf(node);
    if (
      declaration &&
      isWithin(declaration, parts.didUpdate!.fn) &&
      !steps.some((step) => isWithin(declaration, step))
    )
      needs ||= !isAlias(declaration, conversion);
  });
  return needs;
}
