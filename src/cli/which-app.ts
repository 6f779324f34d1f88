import { join } from 'node:path';
import { loadProject, SeveralApps } from '../project/apps.ts';
import { FRAMEWORKS } from '../routers/index.ts';
import { canAsk, choose } from './ask.ts';
import type { WriteFlags } from './carry-out.ts';

/** At the root of a workspace with several apps, a terminal run asks which one. Elsewhere the command lists them. */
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
