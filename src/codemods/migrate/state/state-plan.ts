import type * as t from '@babel/types';
import { Conditions, type Known } from '../read/conditions.ts';
import type { CrashState } from './crash-state.ts';
import type { Source } from './library-state.ts';

/** Says where each key of the state lives in the function. A key that is not `fromError` becomes `useState`. */
export interface StatePlan {
  state: CrashState;
  /** This one knows that there was a crash, and so shows the fallback. */
  holder: 'library' | 'function';
  fromError: Map<string, Source>;
  /** The fallback renders nothing until this key is truthy. */
  guard?: string | undefined;
  /** What is known of the state while the children show, and while the fallback does. */
  healthy: Map<string, Known>;
  failed: Map<string, Known>;
  /** These tests are taken to go this way after a crash, though a strange error could turn them. */
  settled: Map<t.Node, boolean>;
  /** If the function is the holder, these results of `render` get the boundary. */
  guarded?: Set<t.Node>;
  differences: string[];
}

/** Settles the tests that choose the fallback for every usual error, and says which errors are not usual. */
export function assumptionsIn(
  state: CrashState,
  certain: (key: string) => Known | undefined,
  outcome = 'counts as a crash',
): Pick<StatePlan, 'settled' | 'differences'> {
  const assumed = new Set<string>();
  const usual = new Conditions(state.boundary, (key) => {
    if (!certain(key) && state.usualValueOf(key)) assumed.add(key);
    return certain(key) ?? state.usualValueOf(key);
  });
  const settled = new Map<t.Node, boolean>();
  const differences = new Set<string>();
  for (const test of state.tests) {
    assumed.clear();
    const truth = usual.truthOf(test);
    if (truth === undefined) continue;
    settled.set(test, truth);
    for (const key of assumed) {
      const values = state.caughtValuesOf(key);
      if (state.knownOf(values)) continue;
      differences.add(
        values.every((value) => state.isError(value))
          ? `A falsy throw, such as \`throw null\`, now ${outcome}; the class rendered its children again.`
          : `An error with no message now ${outcome}; the class rendered its children again.`,
      );
    }
  }
  return { settled, differences: [...differences] };
}
