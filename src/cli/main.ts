import { CommanderError } from 'commander';
import { BoundaryError, causeOf } from '../text/errors.ts';
import { pasteable } from '../text/hints.ts';
import { printable } from '../text/words.ts';
import { Cancelled } from './ask.ts';
import { createProgram } from './program.ts';
import { returnToShellFolder } from './shell-folder.ts';
import { errorColours, EXIT, hintsFor, printError } from './terminal.ts';
import { markTime, timingsText } from './timings.ts';

/** Sets the exit code and does not call `process.exit`, which would cut long output short. */
export async function main(argv: string[]): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', ignoreClosedPipe);
  let flags: { cwd?: string; verbose?: boolean } = {};
  const program = createProgram((exitCode) => (process.exitCode = exitCode)).hook(
    'preAction',
    (_, command) => {
      flags = command.opts();
      returnToShellFolder(flags.cwd === undefined ? command.args : [flags.cwd]);
      markTime('starting');
    },
  );
  try {
    await program.parseAsync(argv);
    markTime('the rest');
    if (flags.verbose) printError([timingsText()]);
  } catch (error) {
    process.exitCode = exitCodeAfter(error, flags.cwd);
  }
}

function exitCodeAfter(error: unknown, cwd: string | undefined): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.couldNotRun;
  if (error instanceof Cancelled) {
    printError(['Cancelled. Nothing was written.']);
    return EXIT.interrupted;
  }
  if (error instanceof BoundaryError) {
    printError([
      errorColours.red(printable(error.message)),
      printable(pasteable(error.nextStep, hintsFor({ cwd }))),
    ]);
  } else if (process.env['BOUNDARY_DEBUG']) {
    console.error(error);
  } else {
    printError([
      errorColours.red(`boundary failed: ${printable(causeOf(error))}`),
      'Run it again with BOUNDARY_DEBUG=1 for the details, and please report them.',
    ]);
  }
  return EXIT.couldNotRun;
}

/** `boundary audit | head` closes the pipe early, which is not an error. */
function ignoreClosedPipe(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') process.exitCode = EXIT.couldNotRun;
}
