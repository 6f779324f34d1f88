/** Converts one class: with the library holding the error if that keeps its behaviour, and else with its own state. */
import { has, namesTakenBy, piecesOf, refusalIn } from './code/code.ts';
import type { SourceCode } from './code/source-code.ts';
import type { Boundary } from './read/boundary.ts';
import { Refusal } from './refusal.ts';
import { CrashState } from './state/crash-state.ts';
import { planLibraryState } from './state/library-state.ts';
import { planOwnState } from './state/own-state.ts';
import type { StatePlan } from './state/state-plan.ts';
import type { Choices, Dialect } from './write/conversion.ts';
import { Names } from './write/names.ts';
import { isUnion } from './write/types.ts';
import { writeFunction, type Written } from './write/write-function.ts';

export interface ConvertedClass extends Written {
  names: Names;
  /** Each says how the function behaves differently from the class. */
  differences: string[];
}

export function convertClass(boundary: Boundary, source: SourceCode, dialect: Dialect): ConvertedClass {
  const state = new CrashState(boundary);
  const plan = planLibraryState(state);
  try {
    if (plan) return convertBy(plan, source, dialect);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  return convertBy(planOwnState(state), source, dialect);
}

function convertBy(plan: StatePlan, source: SourceCode, dialect: Dialect): ConvertedClass {
  const { boundary } = plan.state;
  const keepsProps = isUnion(boundary.parts.propsType, boundary.bindings);
  const choices: Choices = { keepsProps, resetsByKey: false, unread: new Set() };
  for (;;) {
    const names = new Names(boundary);
    const written = writeFunction({ boundary, plan, dialect, choices, source, names });
    const code = [written.component, written.statics];
    const taken = namesTakenBy(code);
    const unread = plan.state
      .keys()
      .filter((key) => taken.includes(names.setter(key)) && !taken.includes(names.state(key)));
    if (!choices.keepsProps && has(code, names.for('props'))) choices.keepsProps = true;
    else if (!choices.resetsByKey && has(code, names.for('setResetKey'))) choices.resetsByKey = true;
    else if (unread.length > 0) for (const key of unread) choices.unread.add(key);
    else {
      const refusal = refusalIn(code);
      if (refusal) throw refusal;
      const differences = piecesOf(code).flatMap((piece) =>
        piece.kind === 'difference' ? [piece.text] : [],
      );
      const gone = [...boundary.unused.keys()].map(
        (key) => `Nothing called its method ${key}, which is gone.`,
      );
      return { ...written, names, differences: [...new Set([...plan.differences, ...differences, ...gone])] };
    }
  }
}
