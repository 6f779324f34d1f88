/** The commands that are suggested to the user, written so that they can be pasted where this one was run. */
import { posix } from 'node:path';
import { shellWord } from './words.ts';

export interface Hints {
  /** The words that run this CLI, such as `pnpm exec boundary`. */
  runner: string;
  /** The `--cwd` that the user gave. */
  cwd?: string;
}

/** This works whether or not the CLI is installed. `npx boundary` would fetch an unrelated package where it is not. */
export const ANYWHERE: Hints = { runner: 'npx react-boundary-cli' };

const QUOTED_COMMAND = /"boundary ((?:init|wrap|migrate|audit|explain|drill)\b[^"]*?)(?: --cwd ([^"]+))?"/g;

/** `folder` is the app's, from `cwd`, where the command has to name one of several. */
export function commandOf({ runner, cwd }: Hints, words: string[], folder = '.'): string {
  const where = posix.isAbsolute(folder) ? folder : posix.join(cwd?.replaceAll('\\', '/') ?? '.', folder);
  return [runner, ...[...words, ...(where === '.' ? [] : ['--cwd', where])].map(shellWord)].join(' ');
}

/** Messages name a command as "boundary wrap". This spells each out for the user's project. */
export function pasteable(text: string, hints: Hints, folder?: string, flags: string[] = []): string {
  return text.replace(
    QUOTED_COMMAND,
    (_, words: string, own: string | undefined) =>
      `"${commandOf(hints, [...words.split(' '), ...flags], own ?? folder)}"`,
  );
}

/** The flags that make another command count the same targets. */
export function flagsForTargets({
  widgets = [],
  thirdParty = [],
}: {
  widgets?: string[];
  thirdParty?: string[];
}): string[] {
  return [
    ...widgets.flatMap((glob) => ['--widget', glob]),
    ...thirdParty.flatMap((name) => ['--third-party', name]),
  ];
}
