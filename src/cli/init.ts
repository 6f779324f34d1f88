import { join } from 'node:path';
import type { Found } from '../commands/found.ts';
import { findForInit, planInit, type InitOptions } from '../commands/init.ts';
import type { KitSettings } from '../kit/settings.ts';
import { ask, canAsk, choose } from './ask.ts';
import { carryOut, type WriteFlags } from './carry-out.ts';
import { crashTestLines, nextLine, printFound, REPORTER_NAMES, STYLE_NAMES } from './found.ts';
import { shownPath } from './output.ts';
import { EXIT, hintsFor, print } from './terminal.ts';
import { withApp } from './which-app.ts';

export type InitFlags = WriteFlags & InitOptions;

export async function runInit(given: InitFlags): Promise<number> {
  const flags = await withApp(given);
  const found = findForInit(flags.cwd);
  if (canAsk(flags)) printFound(found);
  const plan = await planInit(canAsk(flags) ? { ...flags, ...(await askSettings(flags, found)) } : flags);
  // With nothing to ask, that waits for the plan, so that a refusal prints only its cause.
  if (!canAsk(flags) && !flags.json) printFound(found);
  const exitCode = await carryOut(plan, flags);
  if (flags.json) return exitCode;
  if (plan.changes.length + plan.skips.length + plan.kept.length === 0)
    print([`The kit in ${plan.settings.dir} is up to date.`]);
  if (flags.dryRun) print(['', 'Dry run: nothing was written.']);
  else if (exitCode === EXIT.done)
    print([
      '',
      nextLine(hintsFor(flags), 'wrap'),
      ...crashTestLines(shownPath(join(plan.root, plan.settings.dir), '.')),
    ]);
  return exitCode;
}

/** Asks only for the settings that no flag has given, and offers only what fits the app. */
async function askSettings(flags: InitFlags, { settings, styles, reporters }: Found): Promise<KitSettings> {
  const libraryChoices: [string, boolean][] = [
    ['a class of your own (no dependency)', false],
    ['react-error-boundary', true],
  ];
  return {
    dir:
      flags.dir ?? (await ask({ type: 'text', message: 'Where should the kit go?', initial: settings.dir })),
    library: flags.library ?? (await choose('What should it be built on?', libraryChoices, settings.library)),
    reporter:
      flags.reporter ??
      (await choose(
        'Where should errors be reported?',
        reporters.map((name) => [REPORTER_NAMES[name], name]),
        settings.reporter,
      )),
    style:
      flags.style ??
      (await choose(
        'How should the fallbacks be styled?',
        styles.map((name) => [STYLE_NAMES[name], name]),
        settings.style,
      )),
  };
}
