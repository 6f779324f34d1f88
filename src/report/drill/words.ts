/** Wording that the drill's formats share. */
import type { Crash, DrillReport } from '../../commands/drill/report.ts';
import { ANYWHERE } from '../../text/hints.ts';
import type { FormatOptions } from '../format.ts';
import { count, shellWord } from '../../text/words.ts';

export function summaryOf({ crashes, notReached, passed }: DrillReport): string {
  if (crashes.length === 0) return 'Failed: no crash could be tried.';
  const contained = crashes.filter((crash) => crash.contained).length;
  const missed = notReached.length > 0 ? `; ${notReached.length} not reached` : '';
  const figures = `${contained} of ${count(crashes.length, 'crash', 'crashes')} contained${missed}`;
  return passed
    ? `Passed: ${figures}.`
    : `Failed: ${figures}${contained === crashes.length ? ', which is all but the sign-in page' : ''}.`;
}

/** A crash that audit had no answer for settles an unknown, and is no disagreement. */
export function disagrees({ agrees, predicted }: Crash): boolean {
  return !agrees && predicted !== 'unknown';
}

export function disagreementOf({ predicted, loses, contained, leavesTo }: Crash): string {
  if (leavesTo !== undefined) return `after the crash the app loads ${leavesTo}, which audit does not follow`;
  return predicted === loses
    ? `audit did not expect this to be ${contained ? 'contained' : 'caught as it was'}`
    : `audit said that it loses "${predicted}", and it lost "${loses}"`;
}

export function fallbackOf({ caughtBy, fallbackVisible, hasRetry, recovers, retryWasHeld }: Crash): string {
  if (!caughtBy) return 'none';
  if (!fallbackVisible) return 'not visible';
  if (retryWasHeld) return 'retry held';
  return recovers ? 'recovers' : hasRetry ? 'retry fails' : 'no retry';
}

export function fixOf(
  { fix }: Crash,
  { runner = ANYWHERE.runner, commandSuffix = '' }: FormatOptions,
): string | undefined {
  return (
    fix &&
    ('reason' in fix ? fix.reason : `${runner} ${fix.command.map(shellWord).join(' ')}${commandSuffix}`)
  );
}
