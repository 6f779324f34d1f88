import { count } from '../words.ts';
import { planWrap, type WrapOptions } from '../wrap/wrap.ts';
import { carryOut, type WriteFlags } from './carry-out.ts';
import { colours, commandSuffix, print } from './terminal.ts';

export type WrapFlags = WriteFlags & Pick<WrapOptions, 'only'>;

export async function runWrap(paths: string[], flags: WrapFlags): Promise<number> {
  const plan = await planWrap({ ...flags, paths });
  const exitCode = await carryOut(plan, flags);
  const tally = `${plan.alreadyCovered} already covered, ${plan.skips.length} left alone.`;
  const gap = plan.changes.length + plan.skips.length + plan.notes.length > 0 ? [''] : [];
  if (plan.changes.length === 0) print([...gap, `Nothing to change: ${tally}`]);
  else if (flags.dryRun)
    print([
      ...gap,
      `Would protect ${count(plan.protects.length, 'target')}; ${tally}`,
      'Dry run: nothing was written.',
    ]);
  else
    print([
      ...gap,
      `Protected ${count(plan.protects.length, 'target')}; ${tally}`,
      `Next: ${colours.cyan(`npx boundary audit${commandSuffix(flags)}`)}`,
    ]);
  return exitCode;
}
