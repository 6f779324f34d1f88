import { existsSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { reactPackageAround } from '../../project/apps.ts';
import { loneFileProject, type Project } from '../../project/project.ts';
import { Sources } from '../../project/sources.ts';
import { FRAMEWORKS } from '../../routers/index.ts';

/**
 * Returns the project that holds a file, or else one that holds nothing but that file. `source` stands in for what is
 * on the disk, since a runner may hand over text that an earlier transform has changed.
 */
export function projectOfFile(file: string, source: string): Project {
  const cwd = realpathSync('.');
  const enclosingProject = existsSync(file) ? reactPackageAround(dirname(file), cwd, FRAMEWORKS) : undefined;
  return { ...(enclosingProject ?? loneFileProject(file, cwd)), sources: new Sources([[file, source]]) };
}
