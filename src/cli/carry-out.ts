import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { isInside, relativePath } from '../text/paths.ts';
import { paragraph } from '../report/text.ts';
import { diffOf, type Change, type Plan } from '../plan/plan.ts';
import { writePlan } from '../plan/write.ts';
import { count, printable, shellWord } from '../text/words.ts';
import { finishWritesBeforeSignals } from './signals.ts';
import { colours, errorColours, EXIT, print, printError, printSkipped } from './terminal.ts';

export interface WriteFlags {
  cwd?: string;
  dryRun?: boolean;
  yes?: boolean;
  format: boolean;
  install?: boolean;
}

/** With more new files than this, the kit is shown as one line. */
const MAX_KIT_FILES_LISTED = 3;

/** Writes a plan, or shows its diff, and says what it holds. Returns the exit code. */
export async function carryOut(plan: Plan, flags: WriteFlags): Promise<number> {
  const cwd = realpathSync(flags.cwd ?? '.');
  const shown = (file: string): string => printable(relativePath(cwd, join(plan.root, file)));
  if (flags.dryRun) {
    // `git apply` rejects a path that starts with `../`, so the diff's paths start from a folder that holds them all.
    const base = isInside(cwd, plan.root) ? cwd : plan.root;
    for (const change of plan.changes)
      process.stdout.write(
        colouredDiff(diffOf({ ...change, file: relativePath(base, join(plan.root, change.file)) })),
      );
  } else {
    finishWritesBeforeSignals();
    writePlan(plan);
  }

  const sections = [
    changeLines(plan.changes, shown, flags.dryRun ? ['Would create', 'Would edit'] : ['Created', 'Edited']),
    plan.skips.length === 0
      ? []
      : [
          'Left alone:',
          ...plan.skips.flatMap(({ name, file, line, reason }) => [
            `  ${printable(name)}  ${colours.dim(`${shown(file)}:${line}`)}`,
            ...paragraph(reason, '    '),
          ]),
        ],
    plan.notes.flatMap((note) => paragraph(note)),
  ].filter((lines) => lines.length > 0);
  print(
    sections.flatMap((lines, index) =>
      index > 0 || (flags.dryRun && plan.changes.length > 0) ? ['', ...lines] : lines,
    ),
  );
  printError(
    plan.warnings.flatMap((warning) => paragraph(`Warning: ${warning}`, '  ', '').map(errorColours.yellow)),
  );
  printSkipped(plan.unreadable);
  const installed = plan.install.length === 0 || (await install(plan, flags));
  return installed && plan.unreadable.length === 0 ? EXIT.done : EXIT.failed;
}

async function install(plan: Plan, flags: WriteFlags): Promise<boolean> {
  const { installCommand, runInstall } = await import('../project/package-manager.ts');
  const words = await installCommand(plan.root, plan.install);
  const where = relativePath(process.cwd(), plan.root);
  const command = (where ? `cd ${shellWord(where)} && ` : '') + words.map(shellWord).join(' ');
  if (flags.dryRun || flags.install === false) {
    print(['', `${flags.dryRun ? 'Would run' : 'Still to run'}: ${colours.cyan(command)}`]);
    return true;
  }
  printError([`Running ${command}`]);
  const failure = runInstall(plan.root, words);
  if (failure !== undefined)
    printError([
      failure,
      errorColours.red('The files were written, but the install failed.'),
      `Run it yourself: ${command}`,
    ]);
  return failure === undefined;
}

function changeLines(
  changes: Change[],
  shown: (file: string) => string,
  [created, edited]: [string, string],
): string[] {
  const kit = changes.filter(({ before, isKit }) => before === null && isKit);
  const isWholeKit = kit.length > MAX_KIT_FILES_LISTED;
  const folder = isWholeKit
    ? [
        `${colours.green(created)} ${shown(join(kit[0]!.file, '..'))}/  ${colours.dim(`the kit, ${count(kit.length, 'file')}`)}`,
      ]
    : [];
  const others = changes.filter((change) => !isWholeKit || !kit.includes(change));
  return [
    ...folder,
    ...others.map(
      ({ file, before, why }) =>
        `${colours.green(before === null ? created : edited)} ${shown(file)}  ${colours.dim(printable(why))}`,
    ),
  ];
}

function colouredDiff(diff: string): string {
  if (!colours.isColorSupported) return diff;
  const colourByPrefix: Record<string, (text: string) => string> = {
    '+': colours.green,
    '-': colours.red,
    '@': colours.cyan,
  };
  return diff.replace(/^.+$/gm, (line) =>
    (colourByPrefix[line[0]!] ?? String)(line.split('\t').map(printable).join('\t')),
  );
}
