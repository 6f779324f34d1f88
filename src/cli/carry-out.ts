import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { groupedBy } from '../analysis/cached.ts';
import { findUp, isInside, relativePath } from '../text/paths.ts';
import { paragraph } from '../report/text.ts';
import { diffOf, gitDiffOf, type Change, type Plan, type Skip } from '../plan/plan.ts';
import { writePlan } from '../plan/write.ts';
import { pasteable } from '../text/hints.ts';
import { count, printable, shellWord } from '../text/words.ts';
import { finishWritesBeforeSignals } from './signals.ts';
import {
  colours,
  columns,
  errorColours,
  EXIT,
  hintsFor,
  print,
  printError,
  printJson,
  printSkipped,
  printWarnings,
} from './terminal.ts';

export interface WriteFlags {
  cwd?: string;
  dryRun?: boolean;
  yes?: boolean;
  format: boolean;
  install?: boolean;
  json?: boolean;
  verbose?: boolean;
}

/** With more new files than this, the kit is shown as one line. */
const MAX_KIT_FILES_LISTED = 3;
const MAX_SKIPS_PER_REASON = 5;

/** Writes a plan, or shows its diff, and says what it holds. Returns the exit code. */
export async function carryOut(given: Plan, flags: WriteFlags): Promise<number> {
  const cwd = realpathSync(flags.cwd ?? '.');
  const hints = hintsFor(flags);
  const spelt = (text: string): string =>
    pasteable(text, hints, isInside(given.root, cwd) ? '.' : relativePath(cwd, given.root));
  const plan = {
    ...given,
    skips: given.skips.map((skip) => ({ ...skip, reason: spelt(skip.reason) })),
    notes: given.notes.map(spelt),
    warnings: given.warnings.map(spelt),
  };
  if (!flags.dryRun) {
    finishWritesBeforeSignals();
    writePlan(plan);
  }
  if (flags.json) printJson({ version: 1, written: !flags.dryRun, ...plan });
  else {
    if (flags.dryRun) printDiff(plan, cwd);
    printPlan(plan, cwd, flags);
  }
  printWarnings(plan.warnings);
  printSkipped(plan.unreadable);
  const installed = plan.install.length === 0 || (await install(plan, flags));
  return installed && plan.unreadable.length === 0 ? EXIT.done : EXIT.failed;
}

/** In a repository the paths start at its root, and git's own header lets `git apply` take them in any folder. */
function printDiff({ root, changes }: Plan, cwd: string): void {
  const repository = findUp(root, ['.git']);
  const base = repository ? dirname(repository) : isInside(cwd, root) ? cwd : root;
  for (const change of changes) {
    const moved = { ...change, file: relativePath(base, join(root, change.file)) };
    process.stdout.write(colouredDiff(repository ? gitDiffOf(moved) : diffOf(moved)));
  }
}

function printPlan(plan: Plan, cwd: string, { dryRun, verbose }: WriteFlags): void {
  const shown = (file: string): string => printable(relativePath(cwd, join(plan.root, file)));
  const sections = [
    changeLines(
      plan.changes,
      shown,
      dryRun ? ['Would create', 'Would edit'] : ['Created', 'Edited'],
      verbose ? Infinity : MAX_KIT_FILES_LISTED,
    ),
    skipLines(plan.skips, shown, verbose ? Infinity : MAX_SKIPS_PER_REASON),
    plan.notes.flatMap((note) => paragraph(note, '', '', columns())),
  ].filter((lines) => lines.length > 0);
  print(
    sections.flatMap((lines, index) =>
      index > 0 || (dryRun && plan.changes.length > 0) ? ['', ...lines] : lines,
    ),
  );
}

function skipLines(skips: Skip[], shown: (file: string) => string, most: number): string[] {
  const groups = [...groupedBy(skips, ({ reason }) => reason)].flatMap(([reason, group]) => [
    ...group
      .slice(0, most)
      .map(({ name, file, line }) => `  ${printable(name)}  ${colours.dim(`${shown(file)}:${line}`)}`),
    ...(group.length > most ? [`  and ${group.length - most} more; --verbose lists them`] : []),
    ...paragraph(reason, '    ', '    ', columns()),
  ]);
  return skips.length > 0 ? ['Left alone:', ...groups] : [];
}

async function install(plan: Plan, flags: WriteFlags): Promise<boolean> {
  const { installCommand, runInstall } = await import('../project/package-manager.ts');
  const words = await installCommand(plan.root, plan.install);
  const where = relativePath(process.cwd(), plan.root);
  const command = (where ? `cd ${shellWord(where)} && ` : '') + words.map(shellWord).join(' ');
  if (flags.dryRun || flags.install === false) {
    (flags.json ? printError : print)([
      '',
      `${flags.dryRun ? 'Would run' : 'Still to run'}: ${colours.cyan(command)}`,
    ]);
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
  mostKitFiles: number,
): string[] {
  const kit = changes.filter(({ before, isKit }) => before === null && isKit);
  const isWholeKit = kit.length > mostKitFiles;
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
