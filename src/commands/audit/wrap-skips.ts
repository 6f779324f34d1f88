/** Asks wrap which gaps it would leave alone, so that audit does not send the user round in a circle. */
import type { Target } from '../../analysis/coverage/targets.ts';
import { checkedEdits } from '../../codemods/wrap/check-plan.ts';
import { Chooser } from '../../codemods/wrap/choose-remedy.ts';
import { KitSupply } from '../../kit/supply.ts';
import { BoundaryError } from '../../text/errors.ts';
import type { AppGaps } from './next-steps.ts';

export async function noteWrapSkips({ analysis, open }: AppGaps): Promise<void> {
  const reasons = new Map<Target, string>();
  const skip = (target: Target, reason: string): void => void reasons.set(target, reason);
  try {
    const chooser = new Chooser(analysis, new KitSupply(analysis.graph));
    const fixes = chooser.fixesFor(
      open.map(({ target }) => target),
      skip,
    );
    // The check analyses the app again. Until wrap has run once, its plan is sure enough to hold something.
    if (chooser.kit.exists()) await checkedEdits(fixes, chooser, skip);
  } catch (error) {
    if (!(error instanceof BoundaryError)) throw error;
    for (const { target } of open) skip(target, `${error.message} ${error.nextStep}`.replace(/\.$/, ''));
  }
  for (const { target, reported } of open) reported.wrapSkips = reasons.get(target);
}
