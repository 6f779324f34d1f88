import { join } from 'node:path';
import { loadProject, SeveralApps } from '../project/apps.ts';
import { FRAMEWORKS } from '../routers/index.ts';
import { canAsk, choose } from './ask.ts';
import type { WriteFlags } from './carry-out.ts';

/**
 * Asks which app to use if the workspace has several, and returns the flags with `cwd` set to it. When it cannot ask,
 * the flags stay as they are and the command fails with a list of the apps.
 */
export async function withApp<Flags extends WriteFlags>(
  flags: Flags,
  selection: Parameters<typeof loadProject>[2] = {},
): Promise<Flags> {
  if (!canAsk(flags)) return flags;
  try {
    loadProject(FRAMEWORKS, flags.cwd, selection);
    return flags;
  } catch (error) {
    if (!(error instanceof SeveralApps)) throw error;
    const folder = await choose(
      'Which app?',
      error.folders.map((name) => [name, name]),
      error.folders[0]!,
    );
    return { ...flags, cwd: join(flags.cwd ?? '.', folder) };
  }
}
