import { paragraph } from '../report/text.ts';
import { flagsForTargets } from '../text/hints.ts';
import { count, printable } from '../text/words.ts';
import type { Found } from '../commands/found.ts';
import { planWrap, type WrapOptions, type WrapTarget } from '../commands/wrap/wrap.ts';
import { canAsk, confirm, tick } from './ask.ts';
import { carryOut, type WriteFlags } from './carry-out.ts';
import { drillLines, nextLine, printFound } from './found.ts';
import { withProgress } from './progress.ts';
import { columns, hintsFor, print } from './terminal.ts';
import { markTime } from './timings.ts';
import { withApp } from './which-app.ts';

export interface WrapFlags extends WriteFlags, Pick<WrapOptions, 'only' | 'perRoute' | 'thirdParty'> {
  widget?: string[];
}

const KIND_COLUMN_WIDTH = 11;

function questions(
  clearProgress: () => void,
): Pick<WrapOptions, 'choosePackages' | 'chooseTargets' | 'shouldRemember'> {
  return {
    choosePackages(packages) {
      clearProgress();
      return tick(
        'These packages also render here. Should any get boundaries?',
        packages.map((name) => ({ title: name, value: name, selected: false })),
      );
    },
    chooseTargets(targets) {
      clearProgress();
      return tick(
        'Which should be protected?',
        targets.map((target) => ({
          title: titleOf(target),
          description: target.why,
          value: target,
          selected: true,
        })),
      );
    },
    shouldRemember: ({ length }) =>
      confirm(
        `Remember the ${count(length, 'unticked target')}, so that audit and wrap pass over ${length === 1 ? 'it' : 'them'}?`,
      ),
  };
}

export async function runWrap(paths: string[], given: WrapFlags): Promise<number> {
  const flags = await withApp(given, { paths });
  const asks = canAsk(flags) && !flags.dryRun;
  let found: Found | undefined;
  const plan = await withProgress(({ onProgress, clear }) =>
    planWrap({
      ...flags,
      widgets: flags.widget,
      paths,
      onProgress,
      onFound(app) {
        found = app;
        if (asks) printFound(app);
      },
      ...(asks ? questions(clear) : {}),
    }),
  );
  markTime('planning');
  if (found && !asks && !flags.json) printFound(found);
  const exitCode = await carryOut(plan, flags);
  if (!found || flags.json) return exitCode;
  const hints = hintsFor(flags);
  const targetFlags = flagsForTargets({ ...flags, widgets: flags.widget });
  const chosen = plan.protects.filter(({ why }) => why);
  if (chosen.length > 0)
    print([
      '',
      'Why these parts:',
      ...chosen
        .flatMap(({ name, why }) => paragraph(`${name}: ${why}`, '    ', '  ', columns()))
        .filter((line, index, all) => all.indexOf(line) === index),
    ]);

  const tally = `${plan.alreadyCovered} already covered, ${plan.skips.length} left alone.`;
  const gap = plan.changes.length + plan.skips.length + plan.notes.length > 0 ? [''] : [];
  const protects = count(plan.protects.length, 'target');
  if (plan.changes.length === 0) print([...gap, `Nothing to change: ${tally}`]);
  else if (flags.dryRun)
    print([...gap, `Would protect ${protects}; ${tally}`, 'Dry run: nothing was written.']);
  else
    print([
      ...gap,
      `Protected ${protects}; ${tally}`,
      nextLine(hints, 'audit', ...targetFlags),
      ...drillLines(hints, found),
    ]);
  return exitCode;
}

function titleOf({ kind, name, path, file, line }: WrapTarget): string {
  return printable(`${kind.padEnd(KIND_COLUMN_WIDTH)} ${path ?? name}  ${file}:${line}`);
}
