/** An Nx workspace has one package.json for all its apps, and marks each with a project.json. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { CONFIG_FILE } from './config.ts';
import { readJsonIfValid } from './json.ts';
import type { WorkspacePackage } from './workspaces.ts';

interface NxProject {
  name?: string;
  projectType?: string;
}

const MAX_FOLDER_DEPTH = 5;

/** Returns the projects that have no package.json of their own. */
export function nxProjectsIn(root: string): WorkspacePackage[] {
  // A config at the root means that the workspace was set up as one app, and its kit is there.
  if (!existsSync(join(root, 'nx.json')) || existsSync(join(root, CONFIG_FILE))) return [];
  return globSync('*/**/project.json', {
    cwd: root,
    deep: MAX_FOLDER_DEPTH,
    ignore: ['**/node_modules/**', 'dist/**'],
  })
    .sort()
    .map((file) => dirname(resolve(root, file)))
    .filter((folder) => !existsSync(join(folder, 'package.json')))
    .map((folder) => {
      const { name = basename(folder), projectType } =
        readJsonIfValid<NxProject>(join(folder, 'project.json')) ?? {};
      const manifest = projectType === 'library' ? { name, exports: {} } : { name, private: true };
      return { folder, manifest, sharesManifest: true };
    });
}
