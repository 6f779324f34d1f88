import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { isInside } from '../text/paths.ts';

/**
 * From a subfolder, npm, pnpm and Yarn start a program in the package's own folder. If a path that the user typed is
 * not there, and is where their shell stands, that is where the command was meant to run.
 */
export function returnToShellFolder(typed: string[]): void {
  const shell = [process.env['INIT_CWD'], process.env['PWD']].find(
    (folder) =>
      folder &&
      existsSync(folder) &&
      realpathSync(folder) !== process.cwd() &&
      isInside(process.cwd(), realpathSync(folder)),
  );
  if (shell && typed.some((path) => !existsSync(path) && existsSync(resolve(shell, path))))
    process.chdir(shell);
}
