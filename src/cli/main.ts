import { CommanderError } from 'commander';
import { BoundaryError, causeOf } from '../text/errors.ts';
import { printable } from '../text/words.ts';
import { Cancelled } from './ask.ts';
import { createProgram } from './program.ts';
import { errorColours, EXIT, printError } from './terminal.ts';
import { tuneV8ForShortRun } from './tune-v8.ts';

/** Sets the exit code and never calls `process.exit`, which would cut long output short. */
export async function main(argv: string[]): Promise<void> {
  tuneV8ForShortRun();
  for (const stream of [process.stdout, process.stderr]) stream.on('error', ignoreClosedPipe);
  try {
    await createProgram((exitCode) => (process.exitCode = exitCode)).parseAsync(argv);
  } catch (error) {
    process.exitCode = exitCodeAfter(error);
  }
}

function exitCodeAfter(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.couldNotRun;
  if (error instanceof Cancelled) {
    printError(['Cancelled. Nothing was written.']);
    return EXIT.interrupted;
  }
  if (error instanceof BoundaryError) {
    printError([errorColours.red(printable(error.message)), printable(error.nextStep)]);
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
