import { defaultSettings, planInit, type InitOptions } from '../commands/init.ts';
import type { KitSettings } from '../kit/settings.ts';
import { REPORTERS, STYLES } from '../project/choices.ts';
import { ask, canAsk, choose } from './ask.ts';
import { carryOut, type WriteFlags } from './carry-out.ts';
import { colours, commandSuffix, EXIT, print } from './terminal.ts';
import { withApp } from './which-app.ts';

export type InitFlags = WriteFlags & InitOptions;

export async function runInit(given: InitFlags): Promise<number> {
  const flags = await withApp(given);
  const plan = await planInit(canAsk(flags) ? { ...flags, ...(await askSettings(flags)) } : flags);
  const exitCode = await carryOut(plan, flags);
  if (plan.changes.length + plan.skips.length + plan.kept.length === 0)
    print([`The kit in ${plan.settings.dir} is up to date.`]);
  if (flags.dryRun) print(['', 'Dry run: nothing was written.']);
  else if (exitCode === EXIT.done)
    print(['', `Next: ${colours.cyan(`npx boundary wrap${commandSuffix(flags)}`)}`]);
  return exitCode;
}

/** Asks only for the settings that no flag has given. */
async function askSettings(flags: InitFlags): Promise<KitSettings> {
  const detected = defaultSettings(flags.cwd);
  const asChoices = <Value extends string>(values: readonly Value[]): [string, Value][] =>
    values.map((value) => [value, value]);
  const libraryChoices: [string, boolean][] = [
    ['a class of your own (no dependency)', false],
    ['react-error-boundary', true],
  ];
  return {
    dir:
      flags.dir ?? (await ask({ type: 'text', message: 'Where should the kit go?', initial: detected.dir })),
    library: flags.library ?? (await choose('What should it be built on?', libraryChoices, detected.library)),
    reporter:
      flags.reporter ??
      (await choose('Where should errors be reported?', asChoices(REPORTERS), detected.reporter)),
    style:
      flags.style ?? (await choose('How should the fallbacks be styled?', asChoices(STYLES), detected.style)),
  };
}
