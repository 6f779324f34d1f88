/** Reads `getDerivedStateFromError` as a tree of the states that it can return. */
import type * as t from '@babel/types';
import { holds, withoutCasts } from '../../../source/syntax.ts';
import { Refusal } from '../refusal.ts';
import type { Boundary } from './boundary.ts';
import { Conditions, constantOf } from './conditions.ts';
import { bodyOf, entriesOf, statementsOf, type Entries } from './updates.ts';

export interface Outcome {
  /** These run first, and none of them returns. */
  steps: t.Statement[];
  then: Entries | Fork;
  /** This is the `return` or the `if` that `then` was read from. */
  at?: t.Node;
}

export interface Fork {
  test: t.Node;
  yes: Outcome;
  no: Outcome;
}

/** An error for which `test` is `throwsIf` meets `statements`, which throw. */
export interface Rethrow {
  at: t.Node;
  test: t.Node;
  throwsIf: boolean;
  statements: t.Statement[];
}

export interface Derivation {
  rethrows: Rethrow[];
  outcome: Outcome;
}

export function readDerivation(boundary: Boundary): Derivation | undefined {
  const { derive } = boundary.parts;
  if (!derive) return undefined;
  const [parameter] = derive.fn.params;
  if (parameter && parameter.type !== 'Identifier')
    throw new Refusal(
      parameter,
      'Its getDerivedStateFromError takes its parameter apart',
      'Give that parameter a name',
    );
  if (parameter && boundary.bindings.isReassigned(parameter))
    throw new Refusal(
      parameter,
      'Its getDerivedStateFromError assigns to its parameter',
      'Use a constant for the new value',
    );
  const conditions = new Conditions(boundary, () => undefined);
  const onlyThrows = (statements: t.Statement[]): boolean =>
    statements.some((statement) => conditions.ends(statement)) &&
    !statements.some((statement) => holds(statement, 'ReturnStatement'));

  const rethrows: Rethrow[] = [];
  const steps: t.Statement[] = [];
  let rest = bodyOf(derive.fn);
  while (rest[0] && rest.some((statement) => holds(statement, 'ThrowStatement'))) {
    const [first, ...later] = rest;
    const [yes, no] =
      first.type === 'IfStatement'
        ? [first.consequent, first.alternate].map((branch) =>
            conditions.ends(branch) ? statementsOf(branch) : [...statementsOf(branch), ...later],
          )
        : [];
    if (first.type === 'IfStatement' && yes && no && (onlyThrows(yes) || onlyThrows(no))) {
      const throwsIf = onlyThrows(yes);
      rethrows.push({ at: first, test: first.test, throwsIf, statements: throwsIf ? yes : no });
      rest = throwsIf ? no : yes;
    } else if (first.type === 'VariableDeclaration' && boundary.purity.isRepeatable(first)) {
      steps.push(first);
      rest = later;
    } else
      throw new Refusal(
        first,
        'Its getDerivedStateFromError does this before it throws some errors on',
        'Throw those errors first, and move the rest to componentDidCatch',
      );
  }
  return { rethrows, outcome: outcomeOf([...steps, ...rest], boundary, conditions) };
}

function outcomeOf(statements: t.Statement[], boundary: Boundary, conditions: Conditions): Outcome {
  const index = statements.findIndex((statement) => holds(statement, 'ReturnStatement'));
  const at = statements[index];
  const steps = index === -1 ? statements : statements.slice(0, index);
  if (!at) return { steps, then: new Map() };
  if (at.type === 'ReturnStatement') return { steps, at, then: returned(at.argument ?? undefined, boundary) };
  if (at.type !== 'IfStatement')
    throw new Refusal(
      at,
      'Its getDerivedStateFromError returns from inside a switch, a loop or a try',
      'Work the values out there, and return them at the end',
    );
  const later = statements.slice(index + 1);
  const after = (branch: t.Statement | null | undefined): Outcome =>
    outcomeOf([...statementsOf(branch), ...(conditions.ends(branch) ? [] : later)], boundary, conditions);
  return { steps, at, then: { test: at.test, yes: after(at.consequent), no: after(at.alternate) } };
}

function returned(written: t.Node | undefined, boundary: Boundary): Entries | Fork {
  const node = written && withoutCasts(written);
  if (node?.type !== 'ConditionalExpression')
    return entriesOf(constantOf(node) ? undefined : node, boundary, 'error state');
  const [yes, no] = [node.consequent, node.alternate].map((arm) => ({
    steps: [],
    then: returned(arm, boundary),
  }));
  return { test: node.test, yes: yes!, no: no! };
}

/** Returns this outcome and all those below it. */
export function branchesOf(outcome: Outcome): Outcome[] {
  const { then } = outcome;
  return [outcome, ...(then instanceof Map ? [] : [...branchesOf(then.yes), ...branchesOf(then.no)])];
}

export function statesOf(outcome: Outcome): Entries[] {
  return branchesOf(outcome).flatMap(({ then }) => (then instanceof Map ? [then] : []));
}
