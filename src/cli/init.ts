import { planInit, type InitOptions } from '../init/init.ts';
import { carryOut, type WriteFlags } from './carry-out.ts';
import { colours, commandSuffix, print } from './terminal.ts';

export type InitFlags = WriteFlags & InitOptions;

export async function runInit(flags: InitFlags): Promise<number> {
  const plan = await planInit(flags);
  const exitCode = carryOut(plan, flags);
  if (plan.changes.length === 0 && plan.skips.length === 0)
    print([`The kit in ${plan.settings.dir} is up to date.`]);
  print([
    '',
    flags.dryRun
      ? 'Dry run: nothing was written.'
      : `Next: ${colours.cyan(`npx boundary wrap${commandSuffix(flags)}`)}`,
  ]);
  return exitCode;
}
