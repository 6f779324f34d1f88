/**
 * Plans the conversion of a class that uses its error state outside the fallback. All the state becomes `useState`,
 * and the library only catches: `onError` sets the state, and the fallback then takes the boundary's place.
 */
import { Conditions } from '../read/conditions.ts';
import { Refusal } from '../refusal.ts';
import type { CrashState } from './crash-state.ts';
import { assumptionsIn, type StatePlan } from './state-plan.ts';

export function planOwnState(state: CrashState): StatePlan {
  const { boundary } = state;
  const healthy = new Conditions(boundary, (key) =>
    state.switches.has(key) ? state.healthyValueOf(key) : undefined,
  );
  const unsure = [...state.switches].filter(
    (key) => !boundary.parts.derive && !state.usualValueOf(key) && !state.initialOf(key)?.value,
  );
  const failed = new Conditions(boundary, (key) =>
    unsure.includes(key) ? 'truthy' : state.usualValueOf(key),
  );
  const guarded = healthy.resultsOfRender();
  const afterCrash = failed.resultsOfRender();
  const both = [...guarded].find((result) => afterCrash.has(result));
  if (both)
    throw new Refusal(
      both,
      'It uses its error state outside the fallback, and may also return this after a crash',
      'Make render return the fallback first, whenever there is an error',
    );
  const { differences } = assumptionsIn(
    state,
    (key) => state.knownOf(state.caughtValuesOf(key)),
    'shows nothing',
  );
  return {
    state,
    holder: 'function',
    fromError: new Map(),
    healthy: new Map(),
    failed: new Map(),
    settled: new Map(),
    guarded,
    differences: [
      ...differences,
      ...unsure.map(
        (key) => `If a crash leaves ${key} falsy, nothing shows; the class rendered its children again.`,
      ),
    ],
  };
}
